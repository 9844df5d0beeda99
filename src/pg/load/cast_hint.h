/*
 * cast_hint.h
 *	  The hint for columns whose types or values cannot be read.
 */
#ifndef GRSP_CAST_HINT_H
#define GRSP_CAST_HINT_H

#include "pg/load/hint_sql.h"

/*
 * For ereport.  The query converts every column that needs it, so that it
 * does not run into the next error.
 */
extern int hint_casts(const EdgesArgument *argument, Columns columns,
					  bool ids_to_text);

#endif /* GRSP_CAST_HINT_H */
