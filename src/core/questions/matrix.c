/*
 * matrix.c
 *	  Distances from each of many sources in turn.
 *
 * Dijkstra's method can stop when the targets are settled, and Johnson's
 * reweighting lets it run on negative weights.  But it is slower per node than
 * a full run, so it wins only if the targets are near or the full run is hard.
 * Each source therefore gets a trial with it, and after a failure the trials
 * become rarer.
 */
#include "core/questions/matrix.h"

#include <string.h>

#include "core/solver/strategy.h"

/* The potentials cost one run, which fewer sources are unlikely to repay. */
#define MIN_SOURCES_TO_REWEIGHT 4

/* The first of these nodes that a negative cycle leads to, or NULL. */
static NodeNum *
find_unbounded(const Solver *solver, NodeList list)
{
	for (uint32_t i = 0; i < list.count; i++)
	{
		host_poll(solver->host);
		if (solver->flags[list.nodes[i]] & UNBOUNDED)
			return &list.nodes[i];
	}
	return NULL;
}

/*
 * Given targets, fails only for a cycle that leads to one of them.  A second
 * run, for that target alone, stops at the cycle to blame.
 */
static Outcome
solve_for_targets(Solver *solver, Problem problem, uint64_t trial_work)
{
	NodeNum *target;
	Outcome outcome;

	if (problem.cycles != CYCLES_FAIL || problem.targets.count == 0)
		return solve_with_trial(solver, &problem, trial_work);

	problem.cycles = CYCLES_UNBOUNDED;
	outcome = solve_with_trial(solver, &problem, trial_work);
	if (outcome != SOLVED && outcome != OUT_OF_RANGE)
		return outcome;
	target = find_unbounded(solver, problem.targets);
	if (target == NULL)
		return outcome;

	problem.cycles = CYCLES_FAIL_ON_TARGET;
	problem.targets = (NodeList){target, 1};
	return solve_with_trial(solver, &problem, 0);
}

/* The labels of a run from all sources leave no arc a negative reduced cost. */
static void
keep_as_potentials(Solver *solver)
{
	size_t size = solver->arithmetic->label_size;

	if (solver->potentials == NULL)
		solver->potentials =
			host_alloc(solver->host, solver->graph.nodes, size);
	for (uint32_t i = 0; i < solver->reached.count; i++)
	{
		size_t offset = solver->reached.nodes[i] * size;

		host_poll(solver->host);
		memcpy((char *) solver->potentials + offset,
			   (char *) solver->labels + offset, size);
	}
	solver->reweighted = true;
}

Outcome
matrix_begin(Matrix *matrix, Solver *solver, const Problem *problem)
{
	Outcome outcome = SOLVED;

	*matrix = (Matrix){solver, *problem, graph_size(&solver->graph), 0, 1};
	solver->reweighted = false;

	/* In inexact sums, a large potential would drown small differences. */
	if (solver->graph.negative && sums_are_exact(solver) &&
		problem->method == METHOD_AUTO && problem->targets.count > 0 &&
		problem->sources.count >= MIN_SOURCES_TO_REWEIGHT)
	{
		outcome = solve_for_targets(solver, *problem, 0);

		/*
		 * There are no potentials beside a negative cycle; and tolerant labels
		 * come of one that is negative, however barely.
		 */
		if (outcome == SOLVED && solver->arithmetic != &tolerant_arithmetic &&
			find_unbounded(solver, solver->reached) == NULL)
			keep_as_potentials(solver);
	}
	return outcome;
}

Outcome
matrix_solve(Matrix *matrix, NodeNum source)
{
	Solver *solver = matrix->solver;
	Problem problem = matrix->problem;
	uint64_t trial = 0;
	Outcome outcome;

	problem.sources = (NodeList){&source, 1};
	if (matrix->rest > 0)
		matrix->rest--;
	else
		trial = trial_allowance(solver, &problem, matrix->full_work);

	outcome = solve_for_targets(solver, problem, trial);
	if (solver->effort.work <= trial)
		matrix->next_rest = 1;
	else
	{
		matrix->full_work = solver->effort.work - trial;
		if (trial > 0)
		{
			matrix->rest = matrix->next_rest;
			matrix->next_rest *= 2;
		}
	}
	return outcome;
}
