/*
 * distances.c
 *	  grsp_distances(edges, sources, targets, direction)
 *
 * A source is solved only when the rows of the one before have been returned,
 * unless the matrix has made a precomputation for all that are left.
 */
#include "postgres.h"

#include <math.h>

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/call/function.h"
#include "pg/functions/distances.h"

#define ARG_DIRECTION (ARG_TARGETS + 1)

typedef struct Distances
{
	Matrix matrix;
	MatrixEnds ends;

	NodeNum source;		 /* the source whose distances the matrix holds */
	NodeList candidates; /* the targets that this source may reach */
	uint32 next_candidate;
} Distances;

Problem
matrix_arguments(Call *call, FunctionCallInfo fcinfo, bool notify,
				 MatrixEnds *ends)
{
	*ends = (MatrixEnds){.sources =
							 ids_argument(call, fcinfo, ARG_SOURCE, "source"),
						 .all_targets = PG_ARGISNULL(ARG_TARGETS)};
	if (!ends->all_targets)
	{
		ends->targets =
			ids_argument(call, fcinfo, ARG_TARGETS, notify ? "target" : NULL);
		if (ends->targets.known.count == 0)
			ends->sources.known.count = 0;
	}
	return (Problem){.method = grsp_algorithm,
					 .cycles = CYCLES_FAIL,
					 .sources = ends->sources.known,
					 .targets = ends->targets.known};
}

static void *
begin_distances(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	bool all_targets = PG_ARGISNULL(ARG_TARGETS);
	Problem problem;
	Distances *state;

	if (PG_ARGISNULL(ARG_SOURCE))
		return NULL;
	call_fetch_graph(
		call, fcinfo,
		&(GraphArguments){.scope = all_targets ? SCOPE_RADIUS : SCOPE_MATRIX,
						  .direction = direction,
						  .sources_argno = ARG_SOURCE,
						  .targets_argno = ARG_TARGETS,
						  .radius = INFINITY});
	state = call_alloc(call, sizeof(Distances));
	problem = matrix_arguments(call, fcinfo, true, &state->ends);
	matrix_begin(&state->matrix, call->cache.solver, &problem);
	return state;
}

/* As matrix_precompute, but also returns NULL if memory is short. */
static Precomputed *
precompute_within_budget(Matrix *matrix, Arena *arena)
{
	jmp_buf escape;
	Precomputed *precomputed;

	Assert(arena->budget->escape == NULL);
	if (setjmp(escape) != 0)
	{
		arena->budget->escape = NULL;
		return NULL;
	}
	arena->budget->escape = &escape;
	precomputed = matrix_precompute(matrix, &arena->host);
	if (precomputed != NULL)
		budget_require(arena->budget, precomputed->solver_reserve);
	arena->budget->escape = NULL;
	return precomputed;
}

/* A precomputation has an arena of its own, so that a failure leaves nothing.
 */
static void
try_precomputation(Call *call, Matrix *matrix)
{
	Arena *arena = call_alloc(call, sizeof(Arena));
	Precomputed *precomputed;

	arena_create(arena, call->arena.context, "grsp precomputation",
				 &call->budget);
	precomputed = precompute_within_budget(matrix, arena);
	if (precomputed == NULL)
	{
		arena_reset(arena);
		MemoryContextDelete(arena->context);
		return;
	}
	matrix_use(matrix, precomputed);

	/* It allocates no more, and is freed with its parent, which now pays. */
	call->arena.used += arena->used;
}

void
call_solve_source(Call *call, Matrix *matrix)
{
	uint64 scans = matrix->scans;
	Outcome outcome;

	while ((outcome = matrix_solve(matrix)) == GAVE_UP)
	{
		stats_add_solve(&call->stats, matrix->solver);
		scans = matrix->scans;
		try_precomputation(call, matrix);
	}
	if (matrix->in_solver)
		require_solved(call, outcome);
	else
		stats_add_method(&call->stats,
						 matrix->precomputed->query != NULL ? "hierarchy"
															: "transpose",
						 matrix->scans - scans);
}

/* Solves for the next source, or returns false if none is left. */
static bool
solve_next_source(Call *call, Distances *state)
{
	if (state->matrix.solved == state->ends.sources.known.count)
		return false;

	state->source = state->ends.sources.known.nodes[state->matrix.solved];
	call_solve_source(call, &state->matrix);
	state->candidates = matrix_candidates(&state->matrix);
	state->next_candidate = 0;
	return true;
}

bool
next_isolated_source(Call *call, MatrixEnds *ends, Row *row)
{
	Id id;

	while (next_isolated_id(&ends->sources, &id))
	{
		CHECK_FOR_INTERRUPTS();
		if (ends->all_targets ||
			ids_find(&ends->targets.isolated, id) != NO_NODE)
		{
			put_id(call, row, COLUMN_SOURCE, id);
			put_id(call, row, COLUMN_TARGET, id);
			row->values[COLUMN_DISTANCE] = Float8GetDatum(0);
			return true;
		}
	}
	return false;
}

static bool
next_distance(Call *call, void *arg, Row *row)
{
	Distances *state = arg;

	do
	{
		while (state->next_candidate < state->candidates.count)
		{
			NodeNum target = state->candidates.nodes[state->next_candidate++];
			double distance = matrix_distance(&state->matrix, target);

			CHECK_FOR_INTERRUPTS();
			if (distance == INFINITY)
				continue;
			put_node(call, row, COLUMN_SOURCE, state->source);
			put_node(call, row, COLUMN_TARGET, target);
			row->values[COLUMN_DISTANCE] = Float8GetDatum(distance);
			return true;
		}
	} while (solve_next_source(call, state));

	return next_isolated_source(call, &state->ends, row);
}

static double
estimate_pairs(const PlannedCall *call)
{
	return estimate_length(call, ARG_SOURCE, 0) *
		   estimate_length(call, ARG_TARGETS, estimate_nodes(call));
}

SET_FUNCTION(grsp_distances, .begin = begin_distances, .next = next_distance,
			 .estimate_rows = estimate_pairs, .takes_lists = true);
