/*
 * distances.c
 *	  grsp_distances(edges, sources, targets, direction)
 *
 * A source is solved only when the rows of the one before have been returned.
 */
#include "postgres.h"

#include <math.h>

#include "miscadmin.h"

#include "core/questions/matrix.h"
#include "pg/call/arguments.h"
#include "pg/call/fetch_graph.h"
#include "pg/call/solver_errors.h"

enum
{
	COLUMN_SOURCE,
	COLUMN_TARGET,
	COLUMN_DISTANCE
};

typedef struct Distances
{
	Matrix matrix;
	IdSet sources;
	IdSet targets;
	bool all_targets;

	uint32 next_source;
	NodeNum source;		 /* the source whose distances the solver holds */
	NodeList candidates; /* the targets that this source may reach */
	uint32 next_candidate;
} Distances;

static void *
begin_distances(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, 3);
	Problem problem = {.method = grsp_algorithm, .cycles = CYCLES_FAIL};
	Distances *state;

	if (PG_ARGISNULL(1))
		return NULL;
	call_fetch_graph(
		call, fcinfo,
		&(GraphArguments){.scope = PG_ARGISNULL(2) ? SCOPE_RADIUS : SCOPE_PATHS,
						  .direction = direction,
						  .sources = 1,
						  .targets = 2,
						  .radius = INFINITY});
	state = call_alloc(call, sizeof(Distances));
	state->sources = ids_argument(call, fcinfo, 1, "source");
	state->all_targets = PG_ARGISNULL(2);
	if (!state->all_targets)
	{
		state->targets = ids_argument(call, fcinfo, 2, "target");
		if (state->targets.known.count == 0)
			state->sources.known.count = 0;
	}

	problem.sources = state->sources.known;
	problem.targets = state->targets.known;
	require_solved(call,
				   matrix_begin(&state->matrix, call->cache.solver, &problem));
	return state;
}

/* Solves for the next source, or returns false if none is left. */
static bool
solve_next_source(Call *call, Distances *state)
{
	if (state->next_source == state->sources.known.count)
		return false;

	state->source = state->sources.known.nodes[state->next_source++];
	require_solved(call, matrix_solve(&state->matrix, state->source));
	state->candidates = state->all_targets ? solver_reached(call->cache.solver)
										   : state->targets.known;
	state->next_candidate = 0;
	return true;
}

/* Fills the next row of an isolated source, which reaches only itself. */
static bool
next_isolated_source(Call *call, Distances *state, Row *row)
{
	Id id;

	while (next_isolated_id(&state->sources, &id))
	{
		CHECK_FOR_INTERRUPTS();
		if (state->all_targets ||
			ids_find(&state->targets.isolated, id) != NO_NODE)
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
			double distance = solver_distance(call->cache.solver, target);

			CHECK_FOR_INTERRUPTS();
			if (distance == INFINITY)
				continue;
			put_node(call, row, COLUMN_SOURCE, state->source);
			put_node(call, row, COLUMN_TARGET, target);
			row->values[COLUMN_DISTANCE] = Float8GetDatum(distance);
			return true;
		}
	} while (solve_next_source(call, state));

	return next_isolated_source(call, state, row);
}

static double
estimate_pairs(const PlannedCall *call)
{
	return estimate_length(call, 1, 0) *
		   estimate_length(call, 2, estimate_nodes(call));
}

SET_FUNCTION(grsp_distances, .begin = begin_distances, .next = next_distance,
			 .estimate_rows = estimate_pairs, .takes_lists = true);
