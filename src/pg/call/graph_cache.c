/*
 * graph_cache.c
 *	  Choosing whether to search the index, copy it, or read the table.
 *
 * A cache belongs to one call in one executing plan, and ends with it.  All of
 * that execution reads in one snapshot, so no write can make the graph stale.
 * What can change between calls is the session, by set_config or between two
 * fetches from a cursor.
 *
 * No graph is kept across statements.  Neither snapshots nor triggers show
 * every change: think of savepoints, TRUNCATE, and writes to a partition.  Only
 * an index sees them all.
 */
#include "postgres.h"

#include "access/xact.h"
#include <math.h>

#include "catalog/namespace.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "parser/parse_expr.h"
#include "parser/parser.h"
#include "storage/bufmgr.h"
#include "utils/guc.h"
#include "utils/memutils.h"
#include "utils/rls.h"
#include "utils/snapmgr.h"

#include "pg/call/graph_cache.h"

/*
 * Serializes the settings that are not at their defaults, as for a parallel
 * worker.
 */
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

bool
cache_key_fits(const CacheKey *key, const char *argument, Direction direction)
{
	return SubTransactionIsActive(key->subtransaction) &&
		   key->direction == direction && key->user == GetUserId() &&
		   key->row_security == row_security &&
		   key->standard_strings == standard_conforming_strings &&
		   key->null_equals == Transform_null_equals &&
		   strcmp(key->edges, argument) == 0 &&
		   strcmp(key->search_path, namespace_search_path) == 0 &&
		   (key->settings == NULL || same_settings(key));
}

void
cache_init(GraphCache *cache, MemoryContext parent, MemoryBudget *budget)
{
	cache->key_context =
		AllocSetContextCreate(parent, "grsp graph key", ALLOCSET_SMALL_SIZES);
	arena_create(&cache->arena, parent, "grsp graph", budget);
	arena_create(&cache->subgraph_arena, parent, "grsp graph part", budget);
}

CacheKey
make_cache_key(const char *argument, Direction direction, char volatility)
{
	CacheKey key = {.edges = pstrdup(argument),
					.direction = direction,
					.user = GetUserId(),
					.search_path = pstrdup(namespace_search_path),
					.row_security = row_security,
					.standard_strings = standard_conforming_strings,
					.null_equals = Transform_null_equals,
					.subtransaction = TopSubTransactionId};

	if (GetActiveSnapshot()->curcid != GetCurrentCommandId(false))
		key.subtransaction = GetCurrentSubTransactionId();
	if (volatility == PROVOLATILE_STABLE)
		key.settings = serialize_settings(&key.settings_size);
	return key;
}

/* Makes "graph" the cache's whole graph, and the graph of this call. */
static void
use_whole(GraphCache *cache, Graph *graph)
{
	if (graph != cache->whole)
		cache->whole_solver = solver_create(graph);
	cache->loaded.graph = cache->whole = graph;
	cache->solver = cache->whole_solver;
}

/*
 * Empties the cache, and then matches an index or else loads the table.  A
 * "reason" that is not NULL rules out any index, and is what EXPLAIN shows.
 */
static void
reopen(GraphCache *cache, const LoadRequest *load, const char *reason)
{
	Filter *filter = &cache->match.filter;
	EdgeQuery query;

	cache->valid = false;
	cache->whole = NULL;
	cache->avoidable_work = cache->work_of_table = 0;
	arena_reset(&cache->subgraph_arena);
	arena_reset(&cache->arena);

	SPI_connect();
	query =
		load->prepared != NULL
			? *load->prepared
			: prepare_edges(load->edges, load->caller_type, load->with_edge_id);
	if (reason == NULL)
		reason = match_index(&query, false, &cache->match);
	else
		cache->match = (IndexMatch){0};
	cache->loaded = (LoadedGraph){NULL, query.layout.ids};
	if (!cache_uses_index(cache))
	{
		cache->stats.table_reads++;
		strlcpy(cache->stats.reason, reason, sizeof(cache->stats.reason));
		cache->loaded.graph =
			read_graph(&query, load->direction, &cache->arena);
	}

	MemoryContextReset(cache->key_context);
	MemoryContextSwitchTo(cache->key_context);
	filter->plan = copyObject(filter->plan);
	cache->key = make_cache_key(load->edges, load->direction, query.volatility);
	SPI_finish(); /* switches back to the caller's context */

	if (!cache_uses_index(cache))
		use_whole(cache, cache->loaded.graph);
	cache->valid = query.volatility != PROVOLATILE_VOLATILE;
}

void
cache_open(GraphCache *cache, const LoadRequest *load)
{
	/*
	 * Match again if the filter is stale, unless that would discard a whole
	 * graph.  In that case open_match refuses the filter later.
	 */
	if (!cache->valid ||
		!cache_key_fits(&cache->key, load->edges, load->direction) ||
		(cache->whole == NULL && filter_is_stale(&cache->match.filter)))
		reopen(cache, load, NULL);
}

/*
 * Returns the limit on the work of the next search of the index, in the units
 * of cost_model.h.
 *
 * Many small calls in one statement may be cheaper in memory.  So with no whole
 * graph yet, there is no limit until the whole graph would have saved nearly
 * the work of reading the table, and then the limit is 0.  With the whole graph
 * at hand, the limit is a small share of the last solve's work, so that a
 * failed search wastes little.
 */
static uint64
search_limit(const GraphCache *cache)
{
	if (cache->whole != NULL)
		return solver_effort(cache->whole_solver)->work / SOLVER_WORK_PER_UNIT;
	return cache->avoidable_work <=
				   cache->work_of_table - cache->work_of_table / SEARCH_DIVISOR
			   ? UINT64_MAX
			   : 0;
}

/*
 * Estimates the work of solving the request on the whole graph, given its
 * subgraph.  On a map, a solve scans about the square of a path's edges before
 * it reaches the target.  With negative weights it cannot stop there.
 */
static uint64
work_in_memory(const GraphRequest *request, const Graph *subgraph,
			   uint64 table_work)
{
	uint64 full_solve = table_work / SEARCH_DIVISOR;

	if (subgraph == NULL ||
		(request->scope != SCOPE_PATHS && request->scope != SCOPE_MATRIX))
		return 0;
	if (subgraph->negative)
		return full_solve;
	return Min((uint64) subgraph->edges * subgraph->edges, full_solve);
}

/* Gets the call's graph by a search of the index, or returns false. */
static bool
try_subgraph(GraphCache *cache, OpenIndex *open, const GraphRequest *request)
{
	FetchWork work = {.limit = search_limit(cache)};
	Graph *graph;
	uint64 done;

	if (request->scope == SCOPE_ALL || work.limit < WORK_PER_SUBGRAPH)
		return false;
	graph = fetch_subgraph(open, request, &cache->subgraph_arena, &work);
	done = work.done + WORK_PER_SUBGRAPH + cache->match.filter.startup_work;
	cache->avoidable_work +=
		done - Min(done, work_in_memory(request, graph, work.of_table));
	cache->work_of_table = work.of_table;
	cache->stats.nodes_scanned += work.scans;
	if (graph == NULL)
		return false;
	cache->stats.searches += request->scope != SCOPE_NODES;
	cache->stats.used_hierarchy |= work.used_hierarchy;
	cache->loaded.graph = graph;
	cache->solver = solver_create(graph);
	return true;
}

/*
 * A whole tree needs the edge ids of rows on every page of the table.  Where
 * the rows are narrow, reading those takes as long as loading them all.
 */
static bool
edge_ids_outweigh_copy(const GraphRequest *request, Relation table)
{
	double rows = table->rd_rel->reltuples;

	return request->tagged && request->scope == SCOPE_RADIUS &&
		   request->radius == INFINITY && rows > MIN_CATCH_UP_WORK &&
		   rows > (double) WORK_PER_BLOCK * table->rd_rel->relpages;
}

/*
 * Gets the whole graph, by copying the index unless the cache has it.  Returns
 * false if the table must be read instead.
 */
static bool
try_copy(GraphCache *cache, OpenIndex *open, const GraphRequest *request)
{
	Graph *graph = cache->whole;

	if (graph == NULL && edge_ids_outweigh_copy(request, open->table))
		open->declined = "a whole tree needs edge ids from all over the table";
	else if (graph == NULL)
	{
		graph =
			fetch_all(open, request->direction, request->tagged, &cache->arena);
		cache->stats.copies += graph != NULL;
		cache->index_calls_left =
			(WORK_PER_LOAD +
			 (uint64) WORK_PER_BLOCK * RelationGetNumberOfBlocks(open->table)) /
			WORK_PER_CALL;
	}
	if (graph != NULL)
		use_whole(cache, graph);
	return graph != NULL;
}

/*
 * Should this call open the index?  If the whole graph is cached and solves are
 * too small for any search to be tried, the index only adds a cost to each
 * call.  Once those costs add up to that of a load, the table is read.
 */
static bool
index_is_worthwhile(GraphCache *cache)
{
	return cache->whole == NULL || search_limit(cache) >= WORK_PER_SUBGRAPH ||
		   cache->index_calls_left-- > 0;
}

/*
 * Gets the call's graph from the open index, and closes the index.  Returns
 * NULL, or else the reason why the table has to be read.
 */
static const char *
fetch_from_index(GraphCache *cache, OpenIndex *open,
				 const GraphRequest *request)
{
	bool restricted = !may_read_all(open->table, open->index);
	bool fetched = false;

	/* SCOPE_ALL is for grsp_explain, whose figures would reveal hidden rows. */
	if (restricted && request->scope == SCOPE_ALL)
		open->declined = "the index has rows that the user may not read";
	else
		fetched = try_subgraph(cache, open, request) ||
				  try_copy(cache, open, request);
	cache->stats.restricted |= restricted;
	if (open->slow_reason != NULL)
		cache->stats.slow_reason = open->slow_reason;
	if (fetched)
		cache->stats.index = cache->match.index;
	close_match(open, fetched && request->scope != SCOPE_NODES);
	return fetched ? NULL : open->declined;
}

void
cache_fetch(GraphCache *cache, const LoadRequest *load,
			const GraphRequest *request)
{
	const char *reason = "many small calls are cheaper without the index";
	OpenIndex open;

	if (!cache_uses_index(cache))
		return;
	if (cache->subgraph_arena.used > 0)
		arena_reset(&cache->subgraph_arena);
	if (index_is_worthwhile(cache))
		reason = open_match(&cache->match, &open)
					 ? fetch_from_index(cache, &open, request)
					 : "the table or its index changed between two calls";
	if (reason != NULL)
		reopen(cache, load, reason);
}
