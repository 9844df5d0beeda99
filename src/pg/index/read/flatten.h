/*
 * flatten.h
 *	  Reducing a query over views and subqueries to one over a single table.
 */
#ifndef GRSP_FLATTEN_H
#define GRSP_FLATTEN_H

#include "nodes/parsenodes.h"
#include "utils/relcache.h"

/* The varno of the table, both in an index's expressions and in a FlatQuery. */
#define TABLE_VARNO 1

/*
 * A query reduced to outputs and conditions over one table.  Their Vars refer
 * to the table as those of an index do.
 *
 * The conditions are those of every WHERE and row security policy.  Each has a
 * security level, as a RestrictInfo has: a policy, a security barrier view or
 * a sorted subquery has a lower level than the conditions above it.
 */
typedef struct FlatQuery
{
	const RangeTblEntry *table;
	List *queries;			  /* the Query of each level, outermost first */
	List *outputs;			  /* the expressions of the query's target list */
	List *conditions;		  /* implicitly ANDed, innermost first */
	List *written_conditions; /* the same, before they were simplified */
	List *security_levels;	  /* an integer for each condition */
	int outer_level; /* security level for an outer query's conditions */
	bool fenced;	 /* the planner would not pull one of the subqueries up */
} FlatQuery;

/*
 * Flattens a rewritten query, which is not modified.  Returns NULL, or else the
 * reason why the query is more than the rows of one table.
 */
extern const char *flatten_query(const Query *query, FlatQuery *flat);

/*
 * Makes the expressions refer to the stored columns of "table", which is
 * "named" or a partition of that, and simplifies the conditions.
 */
extern void flat_query_resolve(FlatQuery *flat, Relation named, Relation table);

/*
 * Raises the errors that running the query would raise for lack of the right to
 * its table and views, or to the functions in these expressions.
 */
extern void check_privileges(const FlatQuery *flat, List *expressions);

#endif /* GRSP_FLATTEN_H */
