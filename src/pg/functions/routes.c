/*
 * routes.c
 *	  grsp_routes(edges, source, target, k, direction, max_edges, within)
 */
#include "postgres.h"

#include <math.h>

#include "core/questions/top_k.h"
#include "pg/call/function.h"

enum
{
	ARG_TARGET = ARG_SOURCE + 1,
	ARG_K,
	ARG_DIRECTION,
	ARG_MAX_EDGES,
	ARG_WITHIN
};

static RoutesQuery
read_limits(FunctionCallInfo fcinfo)
{
	RoutesQuery query = {.method = grsp_algorithm};

	if (PG_ARGISNULL(ARG_K) && PG_ARGISNULL(ARG_MAX_EDGES) &&
		PG_ARGISNULL(ARG_WITHIN))
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("at least one of k, max_edges and within must be given"),
			errhint(
				"Pass k => 10 for the ten shortest routes, or within => 0 for all that tie with the shortest."));

	query.k = count_argument(fcinfo, ARG_K, "k");
	query.max_edges = count_argument(fcinfo, ARG_MAX_EDGES, "max_edges");
	query.within = distance_argument(fcinfo, ARG_WITHIN, "within");
	if (query.within < 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("within must not be negative"));
	return query;
}

/* Finds the best routes in the call's graph, by Yen's algorithm. */
static void
rank_routes(Call *call, RoutesQuery query, const RouteEnds *ends, TopK *routes)
{
	query.source = ends->source;
	query.target = ends->target;
	call->budget.advice =
		query.k == UNLIMITED
			? "Set k to limit the number of routes, pass a lower max_edges or within, or have a superuser raise grsp.max_memory."
			: "Pass a lower k, max_edges or within, or have a superuser raise grsp.max_memory.";
	require_routes_solved(call, query.max_edges != UNLIMITED,
						  yen_solve(call->cache.solver,
									call->cache.loaded.graph, &call->arena.host,
									&query, routes));
	stats_add_method(&call->stats, "yen", 0);
}

/* Returns the total weight of a route.  The shortest has rank 0. */
static double
route_length(const TopK *routes, uint32 rank)
{
	Walk walk = top_k_walk(routes, rank);

	return walk.count > 0 ? walk.steps[walk.count - 1].distance : 0;
}

/* Given a subgraph's best routes, bounds the length of the whole graph's. */
static double
length_bound(const TopK *routes, const RoutesQuery *query)
{
	if (routes->count == query->k)
		return route_length(routes, routes->count - 1);
	return routes->count > 0 ? route_length(routes, 0) + query->within
							 : INFINITY;
}

static void *
begin_routes(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	RoutesQuery query = read_limits(fcinfo);
	RouteFetch fetch = {.request = {.scope = SCOPE_PATHS,
									.direction = direction,
									.with_edge_id = true,
									.sources_argno = ARG_SOURCE,
									.targets_argno = ARG_TARGET},
						.margin = query.k == UNLIMITED ? query.within : 0};
	RankedSteps *rows = call_alloc(call, sizeof(RankedSteps));
	RouteEnds ends;

	if (PG_ARGISNULL(ARG_SOURCE) || PG_ARGISNULL(ARG_TARGET))
		return NULL;
	call_fetch_graph(call, fcinfo, &fetch.request);
	do
	{
		if (!route_arguments(call, fcinfo, ARG_TARGET, fetch.probes == 0,
							 &ends))
			return NULL;
		*rows = (RankedSteps){.steps.start = ends.source_id};
		if (ends.source == NO_NODE)
		{
			rows->rank =
				1; /* the empty walk in rows->steps is the only route */
			break;
		}
		rank_routes(call, query, &ends, &rows->walks);
	} while (fetch_more_routes(call, fcinfo, &fetch, ends.target,
							   length_bound(&rows->walks, &query)));
	return rows;
}

static double
estimate_steps(const PlannedCall *call)
{
	return estimate_route_edges(call) *
		   estimate_count(call, ARG_K, DEFAULT_WALKS);
}

SET_FUNCTION(grsp_routes, .begin = begin_routes, .next = next_route_step,
			 .estimate_rows = estimate_steps);
