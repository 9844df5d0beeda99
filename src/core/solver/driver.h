/*
 * driver.h
 *	  Running a method on a whole graph, or on one strong component at a time.
 */
#ifndef GRSP_DRIVER_H
#define GRSP_DRIVER_H

#include "core/methods/checkpoint.h"
#include "core/solver/solver.h"

/* Solves the active nodes, given Problem.method.  Never returns STOP_BUDGET. */
typedef StopReason (*ComponentSolver)(Solver *solver, Method method);

/* Forgets all labels, and queues the problem's sources. */
extern void restart(Solver *solver, const Problem *problem);

/* Adds the method to those that Effort reports. */
extern void note_method(Solver *solver, Method method);

/* Gives the next method to run its budget. */
extern void set_budget(Solver *solver, WorkBudget budget);

/* Continues from the queue.  Dijkstra's method ignores the budget. */
extern StopReason run_method(Solver *solver, Method method, WorkBudget budget);

/*
 * Returns a method's result after a last check of the parents, where one is
 * needed: rounding can close a cycle of parents and then improve nothing more.
 */
extern StopReason recheck_parents(Solver *solver, StopReason stop);

/*
 * Forgets all labels, and fills solver->reached with the nodes that the sources
 * reach, grouped by strong component in topological order.  All are INACTIVE.
 *
 * If only_if_small, returns false, with nothing reached, at the first sign of a
 * component that is not small.  That usually shows within a few steps.
 */
extern bool order_components(Solver *solver, NodeList sources,
							 bool only_if_small);

/* Solves the components that order_components has listed, in that order. */
extern StopReason solve_in_order(Solver *solver, const Problem *problem,
								 ComponentSolver solve);

/*
 * Takes the result of a run on the whole graph.  If that ran out of budget, or
 * met a negative cycle that need not fail the problem, solves by components.
 */
extern StopReason finish_by_components(Solver *solver, const Problem *problem,
									   StopReason stop, ComponentSolver solve);

#endif /* GRSP_DRIVER_H */
