/*
 * routes.c
 *	  grsp_routes(edges, source, target, k, direction, max_edges, within)
 */
#include "postgres.h"

#include <math.h>

#include "pg/call/arguments.h"
#include "pg/call/limits.h"
#include "pg/call/module.h"
#include "pg/call/solver_errors.h"
#include "pg/call/fetch_graph.h"
#include "pg/call/step_columns.h"
#include "core/questions/yen.h"

SQL_FUNCTION(grsp_routes);

enum
{
	ARG_SOURCE = 1,
	ARG_TARGET,
	ARG_K,
	ARG_DIRECTION,
	ARG_MAX_EDGES,
	ARG_WITHIN
};

enum
{
	COLUMN_ROUTE,
	COLUMN_STEP /* and the rest of put_next_step */
};

#define MAX_PROBES 3

typedef struct RouteRows
{
	TopK routes;
	uint32 number; /* of the route in "steps" */
	Steps steps;
} RouteRows;

static RoutesQuery
read_limits(FunctionCallInfo fcinfo)
{
	RoutesQuery question = {.method = grsp_algorithm};

	if (PG_ARGISNULL(ARG_K) && PG_ARGISNULL(ARG_MAX_EDGES) &&
		PG_ARGISNULL(ARG_WITHIN))
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("at least one of k, max_edges and within must be given"),
			errhint(
				"Pass k => 10 for the ten shortest routes, or within => 0 for all that tie with the shortest."));

	question.k = count_argument(fcinfo, ARG_K, "k");
	question.max_edges = count_argument(fcinfo, ARG_MAX_EDGES, "max_edges");
	question.within = distance_argument(fcinfo, ARG_WITHIN, "within");
	if (question.within < 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("within must not be negative"));
	return question;
}

static void
rank_routes(Call *call, RoutesQuery question, const IdSet *source,
			const IdSet *target, TopK *routes)
{
	question.source = source->known.nodes[0];
	question.target = target->known.nodes[0];
	call->budget.advice =
		question.k == UNLIMITED
			? "Set k to limit the number of routes, pass a lower max_edges or within, or have a superuser raise grsp.max_memory."
			: "Pass a lower k, max_edges or within, or have a superuser raise grsp.max_memory.";
	require_solved(call, yen_solve(call->cache.solver, call->cache.loaded.graph,
								   &call->arena.host, &question, routes));
}

/*
 * The routes in the part of the graph that is loaded.  False if there are none.
 */
static bool
probe_routes(Call *call, FunctionCallInfo fcinfo, RoutesQuery question,
			 TopK *routes)
{
	IdSet source = ids_argument(call, fcinfo, ARG_SOURCE);
	IdSet target = ids_argument(call, fcinfo, ARG_TARGET);

	if (source.known.count == 0 || target.known.count == 0 ||
		source.known.nodes[0] == target.known.nodes[0])
		return false;
	rank_routes(call, question, &source, &target, routes);
	return routes->count > 0;
}

static double
route_length(const TopK *routes, uint32 place)
{
	Walk walk = top_k_walk(routes, place);

	return walk.steps[walk.count - 1].distance;
}

/*
 * The routes in any part of the graph bound the length of those that are
 * wanted, and all that lies within that bound is enough to find them.  So an
 * index is asked for a shortest path, then for ever more around the source
 * until there is a bound, and then for what is within it.
 */
static void
load_for_routes(Call *call, FunctionCallInfo fcinfo, Direction direction,
				RoutesQuery question)
{
	RoutesQuery shortest = {
		.method = question.method, .k = 1, .max_edges = UNLIMITED};
	bool counted = question.k != UNLIMITED;
	GraphArguments load = {.scope = SCOPE_PATHS,
						   .direction = direction,
						   .with_edge_id = true,
						   .sources = ARG_SOURCE,
						   .targets = ARG_TARGET};
	double bound = INFINITY;
	double reach = 0;
	double least;
	TopK routes;
	Walk path;

	call_fetch_graph(call, fcinfo, &load);
	if (call_has_whole(call) || !probe_routes(call, fcinfo, shortest, &routes))
		return;
	least = route_length(&routes, 0);
	path = top_k_walk(&routes, 0);
	for (uint32 i = 0; i < path.count; i++)
		reach += fabs(path.steps[i].weight) / path.count;

	load.scope = SCOPE_RADIUS;
	question.k = counted ? question.k : 1;
	for (int i = 0; i < MAX_PROBES && bound == INFINITY &&
					(counted || question.within < INFINITY);
		 i++)
	{
		load.radius = least + reach;
		reach *= 4;
		call_fetch_graph(call, fcinfo, &load);
		if (call_has_whole(call))
			return;
		if (probe_routes(call, fcinfo, question, &routes))
			bound = counted && routes.count == question.k
						? route_length(&routes, routes.count - 1)
						: route_length(&routes, 0) + question.within;
	}
	if (bound > load.radius || bound == INFINITY)
	{
		load.radius = bound;
		call_fetch_graph(call, fcinfo, &load);
	}
}

static void *
begin_routes(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	RoutesQuery question = read_limits(fcinfo);
	IdSet source;
	IdSet target;
	RouteRows *rows;

	if (PG_ARGISNULL(ARG_SOURCE) || PG_ARGISNULL(ARG_TARGET))
		return NULL;
	load_for_routes(call, fcinfo, direction, question);
	source = sources_argument(call, fcinfo);
	target = targets_argument(call, fcinfo);
	rows = call_alloc(call, sizeof(RouteRows));
	rows->number = 1;

	if (source.isolated.count > 0)
	{
		rows->steps.start = ids_get(&source.isolated, 0);
		return ids_find(&target.isolated, rows->steps.start) != NO_NODE ? rows
																		: NULL;
	}
	if (target.isolated.count > 0)
		return NULL;

	rank_routes(call, question, &source, &target, &rows->routes);
	if (rows->routes.count == 0)
		return NULL;

	rows->steps.start = id_of(call, source.known.nodes[0]);
	begin_steps(call, &rows->steps, top_k_walk(&rows->routes, 0), 0);
	return rows;
}

static bool
next_route_step(Call *call, void *state, Row *row)
{
	RouteRows *rows = state;

	while (!put_next_step(call, row, COLUMN_STEP, &rows->steps))
	{
		if (rows->number >= rows->routes.count)
			return false;
		begin_steps(call, &rows->steps,
					top_k_walk(&rows->routes, rows->number++), 0);
	}
	row->values[COLUMN_ROUTE] = Int32GetDatum((int32) rows->number);
	return true;
}

Datum
grsp_routes(PG_FUNCTION_ARGS)
{
	return return_rows(fcinfo, begin_routes, next_route_step);
}
