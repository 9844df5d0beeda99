/*
 * graph_cache.c
 *	  Keeping a graph from one call to the next within a statement.
 *
 * A cache belongs to one call in one executing plan, and ends with it.  All of
 * that execution reads in one snapshot, so no write can make the graph stale.
 * What can change between calls is the session, by set_config or between two
 * fetches from a cursor.
 *
 * No graph is kept across statements.  Neither snapshots nor triggers show
 * every change: think of savepoints, TRUNCATE, and writes to a partition.  That
 * takes an index.
 */
#include "postgres.h"

#include "catalog/namespace.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "parser/parse_expr.h"
#include "parser/parser.h"
#include "storage/bufmgr.h"
#include "utils/guc.h"
#include "utils/memutils.h"
#include "utils/rls.h"

#include "pg/call/graph_cache.h"

/*
 * Once the whole graph is at hand, a search on the pages gets so small a share
 * of the last solve's work that it is no great loss if it fails.
 */
#define SOLVER_WORK_PER_UNIT 24

/* Every setting that is not at its default, as parallel workers get them. */
static char *
serialize_settings(Size *size)
{
	char *settings;

	*size = EstimateGUCStateSpace();
	settings = palloc0(*size);
	SerializeGUCState(*size, settings);
	return settings;
}

static bool
same_settings(const CacheKey *key)
{
	Size size;
	char *settings = serialize_settings(&size);
	bool same = size == key->settings_size &&
				memcmp(settings, key->settings, size) == 0;

	pfree(settings);
	return same;
}

static bool
is_current(const GraphCache *cache, const LoadRequest *request)
{
	const CacheKey *key = &cache->key;

	return cache->valid && cache->loaded.volatility != PROVOLATILE_VOLATILE &&
		   key->direction == request->direction && key->user == GetUserId() &&
		   key->row_security == row_security &&
		   key->standard_strings == standard_conforming_strings &&
		   key->null_equals == Transform_null_equals &&
		   strcmp(key->edges, request->edges) == 0 &&
		   strcmp(key->search_path, namespace_search_path) == 0 &&
		   (key->settings == NULL || same_settings(key));
}

void
cache_init(GraphCache *cache, MemoryContext parent, MemoryBudget *budget)
{
	cache->key_context =
		AllocSetContextCreate(parent, "grsp graph key", ALLOCSET_SMALL_SIZES);
	arena_create(&cache->arena, parent, "grsp graph", budget);
	arena_create(&cache->part_arena, parent, "grsp graph part", budget);
}

static void
remember_key(GraphCache *cache, const LoadRequest *request)
{
	MemoryContext old = MemoryContextSwitchTo(cache->key_context);
	CacheKey *key = &cache->key;

	MemoryContextReset(cache->key_context);
	*key = (CacheKey){.edges = pstrdup(request->edges),
					  .direction = request->direction,
					  .user = GetUserId(),
					  .search_path = pstrdup(namespace_search_path),
					  .row_security = row_security,
					  .standard_strings = standard_conforming_strings,
					  .null_equals = Transform_null_equals};
	if (cache->loaded.volatility == PROVOLATILE_STABLE)
		key->settings = serialize_settings(&key->settings_size);
	MemoryContextSwitchTo(old);
}

static void
use_whole(GraphCache *cache, Graph *graph)
{
	if (graph != cache->whole)
		cache->whole_solver = solver_create(graph);
	cache->loaded.graph = cache->whole = graph;
	cache->solver = cache->whole_solver;
}

static void
open_anew(GraphCache *cache, const LoadRequest *request, bool try_index)
{
	EdgeQuery query;

	cache->valid = false;
	cache->whole = NULL;
	cache->work_on_parts = cache->work_of_table = 0;
	arena_reset(&cache->part_arena);
	arena_reset(&cache->arena);

	SPI_connect();
	query = prepare_edges(request->edges, request->caller_type,
						  request->with_edge_id);
	cache->match = try_index ? match_index(&query, NULL) : (IndexMatch){0};
	cache->loaded = (LoadedGraph){NULL, query.layout.ids, query.volatility};
	if (!cache_uses_index(cache))
		cache->loaded.graph =
			read_graph(&query, request->direction, &cache->arena);
	SPI_finish();

	if (!cache_uses_index(cache))
		use_whole(cache, cache->loaded.graph);
	remember_key(cache, request);
	cache->valid = true;
}

void
cache_open(GraphCache *cache, const LoadRequest *request)
{
	if (!is_current(cache, request))
		open_anew(cache, request, true);
}

/*
 * Many small questions in one statement may be cheaper in memory.  So once the
 * parts have cost nearly as much as reading the table, the whole is fetched.
 */
static uint64
allowance_for_part(const GraphCache *cache)
{
	if (cache->whole != NULL)
		return solver_effort(cache->whole_solver)->work / SOLVER_WORK_PER_UNIT;
	return cache->work_on_parts <= cache->work_of_table / 4 * 3 ? UINT64_MAX
																: 0;
}

static bool
supply_part(GraphCache *cache, const OpenIndex *open, const GraphRequest *need)
{
	PartWork work = {.allowed = allowance_for_part(cache)};
	Graph *graph;

	if (need->scope == SCOPE_ALL || work.allowed < WORK_PER_SUBGRAPH)
		return false;
	graph = fetch_subgraph(open, need, &cache->part_arena, &work);
	cache->work_on_parts += work.done + WORK_PER_SUBGRAPH;
	cache->work_of_table = work.of_table;
	if (graph == NULL)
		return false;
	cache->loaded.graph = graph;
	cache->solver = solver_create(graph);
	return true;
}

static bool
supply_whole(GraphCache *cache, const OpenIndex *open, const GraphRequest *need)
{
	Graph *graph = cache->whole;

	if (graph == NULL)
	{
		graph = fetch_all(open, need->direction, need->tagged, &cache->arena);
		cache->calls_left =
			(WORK_PER_LOAD +
			 (uint64) WORK_PER_BLOCK * RelationGetNumberOfBlocks(open->table)) /
			WORK_PER_CALL;
	}
	if (graph != NULL)
		use_whole(cache, graph);
	return graph != NULL;
}

/*
 * Where solves are too small for any part to be tried, the index only adds to
 * each call.  Once that has cost as much as reading the table, that is done.
 */
static bool
index_is_worthwhile(GraphCache *cache)
{
	return cache->whole == NULL ||
		   allowance_for_part(cache) >= WORK_PER_SUBGRAPH ||
		   cache->calls_left-- > 0;
}

void
cache_supply(GraphCache *cache, const LoadRequest *request,
			 const GraphRequest *need)
{
	OpenIndex open;
	bool supplied = false;

	if (cache->part_arena.used > 0)
		arena_reset(&cache->part_arena);
	if (index_is_worthwhile(cache) && open_match(&cache->match, &open))
	{
		supplied =
			supply_part(cache, &open, need) || supply_whole(cache, &open, need);
		close_match(&open, supplied && need->scope != SCOPE_NODES);
	}
	if (!supplied)
		open_anew(cache, request, false);
}
