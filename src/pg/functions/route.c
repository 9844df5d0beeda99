/*
 * route.c
 *	  grsp_route(edges, source, target, direction)
 */
#include "postgres.h"

#include <math.h>

#include "pg/call/arguments.h"
#include "pg/call/fetch_graph.h"
#include "pg/call/solver_errors.h"
#include "pg/call/step_columns.h"

static void *
begin_route(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, 3);
	Problem problem = {.method = grsp_algorithm,
					   .cycles = CYCLES_FAIL_ON_TARGET};
	RouteEnds ends;
	Solver *solver;
	Steps *steps;

	if (PG_ARGISNULL(1) || PG_ARGISNULL(2))
		return NULL;
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_PATHS,
									   .direction = direction,
									   .with_edge_id = true,
									   .sources_argno = 1,
									   .targets_argno = 2});
	if (!route_arguments(call, fcinfo, &ends))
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
				0);
	return steps;
}

SET_FUNCTION(grsp_route, .begin = begin_route, .next = next_step,
			 .estimate_rows = estimate_route_edges);
