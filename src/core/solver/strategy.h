/*
 * strategy.h
 *	  What the drivers in this directory share.
 */
#ifndef GRSP_STRATEGY_H
#define GRSP_STRATEGY_H

#include "core/methods/state.h"
#include "core/solver/solver.h"

/* solver.c */
extern bool sums_are_exact(const Solver *solver);
extern bool sums_may_overflow(const Solver *solver);
extern uint64_t trial_allowance(const Solver *solver, const Problem *problem,
								uint64_t full_work);
extern Outcome solve_with_trial(Solver *solver, const Problem *problem,
								uint64_t trial_work);

/* strategy.c */
extern void note_method(Solver *solver, Method method);
extern void start_afresh(Solver *solver, const Problem *problem);
extern Stop take_turn(Solver *solver, Method method, Turn turn);
extern Stop run_strategy(Solver *solver, const Problem *problem,
						 uint64_t trial_work);

/* auto.c */
extern Stop auto_solve_tree(Solver *solver, const Problem *problem);
extern Stop auto_solve_whole(Solver *solver, const Problem *problem);
extern Stop auto_solve_component(Solver *solver);

#endif /* GRSP_STRATEGY_H */
