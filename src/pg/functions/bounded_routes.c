/*
 * bounded_routes.c
 *	  grsp_bounded_routes(edges, source, target, max_edges, k)
 */
#include "postgres.h"

#include "core/questions/top_k.h"
#include "pg/call/function.h"

enum
{
	ARG_TARGET = ARG_SOURCE + 1,
	ARG_MAX_EDGES,
	ARG_K
};

/* The planner's estimate of a route's edges, unless max_edges is lower. */
#define DEFAULT_ROUTE_EDGES 5

static void *
begin_bounded_routes(Call *call, FunctionCallInfo fcinfo)
{
	RoutesQuery query = {.method = METHOD_AUTO, .within = INFINITY};
	RouteEnds ends;
	RankedSteps *rows;
	bool branched; /* the search used branch and bound */

	query.max_edges =
		required_count_argument(fcinfo, ARG_MAX_EDGES, "max_edges");
	query.k = count_argument(fcinfo, ARG_K, "k");
	if (PG_ARGISNULL(ARG_SOURCE) || PG_ARGISNULL(ARG_TARGET))
		return NULL;

	/* Negative cycles are allowed, so any node in reach may be on a route. */
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_RADIUS,
									   .with_edge_id = true,
									   .sources_argno = ARG_SOURCE,
									   .targets_argno = ARG_TARGET,
									   .radius = INFINITY});
	if (!route_arguments(call, fcinfo, ARG_TARGET, true, &ends))
		return NULL;
	rows = call_alloc(call, sizeof(RankedSteps));
	rows->steps.start = ends.source_id;
	if (ends.source == ends.target)
	{
		rows->rank = 1; /* the empty walk in rows->steps is the only route */
		return rows;
	}

	query.source = ends.source;
	query.target = ends.target;
	call->budget.advice =
		query.k == UNLIMITED
			? "Set k to limit the number of routes, pass a lower max_edges, or have a superuser raise grsp.max_memory."
			: "Pass a lower k or max_edges, or have a superuser raise grsp.max_memory.";
	require_solved(call, bounded_routes_solve(call->cache.solver,
											  call->cache.loaded.graph,
											  &call->arena.host, &query,
											  &rows->walks, &branched));
	stats_add_method(&call->stats, branched ? "branch_and_bound" : "yen", 0);
	return rows;
}

static double
estimate_steps(const PlannedCall *call)
{
	double max_edges = estimate_count(call, ARG_MAX_EDGES, DEFAULT_ROUTE_EDGES);

	return (1 + Min(max_edges, DEFAULT_ROUTE_EDGES)) *
		   estimate_count(call, ARG_K, DEFAULT_WALKS);
}

SET_FUNCTION(grsp_bounded_routes, .begin = begin_bounded_routes,
			 .next = next_route_step, .estimate_rows = estimate_steps);
