/*
 * solver.h
 *	  Shortest paths from a set of sources.
 *
 * A Solver belongs to one graph and answers any number of problems, keeping
 * the answer to the last.  Only its creation costs O(nodes): a problem costs
 * what it reaches.
 */
#ifndef GRSP_SOLVER_H
#define GRSP_SOLVER_H

#include "core/graph/graph.h"
#include "core/methods/method.h"

/* What to do about a negative cycle that a source reaches. */
typedef enum CyclePolicy
{
	CYCLES_FAIL,
	CYCLES_UNBOUNDED,	  /* whatever it leads to is at -Infinity */
	CYCLES_FAIL_ON_TARGET /* the same, but fail if that includes targets[0] */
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
	NEGATIVE_CYCLE,	 /* see walk_cycle */
	OUT_OF_RANGE,	 /* a floating-point distance overflows */
	NEGATIVE_WEIGHT, /* which METHOD_DIJKSTRA refuses */
	GAVE_UP			 /* see Problem.max_work */
} Outcome;

extern Solver *solver_create(const Graph *graph);
extern Outcome solver_solve(Solver *solver, const Problem *problem);

/*
 * The two halves of solver_solve, for matrix.c.  A problem with targets begins
 * with a trial of Dijkstra's method, which can stop as soon as it has scanned
 * them.  The first function returns the trial's work budget, or 0 for no trial,
 * given the expected work of solving for all nodes.
 */
extern uint64_t trial_budget(const Solver *solver, const Problem *problem,
							 uint64_t full_work);
extern Outcome solve_with_trial(Solver *solver, const Problem *problem,
								uint64_t trial_work);

/* The nodes that the sources reach, in an order that is quick to read. */
extern NodeList solver_reached(Solver *solver);

/* Infinity if the node is not reached, -Infinity if it is unbounded. */
extern double solver_distance(const Solver *solver, NodeNum node);

/* NO_NODE for a root of the tree and for an unbounded node. */
extern NodeNum solver_parent(const Solver *solver, NodeNum node);

/*
 * Numbers the strongly connected components, so that no arc leads to a lower
 * one, and returns how many there are.  This forgets the last answer.
 */
extern uint32_t solver_components(Solver *solver, uint32_t *component_of);

/* The effort of the last problem. */
extern const Effort *solver_effort(const Solver *solver);

/* The scans of all problems since the previous call of this function. */
extern uint64_t solver_take_scans(Solver *solver);

#endif /* GRSP_SOLVER_H */
