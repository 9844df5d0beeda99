/*
 * paths.c
 *	  grsp_paths(edges, source or sources, direction, on_negative_cycle)
 */
#include "postgres.h"

#include <math.h>

#include "pg/call/arguments.h"
#include "pg/call/module.h"
#include "pg/call/solver_errors.h"
#include "pg/call/fetch_graph.h"

SQL_FUNCTION(grsp_paths);

enum
{
	COLUMN_NODE,
	COLUMN_DISTANCE,
	COLUMN_PARENT
};

typedef struct Paths
{
	NodeList reached;
	uint32 next_node;
	IdMap isolated;
	uint32 next_isolated;
} Paths;

static void *
begin_paths(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, 2);
	Problem problem = {.method = grsp_algorithm,
					   .cycles = policy_argument(fcinfo, 3)};
	IdSet sources;
	Paths *paths;

	if (PG_ARGISNULL(1))
		return NULL;
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_RADIUS,
									   .direction = direction,
									   .sources = 1,
									   .radius = INFINITY});
	sources = sources_argument(call, fcinfo);
	problem.sources = sources.known;
	require_solved(call, solver_solve(call->cache.solver, &problem));

	paths = call_alloc(call, sizeof(Paths));
	paths->reached = solver_reached(call->cache.solver);
	paths->isolated = sources.isolated;
	return paths;
}

static bool
next_path(Call *call, void *state, Row *row)
{
	const Solver *solver = call->cache.solver;
	Paths *paths = state;

	if (paths->next_node < paths->reached.count)
	{
		NodeNum node = paths->reached.nodes[paths->next_node++];

		put_node(call, row, COLUMN_NODE, node);
		row->values[COLUMN_DISTANCE] =
			Float8GetDatum(solver_distance(solver, node));
		put_node(call, row, COLUMN_PARENT, solver_parent(solver, node));
		return true;
	}
	if (paths->next_isolated < paths->isolated.count)
	{
		put_id(call, row, COLUMN_NODE,
			   ids_get(&paths->isolated, paths->next_isolated++));
		row->values[COLUMN_DISTANCE] = Float8GetDatum(0);
		row->nulls[COLUMN_PARENT] = true;
		return true;
	}
	return false;
}

Datum
grsp_paths(PG_FUNCTION_ARGS)
{
	return return_rows(fcinfo, begin_paths, next_path);
}
