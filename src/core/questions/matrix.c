/*
 * matrix.c
 *	  Many-to-many distances, one source at a time.
 *
 * If no weight is negative, Dijkstra's method can stop once the targets are
 * scanned.  But it is slower per node than the other methods, so it wins only
 * if the targets are near or the graph is hard.  Each source therefore begins
 * with a trial of it, with exponential backoff after failures.
 *
 * Where many sources are left, a precomputation may take over: see
 * matrix_precompute.c.
 */
#include "core/questions/matrix.h"

#include "core/methods/state.h"

static inline uint64_t
smaller(uint64_t a, uint64_t b)
{
	return a < b ? a : b;
}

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

void
matrix_begin(Matrix *matrix, Solver *solver, const Problem *problem)
{
	*matrix = (Matrix){.solver = solver,
					   .problem = *problem,
					   .full_work = graph_size(&solver->graph),
					   .backoff = 1};
}

/* Runs the solver for the next source, within matrix_work_limit. */
static Outcome
ask_solver(Matrix *matrix)
{
	Solver *solver = matrix->solver;
	Problem problem = matrix->problem;
	uint64_t limit = matrix_work_limit(matrix);
	uint64_t trial = 0;
	Outcome outcome;

	if (matrix->trials_to_skip > 0)
		matrix->trials_to_skip--;
	else
		trial = trial_budget(solver, &problem, matrix->full_work);

	/* The limit counts a trial's work as Matrix.solver_work does. */
	problem.max_work =
		limit - (TRIAL_DIVISOR - 1) * smaller(trial, limit / TRIAL_DIVISOR);
	problem.sources = (NodeList){problem.sources.nodes + matrix->solved, 1};
	outcome = solve_for_targets(solver, problem, trial);
	matrix->scans += solver->effort.scans;
	matrix->solver_work +=
		solver->effort.work +
		(TRIAL_DIVISOR - 1) * smaller(trial, solver->effort.work);
	if (outcome == GAVE_UP)
		return outcome;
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
matrix_use(Matrix *matrix, const Precomputed *precomputed)
{
	matrix->precomputed = precomputed;
	matrix->first_row = matrix->solved;
	matrix->scans += precomputed->scans;
}

/*
 * Moves to the next source's row, or to its lane after solving a new batch if
 * need be.  False if one of its distances is not reliable.
 */
static bool
ask_precomputed(Matrix *matrix)
{
	ManyToMany *query = matrix->precomputed->query;
	NodeList left = matrix_sources_left(matrix);

	matrix->row = matrix->solved - matrix->first_row;
	if (query == NULL)
		return !isnan(
			matrix->precomputed
				->table[(size_t) matrix->row * matrix->problem.targets.count]);

	matrix->row %= SOURCE_LANES;
	if (matrix->row == 0)
	{
		left.count = smaller(left.count, SOURCE_LANES);
		matrix->scans += many_to_many_solve(query, left);
	}
	return many_to_many_is_reliable(query, matrix->row, left.nodes[0]);
}

Outcome
matrix_solve(Matrix *matrix)
{
	Outcome outcome = SOLVED;

	Assert(matrix->solved < matrix->problem.sources.count);
	matrix->in_solver = matrix->precomputed == NULL || !ask_precomputed(matrix);
	if (matrix->in_solver)
		outcome = ask_solver(matrix);
	matrix->solved += outcome != GAVE_UP;
	return outcome;
}

NodeList
matrix_candidates(Matrix *matrix)
{
	if (matrix->problem.targets.count > 0)
		return matrix->problem.targets;
	return matrix->in_solver ? solver_reached(matrix->solver)
							 : matrix->precomputed->query->targets;
}

double
matrix_distance(const Matrix *matrix, NodeNum target)
{
	const Precomputed *precomputed = matrix->precomputed;

	if (matrix->in_solver)
		return solver_distance(matrix->solver, target);
	if (precomputed->query != NULL)
		return metric_distance(
			precomputed->query->metric,
			many_to_many_sum(precomputed->query, matrix->row, target));
	return precomputed
		->table[(size_t) matrix->row * matrix->problem.targets.count +
				precomputed->column_of[target]];
}
