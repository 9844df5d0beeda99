/*
 * turn_route.c
 *	  grsp_turn_route(edges, turns, source, target, direction, u_turn_cost)
 */
#include "postgres.h"

#include "catalog/pg_proc.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

#include "pg/call/function.h"
#include "pg/index/read/fetch.h"

enum
{
	ARG_TURNS = 1,
	ARG_START,
	ARG_TARGET,
	ARG_DIRECTION,
	ARG_U_TURN_COST
};

/* The turns, which are kept between calls for as long as edges would be. */
typedef struct TurnCache
{
	bool valid;
	CacheKey key;
	Arena arena; /* holds the key's strings too */
	Turns turns;
} TurnCache;

static const Turns *
turns_argument(Call *call, FunctionCallInfo fcinfo, Direction direction)
{
	TurnCache *cache = call->kept;
	char *argument = PG_ARGISNULL(ARG_TURNS)
						 ? NULL
						 : text_to_cstring(PG_GETARG_TEXT_PP(ARG_TURNS));
	char volatility = PROVOLATILE_VOLATILE;

	if (cache == NULL)
	{
		MemoryContext context = fcinfo->flinfo->fn_mcxt;

		cache = MemoryContextAllocZero(context, sizeof(TurnCache));
		arena_create(&cache->arena, context, "grsp turns", &call->budget);
		call->kept = cache;
	}
	if (cache->valid && argument != NULL &&
		cache_key_fits(&cache->key, argument, direction))
		return &cache->turns;

	cache->valid = false;
	arena_reset(&cache->arena);
	call->budget.advice =
		"Pass fewer turns, or have a superuser raise grsp.max_memory.";
	turns_init(&cache->turns, &cache->arena.host, direction);
	if (argument != NULL)
		volatility = read_turns(argument, &cache->turns, &call->budget);
	turns_finish(&cache->turns);
	call->budget.advice = NULL;

	if (volatility != PROVOLATILE_VOLATILE)
	{
		MemoryContext old = MemoryContextSwitchTo(cache->arena.context);

		cache->key = make_cache_key(argument, direction, volatility);
		MemoryContextSwitchTo(old);
		cache->valid = true;
	}
	return &cache->turns;
}

/* Finds the best walk in the call's graph. */
static TurnRoute
find_turn_route(Call *call, TurnQuery query, const RouteEnds *ends)
{
	EdgeIdReader reader;
	TurnRoute route;
	Outcome outcome;

	query.source = ends->source;
	query.target = ends->target;
	if (cache_uses_index(&call->cache))
	{
		edge_ids_begin(&reader, &call->cache.match);
		query.edge_id = edge_ids_read;
		query.arg = &reader;
	}
	outcome = turn_route_solve(call->cache.solver, call->cache.loaded.graph,
							   &call->arena.host, &query, &route);
	if (query.edge_id != NULL)
		edge_ids_end(&reader);
	require_solved(call, outcome);
	stats_add_method(&call->stats, "turn_search", route.scans);
	return route;
}

static void *
begin_turn_route(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	TurnQuery query = {.method = grsp_algorithm,
					   .u_turn_cost = distance_argument(fcinfo, ARG_U_TURN_COST,
														"u_turn_cost")};
	RouteFetch fetch = {.request = {.scope = SCOPE_PATHS,
									.direction = direction,
									.with_edge_id = true,
									.sources_argno = ARG_START,
									.targets_argno = ARG_TARGET}};
	Steps *steps = call_alloc(call, sizeof(Steps));
	RouteEnds ends;
	TurnRoute route;

	if (query.u_turn_cost < 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("u_turn_cost must not be negative"));
	if (PG_ARGISNULL(ARG_START) || PG_ARGISNULL(ARG_TARGET))
		return NULL;
	query.turns = turns_argument(call, fcinfo, direction);
	call_fetch_graph(call, fcinfo, &fetch.request);
	if (call->cache.loaded.graph->tags == NULL)
		ereport(
			ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
			errmsg("could not find the id column of the edges"),
			errdetail("A turn names its edges by their ids."),
			errhint("Give the edges an integer column named id or edge_id."));

	do
	{
		if (!route_arguments(call, fcinfo, ARG_TARGET, fetch.probes == 0,
							 &ends))
			return NULL;
		steps->start = ends.source_id;
		if (ends.source == NO_NODE)
			return steps;
		route = find_turn_route(call, query, &ends);
	} while (!route.unhindered && fetch_more_routes(call, fcinfo, &fetch,
													ends.target, route.length));

	if (!route.found)
		return NULL;
	if (!isfinite(route.length))
		require_solved(call, OUT_OF_RANGE);
	begin_steps(call, steps, route.walk, FIRST_STEP_OF_ROUTE);
	return steps;
}

static double
estimate_steps(const PlannedCall *call)
{
	lock_table_argument(call, ARG_TURNS);
	return estimate_route_edges(call);
}

SET_FUNCTION(grsp_turn_route, .begin = begin_turn_route, .next = next_step,
			 .estimate_rows = estimate_steps, .takes_turns = true);
