/*
 * checkpoint.c
 *	  When a method looks for a negative cycle, and when its turn is over.
 *
 * Both are measured in work, never in time, so a run is repeatable.  Both are
 * relative to the part of the graph that has been reached, so a small problem
 * in a large graph stays small.  That part's "extent" is the work of scanning
 * each of its nodes once.
 */
#include "core/methods/state.h"

/*
 * A look at the parents costs a few steps per node.  Done once per this much
 * work per node, it is seldom due in an ordinary run, and lets a run that has
 * met a negative cycle go on for about as long as an ordinary one.
 *
 * A pass adds at most three times the graph's size to that, which is well
 * within MAX_WORK_PER_CHECK.
 */
#define CHECK_WORK_PER_NODE 16

void
begin_scope(Solver *solver, uint32_t settled, uint32_t held)
{
	solver->settled = settled;
	solver->held = held;
	solver->extent = 0;
	solver->last_check = solver->effort.work;
}

void
begin_turn(Solver *solver, Turn turn)
{
	solver->turn = turn;
	solver->turn_began = solver->effort.work;
	solver->next_checkpoint = 0;
}

Stop
run_checkpoint(Solver *solver)
{
	uint64_t work = solver->effort.work;
	uint64_t interval = (uint64_t) CHECK_WORK_PER_NODE * scope(solver).count;
	uint64_t check_due = UINT64_MAX;
	uint64_t turn_over = UINT64_MAX;

	if (work >= solver->max_work)
		return STOP_LIMIT;
	if (solver->graph.negative)
	{
		if (work >= solver->last_check + interval)
		{
			Stop stop = check_parents(solver);

			if (stop != STOP_NONE)
				return stop;
			solver->last_check = work;
		}
		check_due = solver->last_check + interval;
	}
	if (solver->turn.patience != ENDLESS_PATIENCE)
		turn_over = solver->turn_began +
					solver->turn.patience * solver->extent + solver->turn.grace;

	solver->next_checkpoint = check_due < turn_over ? check_due : turn_over;
	if (solver->next_checkpoint > solver->max_work)
		solver->next_checkpoint = solver->max_work;
	return work >= turn_over ? STOP_BUDGET : STOP_NONE;
}
