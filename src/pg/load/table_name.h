/*
 * table_name.h
 *	  The "edges" argument as the name of a table.
 */
#ifndef GRSP_TABLE_NAME_H
#define GRSP_TABLE_NAME_H

#include "nodes/primnodes.h"

/* Returns the table that the argument names, or NULL if it is not a name. */
extern RangeVar *edges_as_name(const char *edges);

/*
 * An error context callback, whose argument is "edges".  It adds a hint to an
 * error caused by missing quotes, or by a restricted search_path.
 */
extern void hint_table_name(void *edges);

#endif /* GRSP_TABLE_NAME_H */
