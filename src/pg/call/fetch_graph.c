/*
 * fetch_graph.c
 *	  The one place where a function asks for its graph.
 */
#include "postgres.h"

#include "utils/builtins.h"

#include "pg/call/arguments.h"
#include "pg/call/fetch_graph.h"
#include "pg/host/settings.h"
#include "pg/index/read/edge_ids.h"

typedef struct Asking
{
	Call *call;
	LoadRequest request;
	GraphRequest need; /* but for its scope and ids */
} Asking;

static bool
is_node(Id id, void *arg)
{
	const Asking *asking = arg;
	GraphCache *cache = &asking->call->cache;
	GraphRequest need = asking->need;

	need.scope = SCOPE_NODES;
	need.sources = (IdList){&id, 1};
	if (cache_uses_index(cache))
		cache_supply(cache, &asking->request, &need);
	return graph_find(cache->loaded.graph, id) != NO_NODE;
}

static IdList
ids_in(Asking *asking, FunctionCallInfo fcinfo, int argno)
{
	Call *call = asking->call;

	if (argno == 0 || argno >= PG_NARGS() || PG_ARGISNULL(argno))
		return (IdList){NULL, 0};
	return parse_ids(call, fcinfo, argno, &call->cache.loaded.ids, is_node,
					 asking);
}

void
call_fetch_graph(Call *call, FunctionCallInfo fcinfo,
				 const GraphArguments *question)
{
	GraphCache *cache = &call->cache;
	Asking asking = {.call = call,
					 .request = {text_to_cstring(PG_GETARG_TEXT_PP(0)),
								 question->direction, call->id_type,
								 question->with_edge_id}};
	GraphRequest need;

	cache_open(cache, &asking.request);
	if (!cache_uses_index(cache))
		return;

	need = asking.need =
		(GraphRequest){.scope = question->scope,
					   .direction = question->direction,
					   .tagged = cache->match.edge_id != 0,
					   .refuses_negatives = grsp_algorithm == METHOD_DIJKSTRA,
					   .radius = question->radius};
	need.sources = ids_in(&asking, fcinfo, question->sources);
	need.targets = ids_in(&asking, fcinfo, question->targets);
	if (cache_uses_index(cache))
		cache_supply(cache, &asking.request, &need);

	if (need.sources.ids != NULL)
		host_free(&call->arena.host, need.sources.ids);
	if (need.targets.ids != NULL)
		host_free(&call->arena.host, need.targets.ids);
}

void
resolve_edge_ids(Call *call, Step *steps, uint32 count)
{
	const IndexMatch *match = &call->cache.match;

	if (match->edge_id != 0 && count > 0)
		fetch_edge_ids(match, steps, count, &call->arena.host);
}
