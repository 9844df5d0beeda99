/*
 * hint_sql.h
 *	  Queries over the caller's edges, for the hints of errors and warnings.
 */
#ifndef GRSP_HINT_SQL_H
#define GRSP_HINT_SQL_H

#include "pg/load/columns.h"

/* A hint repeats an argument only up to this length. */
#define MAX_QUOTED_BYTES 200

/* Sets values[role] to the hint_column of each role, or to NULL. */
extern void hint_values(const EdgesArgument *argument, Columns columns,
						const char *values[ROLE_COUNT]);

/* Returns a SELECT of the values that are not NULL, named for their roles. */
extern char *hint_select_values(const EdgesArgument *argument,
								const char *const values[ROLE_COUNT]);

/* Returns a SELECT of the columns, named for their roles. */
extern char *hint_select(const EdgesArgument *argument, Columns columns);

/*
 * Returns the end of a sentence that offers the values as edges.  For a table
 * that is a view, whose name ends with "label", and the index that serves it.
 */
extern char *hint_offer_view(const EdgesArgument *argument,
							 const char *const values[ROLE_COUNT],
							 const char *label, bool with_index);

/* Returns a SELECT of the edges whose endpoints are among the listed pairs. */
extern char *hint_select_pairs(const EdgesArgument *argument, Columns columns,
							   const char *pairs);

/*
 * An errhint for columns whose types or values cannot be read.  Its query casts
 * every column that needs it, so as not to run into the next error.
 */
extern int hint_casts(const EdgesArgument *argument, Columns columns,
					  bool ids_to_text);

#endif /* GRSP_HINT_SQL_H */
