/*
 * filter.h
 *	  The conditions of an edge query that its index does not guarantee.
 *
 * Potentials and lower bounds hold for any subset of an index's entries.  So a
 * row that fails the filter is treated just as one that the snapshot cannot
 * see; see storage/visibility.h.
 */
#ifndef GRSP_FILTER_H
#define GRSP_FILTER_H

#include "executor/execdesc.h"

#include "pg/index/read/flatten.h"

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

#endif /* GRSP_FILTER_H */
