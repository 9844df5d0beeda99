/*
 * match.h
 *	  Finding and opening an index that has all the rows of an edge query.
 */
#ifndef GRSP_MATCH_H
#define GRSP_MATCH_H

#include "executor/execdesc.h"
#include "nodes/parsenodes.h"
#include "nodes/plannodes.h"
#include "utils/rel.h"
#include "utils/relcache.h"

#include "pg/index/storage/key.h"
#include "pg/load/query.h"

/*
 * flatten.c: reducing a query over views and subqueries to one over a single
 * table.
 */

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

/*
 * filter.c: the conditions of an edge query that its index does not guarantee.
 *
 * Potentials and lower bounds hold for any subset of an index's entries.  So a
 * row that fails the filter is treated just as one that the snapshot cannot
 * see; see storage/visibility.h.
 */

typedef struct Filter
{
	PlannedStmt *plan; /* a sequential scan whose qual is the filter; or NULL */
	CommandId planned_at; /* the command in which "plan" was made */

	/* The planner's estimates, in the units of cost_model.h. */
	uint64 startup_work; /* before the first row, as to hash a subquery */
	uint64 row_work;	 /* to test one row */
	uint64 table_work;	 /* to run the edge query on the table instead */
	bool copy_pays;		 /* a filtered copy of the index beats table_work */
} Filter;

/* A reason for not using an index, as grsp_index and EXPLAIN show it. */
#define TABLE_PLAN_REASON "the table's own plan is cheaper for this condition"

/*
 * Plans the flat query's conditions on its table.  Returns NULL, or else the
 * reason to read the table instead, by the edge query's own plan, "table_plan".
 * The caller must have checked the user's privileges on all tables of that
 * plan.
 */
extern const char *filter_plan(Filter *filter, const FlatQuery *flat,
							   Relation table, const PlannedStmt *table_plan);

/*
 * May this transaction have changed what the plan depends on, as between two
 * fetches from a cursor?  Locks keep other transactions from doing so.
 */
extern bool filter_is_stale(const Filter *filter);

/*
 * Starts the executor for a plan, in the active snapshot, and checks the user's
 * privileges.  The caller only inspects the plan or evaluates its qual, so the
 * executor's hooks are bypassed.
 */
extern QueryDesc *start_plan(const PlannedStmt *plan, int eflags);
extern void end_plan(QueryDesc *started);

/* partition.c: which partition of a table an edge query reads. */

/*
 * Returns the one partition of "parent" that the plan scans after pruning, or
 * InvalidOid if there are none or several.
 */
extern Oid only_partition(const PlannedStmt *plan, Oid parent);

/*
 * Returns conditions that hold for every row of the table in the active
 * snapshot, because it is a partition.
 */
extern List *partition_bounds(Relation table);

/*
 * open_index.c: opening a table's grsp indexes, and checking that a snapshot
 * and a user may read them.
 */

/* How an index serves an edge query.  It holds no relation open. */
typedef struct IndexMatch
{
	Oid table;
	Oid index;			/* InvalidOid if there is none */
	Oid file;			/* the table's relfilenode when it was matched */
	AttrNumber edge_id; /* the edge id column; 0 if none is to be read */
	Oid edge_id_type;
	bool refuses_negatives; /* the query has a reverse_cost, not a signed one */
	Filter filter;			/* has no plan if the query wants every entry */
} IndexMatch;

/* An open index, and the snapshot and filter to read it with. */
typedef struct OpenIndex
{
	Relation table;
	Relation index;
	Snapshot snapshot;
	bool refuses_negatives;	 /* as in IndexMatch */
	const Filter *filter;	 /* or NULL */
	QueryDesc *executor;	 /* the filter's started plan, or NULL */
	const char *declined;	 /* why the table must be read instead, or NULL */
	const char *slow_reason; /* why a search is slow or fails, or NULL */
	bool behind; /* a read has spent the call's budget for catching up */
} OpenIndex;

/*
 * Opens the match's table and index, to be read in the active snapshot.
 * Returns false, with nothing open, if the match no longer holds.
 */
extern bool open_match(const IndexMatch *match, OpenIndex *open);

/* Closes what open_match opened.  If "used", counts one scan of the index. */
extern void close_match(OpenIndex *open, bool used);

/* Returns the table's grsp indexes, open and locked, the newest first. */
extern List *open_grsp_indexes(Relation table);

/*
 * Could the command that wrote this syscache row have seen newer table rows
 * than the snapshot sees?  An index build or a constraint's validation sees
 * every commit, whatever the isolation level.  So our own transaction's
 * commands count too, unless the snapshot was taken after them.
 */
extern bool snapshot_predates(int cache, Oid key, Snapshot snapshot);

/* Could the index lack a row, or a version of one, that the snapshot sees? */
extern bool index_is_too_new(Relation index, Snapshot snapshot);

/* Does the table have inheritance children or partitions? */
extern bool has_children(Relation table);

/* Does the index's key or predicate call a user-defined function? */
extern bool index_calls_user_function(Relation index);

/*
 * Like RelationGetIndexExpressions and RelationGetIndexPredicate, but no
 * setting of the session affects the result.
 */
extern List *trusted_expressions(Relation index);
extern List *trusted_predicate(Relation index);

/* May the user read every row and column of the table that the index has? */
extern bool may_read_all(Relation table, Relation index);

/* match.c */

/*
 * Sets *match to an index that serves the query, checks that the user may run
 * the query, and returns NULL.  If no index serves it, returns the reason.
 * With "advise", the reason offers a CREATE INDEX where one would help, and
 * match->table is then the table that lacks the index.
 */
extern const char *match_index(const EdgeQuery *query, bool advise,
							   IndexMatch *match);

#endif /* GRSP_MATCH_H */
