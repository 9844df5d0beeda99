/*
 * matrix.c
 *	  Many-to-many distances, with Johnson's reweighting (1977).
 *
 * Dijkstra's method can stop once the targets are scanned, and potentials let
 * it run on negative weights.  But it is slower per node than the other
 * methods, so it wins only if the targets are near or the graph is hard.  Each
 * source therefore begins with a trial of it, with exponential backoff after
 * failures.
 *
 * Where many sources are left, a hierarchy takes over: see matrix_hierarchy.c.
 */
#include "core/questions/matrix.h"

#include <string.h>

#include "core/methods/checkpoint.h"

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
 * Like solve_with_trial, but fails only for a negative cycle that leads to a
 * target, if there are targets.  A second run, for that target, finds the
 * cycle.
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

/* Saves the labels of a run from all sources, which are feasible potentials. */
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

	*matrix = (Matrix){.solver = solver,
					   .problem = *problem,
					   .full_work = graph_size(&solver->graph),
					   .backoff = 1};
	solver->reweighted = false;

	/* With inexact sums, a large potential would hide small differences. */
	if (solver->graph.negative && sums_are_exact(solver) &&
		problem->method == METHOD_AUTO && problem->targets.count > 0 &&
		problem->sources.count >= MIN_SOURCES_TO_REWEIGHT)
	{
		outcome = solve_for_targets(solver, *problem, 0);
		matrix->scans = solver->effort.scans;

		/*
		 * No feasible potentials exist if there is a negative cycle, even one
		 * so slight that the tolerant arithmetic ignored it.
		 */
		if (outcome == SOLVED && solver->arithmetic != &tolerant_arithmetic &&
			find_unbounded(solver, solver->reached) == NULL)
			keep_as_potentials(solver);
	}
	return outcome;
}

static Outcome
ask_solver(Matrix *matrix, NodeNum source)
{
	Solver *solver = matrix->solver;
	Problem problem = matrix->problem;
	uint64_t trial = 0;
	Outcome outcome;

	problem.sources = (NodeList){&source, 1};
	if (matrix->trials_to_skip > 0)
		matrix->trials_to_skip--;
	else
		trial = trial_budget(solver, &problem, matrix->full_work);

	outcome = solve_for_targets(solver, problem, trial);
	matrix->scans += solver->effort.scans;
	matrix->solver_work += solver->effort.work;
	if (solver->effort.work <= trial)
		matrix->backoff = 1;
	else
	{
		matrix->full_work = solver->effort.work - trial;
		if (trial > 0)
		{
			matrix->trials_to_skip = matrix->backoff;
			matrix->backoff *= 2;
		}
	}
	return outcome;
}

void
matrix_use_hierarchy(Matrix *matrix, ManyToMany *query)
{
	matrix->query = query;
	matrix->lane = SOURCE_LANES - 1; /* so the next source begins a batch */
}

/*
 * Moves to the next source's lane, after solving a new batch if need be.  False
 * if floating-point weights that cancel may have spoiled one of its distances.
 */
static bool
ask_hierarchy(Matrix *matrix)
{
	ManyToMany *query = matrix->query;
	NodeList left = {matrix->problem.sources.nodes + matrix->solved,
					 matrix->problem.sources.count - matrix->solved};

	if (++matrix->lane == SOURCE_LANES)
	{
		matrix->lane = 0;
		left.count = left.count < SOURCE_LANES ? left.count : SOURCE_LANES;
		matrix->scans += many_to_many_solve(query, left);
	}
	return many_to_many_is_reliable(query, matrix->lane, left.nodes[0]);
}

Outcome
matrix_solve(Matrix *matrix, NodeNum source)
{
	Assert(source == matrix->problem.sources.nodes[matrix->solved]);
	matrix->in_solver = matrix->query == NULL || !ask_hierarchy(matrix);
	matrix->solved++;
	matrix->swept += !matrix->in_solver;
	return matrix->in_solver ? ask_solver(matrix, source) : SOLVED;
}

NodeList
matrix_candidates(Matrix *matrix)
{
	if (matrix->problem.targets.count > 0)
		return matrix->problem.targets;
	return matrix->in_solver ? solver_reached(matrix->solver)
							 : matrix->query->targets;
}

double
matrix_distance(const Matrix *matrix, NodeNum target)
{
	if (matrix->in_solver)
		return solver_distance(matrix->solver, target);
	return metric_distance(
		matrix->query->metric,
		many_to_many_sum(matrix->query, matrix->lane, target));
}
