/*
 * paths.c
 *	  grsp_paths(edges, source or sources, direction, on_negative_cycle)
 */
#include "postgres.h"

#include <math.h>

#include "pg/call/function.h"

enum
{
	ARG_DIRECTION = ARG_SOURCE + 1,
	ARG_ON_NEGATIVE_CYCLE
};

enum
{
	COLUMN_NODE,
	COLUMN_DISTANCE,
	COLUMN_PARENT
};

typedef struct Paths
{
	IdSet sources;
	NodeList reached;
	uint32 next_node;
} Paths;

static void *
begin_paths(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	Problem problem = {.method = grsp_algorithm,
					   .cycles =
						   policy_argument(fcinfo, ARG_ON_NEGATIVE_CYCLE)};
	Paths *paths;

	if (PG_ARGISNULL(ARG_SOURCE))
		return NULL;
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_RADIUS,
									   .direction = direction,
									   .sources_argno = ARG_SOURCE,
									   .radius = INFINITY});
	paths = call_alloc(call, sizeof(Paths));
	paths->sources = ids_argument(call, fcinfo, ARG_SOURCE, "source");
	problem.sources = paths->sources.known;
	require_solved(call, solver_solve(call->cache.solver, &problem));
	paths->reached = solver_reached(call->cache.solver);
	return paths;
}

static bool
next_path(Call *call, void *state, Row *row)
{
	const Solver *solver = call->cache.solver;
	Paths *paths = state;
	Id id;

	if (paths->next_node < paths->reached.count)
	{
		NodeNum node = paths->reached.nodes[paths->next_node++];

		put_node(call, row, COLUMN_NODE, node);
		row->values[COLUMN_DISTANCE] =
			Float8GetDatum(solver_distance(solver, node));
		put_node(call, row, COLUMN_PARENT, solver_parent(solver, node));
		return true;
	}
	if (next_isolated_id(&paths->sources, &id))
	{
		put_id(call, row, COLUMN_NODE, id);
		row->values[COLUMN_DISTANCE] = Float8GetDatum(0);
		row->nulls[COLUMN_PARENT] = true;
		return true;
	}
	return false;
}

SET_FUNCTION(grsp_paths, .begin = begin_paths, .next = next_path,
			 .estimate_rows = estimate_nodes, .takes_lists = true);
