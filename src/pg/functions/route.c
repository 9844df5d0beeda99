/*
 * route.c
 *	  grsp_route(edges, source, target, direction)
 */
#include "postgres.h"

#include <math.h>

#include "pg/call/function.h"

enum
{
	ARG_TARGET = ARG_SOURCE + 1,
	ARG_DIRECTION
};

static void *
begin_route(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	Problem problem = {.method = grsp_algorithm,
					   .cycles = CYCLES_FAIL_ON_TARGET};
	RouteEnds ends;
	Solver *solver;
	Steps *steps;

	if (PG_ARGISNULL(ARG_SOURCE) || PG_ARGISNULL(ARG_TARGET))
		return NULL;
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_PATHS,
									   .direction = direction,
									   .with_edge_id = true,
									   .sources_argno = ARG_SOURCE,
									   .targets_argno = ARG_TARGET});
	if (!route_arguments(call, fcinfo, ARG_TARGET, true, &ends))
		return NULL;
	steps = call_alloc(call, sizeof(Steps));
	steps->start = ends.source_id;
	if (ends.source == NO_NODE)
		return steps;

	solver = call->cache.solver;
	problem.sources = (NodeList){&ends.source, 1};
	problem.targets = (NodeList){&ends.target, 1};
	require_solved(call, solver_solve(solver, &problem));
	if (solver_distance(solver, ends.target) == INFINITY)
		return NULL;
	begin_steps(call, steps, walk_route(solver, &call->arena.host, ends.target),
				FIRST_STEP_OF_ROUTE);
	return steps;
}

SET_FUNCTION(grsp_route, .begin = begin_route, .next = next_step,
			 .estimate_rows = estimate_route_edges);
