/*
 * solver.h
 *	  Shortest paths from a set of sources.
 *
 * A Solver belongs to one graph and solves any number of problems on it,
 * keeping only the last answer.  Creating it costs O(nodes); after that, the
 * cost of a problem depends only on the part of the graph that its sources
 * reach.
 */
#ifndef GRSP_SOLVER_H
#define GRSP_SOLVER_H

#include "core/graph/graph.h"
#include "core/methods/method.h"

/* What to do about a negative cycle that a source reaches. */
typedef enum CyclePolicy
{
	CYCLES_FAIL,		  /* return NEGATIVE_CYCLE */
	CYCLES_UNBOUNDED,	  /* the nodes that it reaches get -Infinity */
	CYCLES_FAIL_ON_TARGET /* likewise, but fail if targets[0] is one */
} CyclePolicy;

typedef struct Problem
{
	Method method;
	CyclePolicy cycles;
	NodeList sources;

	/* If there are targets, only their distances and paths need be right. */
	NodeList targets;

	/*
	 * If not zero, give up when Effort.work reaches this.  A pass that has
	 * begun is finished.
	 */
	uint64_t max_work;
} Problem;

typedef enum Outcome
{
	SOLVED,
	NEGATIVE_CYCLE,	 /* walk_cycle returns the cycle */
	OUT_OF_RANGE,	 /* a floating-point distance overflows */
	NEGATIVE_WEIGHT, /* METHOD_DIJKSTRA was given a negative weight */
	GAVE_UP			 /* the work reached Problem.max_work */
} Outcome;

extern Solver *solver_create(const Graph *graph);
extern Outcome solver_solve(Solver *solver, const Problem *problem);

/*
 * The two halves of solver_solve, which matrix.c calls separately.
 *
 * A problem with targets begins with a trial: a run of Dijkstra's method with
 * limited work, which can stop as soon as it has scanned the targets.
 * trial_budget returns that limit, or 0 for no trial; "full_work" is the
 * expected work of solving for all nodes.  solve_with_trial runs the trial, and
 * if that does not finish, solves the problem from the start by its own method.
 */
extern uint64_t trial_budget(const Solver *solver, const Problem *problem,
							 uint64_t full_work);
extern Outcome solve_with_trial(Solver *solver, const Problem *problem,
								uint64_t trial_work);

/* Returns the nodes that the sources reach, in no guaranteed order. */
extern NodeList solver_reached(Solver *solver);

/*
 * Returns Infinity if the node is not reached, and -Infinity if it is
 * unbounded, that is, reachable from a negative cycle.
 */
extern double solver_distance(const Solver *solver, NodeNum node);

/* Returns NO_NODE for a root of the tree, or an unreached or unbounded node. */
extern NodeNum solver_parent(const Solver *solver, NodeNum node);

/*
 * Fills component_of[node] with the number of each node's strong component, so
 * that no arc leads to a lower number.  Returns the number of components.  This
 * discards the last answer.
 */
extern uint32_t solver_components(Solver *solver, uint32_t *component_of);

/* Returns the statistics of the last problem. */
extern const Effort *solver_effort(const Solver *solver);

/* Returns the number of scans since the previous call of this function. */
extern uint64_t solver_take_scans(Solver *solver);

#endif /* GRSP_SOLVER_H */
