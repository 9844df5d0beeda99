/*
 * checkpoint.h
 *	  The checks that a method makes between scans or passes.
 */
#ifndef GRSP_CHECKPOINT_H
#define GRSP_CHECKPOINT_H

#include "core/methods/state.h"

/* The most work between two checks of the parents, in units of graph_size. */
#define MAX_WORK_PER_CHECK 64

/* Looks for a cycle among the active nodes' parents; STOP_NONE if none. */
extern StopReason check_parents(Solver *solver);

/* The slow path of checkpoint.  It also sets solver->next_checkpoint. */
extern StopReason run_checkpoint(Solver *solver);

/*
 * Checks the work limits and, from time to time, for a negative cycle.  The
 * calling method must stop and return the result, unless that is STOP_NONE.
 */
static inline StopReason
checkpoint(Solver *solver)
{
	if (RARELY(solver->effort.work >= solver->next_checkpoint))
		return run_checkpoint(solver);
	return STOP_NONE;
}

/*
 * Returns a bound on the magnitude of any label.  While the parents form a
 * tree, a label is bounded by the weight of a simple path.  Around a negative
 * cycle, labels fall by at most one weight per unit of work until the next
 * check.
 */
static inline double
label_bound(const Graph *graph)
{
	return graph->largest * (double) graph_size(graph) * MAX_WORK_PER_CHECK;
}

/*
 * Are the labels free of rounding?  Floating-point labels are, if all weights
 * are integers and no label can reach 2^52.
 */
static inline bool
sums_are_exact(const Solver *solver)
{
	const Graph *graph = &solver->graph;

	return !graph->floating || (graph->whole && label_bound(graph) < 0x1p52);
}

#endif /* GRSP_CHECKPOINT_H */
