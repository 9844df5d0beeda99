/*
 * driver.h
 *	  Running the methods of one solve.
 */
#ifndef GRSP_DRIVER_H
#define GRSP_DRIVER_H

#include "core/methods/checkpoint.h"
#include "core/solver/solver.h"

/* driver.c */

/*
 * Solves the active nodes, which are one strong component, from the queue.
 * "method" is Problem.method.  Never returns STOP_BUDGET.
 */
typedef StopReason (*ComponentSolver)(Solver *solver, Method method);

/* Forgets all labels, and queues the problem's sources. */
extern void restart(Solver *solver, const Problem *problem);

/* Adds the method to those that Effort reports. */
extern void note_method(Solver *solver, Method method);

/* Sets the budget for the next run of a method. */
extern void set_budget(Solver *solver, WorkBudget budget);

/* Runs a method on the queued nodes.  Dijkstra's method ignores the budget. */
extern StopReason run_method(Solver *solver, Method method, WorkBudget budget);

/*
 * Returns "stop", unless that is STOP_SOLVED and a last check finds a cycle of
 * parents.  With inexact sums, a method can close such a cycle and then finish,
 * because rounding keeps the labels from falling further.
 */
extern StopReason recheck_parents(Solver *solver, StopReason stop);

/*
 * Forgets all labels, and fills solver->reached with the nodes that the sources
 * reach, grouped by strong component in topological order.  All are INACTIVE.
 *
 * If only_if_small, returns false, with nothing reached, as soon as some
 * component proves larger than MAX_SMALL_COMPONENT allows.  That usually takes
 * only a few steps.
 */
extern bool order_components(Solver *solver, NodeList sources,
							 bool only_if_small);

/* Solves the components that order_components has listed, in that order. */
extern StopReason solve_in_order(Solver *solver, const Problem *problem,
								 ComponentSolver solve);

/*
 * Completes a run on the whole graph, which ended with "stop".  If the run used
 * up its budget, or met a negative cycle that need not fail the problem, solves
 * again, one component at a time.
 */
extern StopReason finish_by_components(Solver *solver, const Problem *problem,
									   StopReason stop, ComponentSolver solve);

/* auto.c: METHOD_AUTO, which chooses among the other methods. */

/* Solves the problem from its sources.  Never returns STOP_BUDGET. */
extern StopReason auto_solve(Solver *solver, const Problem *problem);

#endif /* GRSP_DRIVER_H */
