/*
 * hint_sql.h
 *	  Queries over the caller's edges, for the hints of errors and warnings.
 */
#ifndef GRSP_HINT_SQL_H
#define GRSP_HINT_SQL_H

#include "pg/load/columns.h"

/* A hint repeats an argument only up to this length. */
#define MAX_QUOTED_BYTES 200

/*
 * The functions below take "values": for each role an SQL expression over the
 * edges, or NULL.  This sets them to the plain names of the columns.
 */
extern void hint_values(const EdgesArgument *argument, Columns columns,
						const char *values[ROLE_COUNT]);

/* Returns a SELECT of the values that are not NULL, named for their roles. */
extern char *hint_select_values(const EdgesArgument *argument,
								const char *const values[ROLE_COUNT]);

/* Returns a SELECT of the columns, named for their roles. */
extern char *hint_select(const EdgesArgument *argument, Columns columns);

/*
 * Returns the end of a hint, "pass ...", with the values as the edges.  If
 * "with_index" is set and the edges are a table that can be indexed, the hint
 * creates a view and an index for it; "suffix" ends the view's name.  Otherwise
 * the hint has a query.
 */
extern char *hint_pass_values(const EdgesArgument *argument,
							  const char *const values[ROLE_COUNT],
							  const char *suffix, bool with_index);

/*
 * Returns a SELECT of the edges whose endpoints are among "pairs", an SQL list
 * such as "(1, 2), (2, 1)".
 */
extern char *hint_select_pairs(const EdgesArgument *argument, Columns columns,
							   const char *pairs);

/*
 * An errhint for columns whose types or values cannot be read.  Its query casts
 * every column that needs it, so as not to run into the next error.
 */
extern int hint_casts(const EdgesArgument *argument, Columns columns,
					  bool ids_to_text);

#endif /* GRSP_HINT_SQL_H */
