/*
 * routes.c
 *	  grsp_routes(edges, source, target, k, direction, max_edges, within)
 */
#include "postgres.h"

#include <math.h>

#include "functions/arguments.h"
#include "functions/limits.h"
#include "functions/module.h"
#include "functions/outcome.h"
#include "functions/question.h"
#include "functions/steps.h"
#include "solve/routes.h"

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

typedef struct RouteRows
{
	Ranking routes;
	uint32 number; /* of the route in "steps" */
	Steps steps;
} RouteRows;

static RoutesQuestion
read_limits(FunctionCallInfo fcinfo)
{
	RoutesQuestion question = {.method = grsp_algorithm};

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

static void *
begin_routes(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	RoutesQuestion question = read_limits(fcinfo);
	IdSet source;
	IdSet target;
	RouteRows *rows;

	if (PG_ARGISNULL(ARG_SOURCE) || PG_ARGISNULL(ARG_TARGET))
		return NULL;
	call_load(call, fcinfo,
			  &(Question){.scope = SCOPE_AROUND,
						  .direction = direction,
						  .with_edge_id = true,
						  .sources = ARG_SOURCE,
						  .targets = ARG_TARGET,
						  .radius = INFINITY});
	source = sources_argument(call, fcinfo);
	target = targets_argument(call, fcinfo);
	rows = call_alloc(call, sizeof(RouteRows));
	rows->number = 1;

	if (source.strays.count > 0)
	{
		rows->steps.start = ids_get(&source.strays, 0);
		return ids_find(&target.strays, rows->steps.start) != NO_NODE ? rows
																	  : NULL;
	}
	if (target.strays.count > 0)
		return NULL;

	question.source = source.known.nodes[0];
	question.target = target.known.nodes[0];
	call->budget.advice =
		PG_ARGISNULL(ARG_K)
			? "Set k to limit the number of routes, pass a lower max_edges or within, or have a superuser raise grsp.max_memory."
			: "Pass a lower k, max_edges or within, or have a superuser raise grsp.max_memory.";
	require_solved(call,
				   routes_solve(call->cache.solver, call->cache.loaded.graph,
								&call->arena.host, &question, &rows->routes));
	if (rows->routes.count == 0)
		return NULL;

	rows->steps.start = id_of(call, question.source);
	begin_steps(call, &rows->steps, ranking_walk(&rows->routes, 0), 0);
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
					ranking_walk(&rows->routes, rows->number++), 0);
	}
	row->values[COLUMN_ROUTE] = Int32GetDatum((int32) rows->number);
	return true;
}

Datum
grsp_routes(PG_FUNCTION_ARGS)
{
	return return_rows(fcinfo, begin_routes, next_route_step);
}
