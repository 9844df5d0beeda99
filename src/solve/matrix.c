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
#include "solve/matrix.h"

#include <string.h>

#include "solve/strategy.h"

/* The potentials cost one run, which fewer sources are unlikely to repay. */
#define MIN_SOURCES_TO_REWEIGHT 4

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
		outcome = solve_with_trial(solver, problem, 0);

		/* Tolerant labels come of a cycle that is negative, however barely. */
		if (outcome == SOLVED && solver->arithmetic != &tolerant_arithmetic)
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

	outcome = solve_with_trial(solver, &problem, trial);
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
