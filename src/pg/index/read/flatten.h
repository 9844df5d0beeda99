/*
 * flatten.h
 *	  Reducing a query over views and subqueries to one over a single table.
 */
#ifndef GRSP_FLATTEN_H
#define GRSP_FLATTEN_H

#include "nodes/parsenodes.h"

/* The Vars of its expressions refer to the table, as those of an index do. */
typedef struct FlatQuery
{
	const RangeTblEntry *table;
	List *outputs; /* one for each of the query's target list */
	List *filters; /* all must hold */
	List *levels;  /* the Query at each depth */
} FlatQuery;

/*
 * Flattens a rewritten query, which is not modified.  Returns NULL, or else the
 * reason why the query is more than the rows of one table.
 */
extern const char *flatten_query(const Query *query, FlatQuery *flat);

/* Raises the errors about privileges that running the query would. */
extern void check_privileges(const FlatQuery *flat, List *expressions);

#endif /* GRSP_FLATTEN_H */
