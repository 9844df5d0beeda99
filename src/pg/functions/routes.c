/*
 * routes.c
 *	  grsp_routes(edges, source, target, k, direction, max_edges, within)
 */
#include "postgres.h"

#include <math.h>

#include "core/questions/yen.h"
#include "pg/call/arguments.h"
#include "pg/call/fetch_graph.h"
#include "pg/call/solver_errors.h"
#include "pg/call/step_columns.h"

enum
{
	ARG_TARGET = ARG_SOURCE + 1,
	ARG_K,
	ARG_DIRECTION,
	ARG_MAX_EDGES,
	ARG_WITHIN
};

/* How many radii are tried in search of a bound; see fetch_for_routes. */
#define MAX_PROBES 3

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

/* Ranks the routes in the loaded subgraph; returns false if there are none. */
static bool
probe_routes(Call *call, FunctionCallInfo fcinfo, RoutesQuery query,
			 TopK *routes)
{
	RouteEnds ends;

	if (!route_arguments(call, fcinfo, ARG_TARGET, false, &ends) ||
		ends.source == ends.target)
		return false;
	rank_routes(call, query, &ends, routes);
	return routes->count > 0;
}

/* Returns the total weight of a route.  The shortest has rank 0. */
static double
route_length(const TopK *routes, uint32 rank)
{
	Walk walk = top_k_walk(routes, rank);

	return walk.steps[walk.count - 1].distance;
}

/*
 * Fetches a graph that contains all the wanted routes.
 *
 * The routes in any subgraph give an upper bound on the length of the wanted
 * ones, and the subgraph of all paths no longer than that bound contains them
 * all.  So an index is asked first for a shortest path, then for the paths
 * within growing radii until they give a bound, and last for the paths within
 * the bound.  The first radius exceeds the shortest path by the mean absolute
 * weight of its edges, and that margin then grows fourfold each time.
 */
static void
fetch_for_routes(Call *call, FunctionCallInfo fcinfo, Direction direction,
				 RoutesQuery query)
{
	RoutesQuery shortest = {
		.method = query.method, .k = 1, .max_edges = UNLIMITED};
	bool has_k = query.k != UNLIMITED;
	GraphArguments request = {.scope = SCOPE_PATHS,
							  .direction = direction,
							  .with_edge_id = true,
							  .sources_argno = ARG_SOURCE,
							  .targets_argno = ARG_TARGET};
	double bound = INFINITY;
	double margin = 0;
	double shortest_length;
	TopK routes;
	Walk path;

	call_fetch_graph(call, fcinfo, &request);
	if (call_has_whole(call) || !probe_routes(call, fcinfo, shortest, &routes))
		return;
	shortest_length = route_length(&routes, 0);
	path = top_k_walk(&routes, 0);
	for (uint32 i = 0; i < path.count; i++)
		margin += fabs(path.steps[i].weight) / path.count;

	request.scope = SCOPE_ROUTES;
	query.k = has_k ? query.k : 1;
	for (int i = 0; i < MAX_PROBES && bound == INFINITY &&
					(has_k || query.within < INFINITY);
		 i++)
	{
		request.radius = shortest_length + margin;
		margin *= 4;
		call_fetch_graph(call, fcinfo, &request);
		if (call_has_whole(call))
			return;
		if (probe_routes(call, fcinfo, query, &routes))
			bound = has_k && routes.count == query.k
						? route_length(&routes, routes.count - 1)
						: route_length(&routes, 0) + query.within;
	}
	if (bound > request.radius || bound == INFINITY)
	{
		request.radius = bound;
		call_fetch_graph(call, fcinfo, &request);
	}
}

static void *
begin_routes(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	RoutesQuery query = read_limits(fcinfo);
	RouteEnds ends;
	RankedSteps *rows;

	if (PG_ARGISNULL(ARG_SOURCE) || PG_ARGISNULL(ARG_TARGET))
		return NULL;
	fetch_for_routes(call, fcinfo, direction, query);
	if (!route_arguments(call, fcinfo, ARG_TARGET, true, &ends))
		return NULL;
	rows = call_alloc(call, sizeof(RankedSteps));
	rows->steps.start = ends.source_id;
	if (ends.source == NO_NODE)
		rows->rank = 1; /* the empty walk in rows->steps is the only route */
	else
		rank_routes(call, query, &ends, &rows->walks);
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
