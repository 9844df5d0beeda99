/*
 * cost_model.h
 *	  What each step of an index read costs, and how much work a call may do.
 *
 * Work is counted and not timed, so a call behaves the same in every run.  One
 * unit of work takes about as long as loading one row of a table.  Reading the
 * table instead of the index thus costs as many units as there are edges.
 *
 * The names in brackets are the rows of bench/run that a constant protects.
 * No constant here can change an answer.
 */
#ifndef GRSP_COST_MODEL_H
#define GRSP_COST_MODEL_H

/*
 * The costs of searching, and of catching up with the log, in units of work.
 * Each arc read costs one more.  They decide when a search gives way to a copy.
 * [far route; states]
 */
#define WORK_PER_READ 3 /* a record at a random place in the index or table */
#define WORK_PER_ID 32	/* a source, a target, or a pair of them */

/* A merge is asked for once calls have lost as much as it costs.  [writes] */
#define WORK_PER_MERGED_ENTRY 32

/*
 * The costs of the hierarchy.  Its ranks are mostly read in order, and cost one
 * unit each.  [roads]
 *
 * A new road is an added edge whose ends no upward arc joins.  Putting one that
 * shortens a path into the metric may take WORK_PER_NEW_ROAD on average, and
 * NEW_ROAD_GRACE more in all; beyond that the hierarchy is given up.  Roads
 * that take longer join distant nodes, and would leave no useful bounds.
 * [1,000 new roads]
 */
#define UPWARD_ARCS_PER_WORK 16
#define WORK_PER_NEW_ROAD 256
#define NEW_ROAD_GRACE 8192

/*
 * A matrix with fewer than MIN_MATRIX_ENDS sources and targets together is
 * searched pair by pair, which is quicker for near nodes.  The search of a
 * larger one saves a solve per source or per target, whichever are fewer, and
 * gets half the work of reading the table for each.  A hierarchy built in
 * memory takes the place of more than MAX_MATRIX_SOLVES.  When the search's
 * remaining work is estimated, MATRIX_PACE_SLACK is added to the fractions done
 * and left, so that neither is zero and a costly first pair does not end it.
 * [10 by 10; 100 by 100; the same with a filter]
 */
#define MIN_MATRIX_ENDS 5
#define MAX_MATRIX_SOLVES 4
#define MATRIX_PACE_SLACK 0.03125

/*
 * The usual work of a matrix for each source and target.  A search for the
 * nearest targets gives way to the matrix beyond it.  [the nearest of 20]
 */
#define WORK_PER_MATRIX_END 512

/*
 * While the hierarchy's A* meets fewer than one invisible arc per
 * NODES_PER_CLOSURE nodes, its bounds are good and it is likely to finish.  If
 * it is the call's last search, it may then exceed its budget by ASTAR_OVERTIME
 * times that budget.  [filtered far route]
 */
#define NODES_PER_CLOSURE 32
#define ASTAR_OVERTIME 2

/*
 * The costs of whole calls, in units of work.  They decide when a statement
 * that makes many calls, as under LATERAL, keeps the whole graph in memory.
 */
#define WORK_PER_CALL 40		/* opening the index and fetching edge ids */
#define WORK_PER_SUBGRAPH 400	/* building a subgraph, beside its search */
#define WORK_PER_LOAD 2000		/* planning and starting a read of the table */
#define WORK_PER_BLOCK 100		/* reading one block of the table */
#define SOLVER_WORK_PER_UNIT 24 /* Effort.work that buys a unit of search */

/*
 * The costs of a filter, and of the table's plan for it.  [filtered near route;
 * harsh filter; costly filter; small tenant]
 */
#define OPERATORS_PER_WORK 16	/* a unit, in the planner's cpu_operator_cost */
#define WORK_PER_SELECTED_ROW 2 /* loading a row that a B-tree has found */
#define FILTERED_COPY_PERCENT 80 /* of a unit, to copy an entry */

/*
 * Work budgets, each as a divisor of the work of reading the table.
 *
 * SEARCH_DIVISOR gives one budget for searching, so a call that fails is about
 * a quarter slower than with no index, and one for catching up with the log.
 * It divides that again for a whole graph with a long log; see next_budget.
 * [far route; states; far route, 1% changed]
 *
 * PROBE_DIVISOR limits a search that only tells whether the sources reach few
 * nodes.  [all paths]
 */
#define SEARCH_DIVISOR 4
#define PROBE_DIVISOR 128

/* The least work budgets.  They let a small graph use its index at all. */
#define MIN_SEARCH_WORK 1024
#define MIN_CATCH_UP_WORK 50000

#endif /* GRSP_COST_MODEL_H */
