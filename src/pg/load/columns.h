/*
 * columns.h
 *	  Which column of the edges plays which role.
 */
#ifndef GRSP_COLUMNS_H
#define GRSP_COLUMNS_H

#include "pg/load/hint_sql.h"

/*
 * Raises an error if that would take a guess, and warns if the columns could
 * be meant another way.
 */
extern Columns find_columns(const EdgesArgument *argument);

/* Finds a table's endpoints alone; false unless there is exactly one pair. */
extern bool find_endpoints(TupleDesc desc, Columns *columns);

/* Adds a table's weights to its endpoints, as far as their names are plain. */
extern void guess_weights(TupleDesc desc, Columns *columns);

#endif /* GRSP_COLUMNS_H */
