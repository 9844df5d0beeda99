/*
 * flatten.h
 *	  A query as the rows of one table, if that is all it is.
 */
#ifndef GRSP_FLATTEN_H
#define GRSP_FLATTEN_H

#include "nodes/parsenodes.h"

/* Its expressions are in the table's columns, as those of an index are. */
typedef struct FlatQuery
{
	const RangeTblEntry *table;
	List *outputs; /* one for each of the query's target list */
	List *filters; /* all must hold */
	List *levels;  /* the Query at each depth */
} FlatQuery;

/*
 * Takes a rewritten query, and leaves it as it is.  Returns NULL, or why not.
 */
extern const char *flatten_query(const Query *query, FlatQuery *flat);

/* Raises the errors about privileges that running the query would. */
extern void check_privileges(const FlatQuery *flat, List *expressions);

#endif /* GRSP_FLATTEN_H */
