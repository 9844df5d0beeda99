/*
 * fetch_graph.c
 *	  Turning a function's arguments into a request for a graph.
 */
#include "postgres.h"

#include "utils/builtins.h"

#include "pg/call/function.h"
#include "pg/host/settings.h"
#include "pg/index/read/fetch.h"

/* A request for a graph, while its sources and targets are being parsed. */
typedef struct PendingFetch
{
	Call *call;
	LoadRequest load;
	GraphRequest request; /* filled in as the arguments are parsed */
} PendingFetch;

/*
 * Tells parse_ids whether text that looks like a list is really one id.  This
 * may give up on the index and load the table.
 */
static bool
is_node(Id id, void *arg)
{
	const PendingFetch *fetch = arg;
	GraphCache *cache = &fetch->call->cache;
	GraphRequest request = fetch->request;

	request.scope = SCOPE_NODES;
	request.sources = (IdList){&id, 1};
	cache_fetch(cache, &fetch->load, &request);
	return graph_find(cache->loaded.graph, id) != NO_NODE;
}

/* Returns an argument's ids; none if it is absent or NULL. */
static IdList
id_list_argument(PendingFetch *fetch, FunctionCallInfo fcinfo, int argno)
{
	Call *call = fetch->call;

	if (argno == 0 || argno >= PG_NARGS() || PG_ARGISNULL(argno))
		return (IdList){NULL, 0};
	return parse_ids(call, fcinfo, argno, &call->cache.loaded.ids, is_node,
					 fetch);
}

static void
fetch_graph(Call *call, FunctionCallInfo fcinfo,
			const GraphArguments *arguments)
{
	GraphCache *cache = &call->cache;
	PendingFetch fetch = {.call = call,
						  .load = {text_to_cstring(PG_GETARG_TEXT_PP(0)),
								   arguments->direction, call->id_type,
								   arguments->with_edge_id}};
	GraphRequest *request = &fetch.request;

	cache_open(cache, &fetch.load);
	if (!cache_uses_index(cache))
		return;

	*request =
		(GraphRequest){.scope = arguments->scope,
					   .direction = arguments->direction,
					   .tagged = cache->match.edge_id != 0,
					   .refuses_negatives = grsp_algorithm == METHOD_DIJKSTRA,
					   .radius = arguments->radius,
					   .k = arguments->k};
	request->sources =
		id_list_argument(&fetch, fcinfo, arguments->sources_argno);
	request->targets =
		id_list_argument(&fetch, fcinfo, arguments->targets_argno);
	cache_fetch(cache, &fetch.load, request);
	if (cache->stats.used_hierarchy)
		stats_add_method(&call->stats, "hierarchy", 0);

	if (request->sources.ids != NULL)
		host_free(&call->arena.host, request->sources.ids);
	if (request->targets.ids != NULL)
		host_free(&call->arena.host, request->targets.ids);
}

/* Builds a graph of the array of rows, in place of the previous call's. */
static void
load_rows(Call *call, FunctionCallInfo fcinfo, const GraphArguments *arguments)
{
	GraphCache *cache = &call->cache;

	arena_reset(&cache->arena);
	cache->key.direction = arguments->direction;
	cache->whole = cache->loaded.graph = read_row_array(
		PG_GETARG_DATUM(0), call->id_type, arguments->with_edge_id,
		arguments->direction, &cache->arena, &cache->loaded.ids);
	cache->solver = solver_create(cache->whole);
}

void
call_fetch_graph(Call *call, FunctionCallInfo fcinfo,
				 const GraphArguments *arguments)
{
	CallStats *stats = &call->stats;
	instr_time start = stats_start_timer(stats);

	stats->peak_memory = call_peak_memory(call);
	if (call->takes_rows)
		load_rows(call, fcinfo, arguments);
	else
		fetch_graph(call, fcinfo, arguments);
	stats_stop_timer(stats, start, &stats->load_time);
}

void
resolve_edge_ids(Call *call, Step *steps, uint32 count)
{
	const IndexMatch *match = &call->cache.match;

	if (match->edge_id != 0 && count > 0)
		fetch_edge_ids(match, steps, count, &call->arena.host);
}
