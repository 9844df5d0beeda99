/*
 * graph_cache.h
 *	  Keeping a graph from one call to the next within a statement.
 */
#ifndef GRSP_GRAPH_CACHE_H
#define GRSP_GRAPH_CACHE_H

#include "pg/index/read/match.h"
#include "pg/index/read/fetch.h"
#include "pg/load/load.h"
#include "core/solver/solver.h"

typedef struct LoadRequest
{
	const char *edges;
	Direction direction;
	Oid caller_type; /* of ids */
	bool with_edge_id;
} LoadRequest;

typedef struct LoadedGraph
{
	Graph *graph;
	IdType ids;
	char volatility; /* of the query, as in EdgeQuery */
} LoadedGraph;

/* All that the rows of a query depend on, if it calls nothing volatile. */
typedef struct CacheKey
{
	char *edges;
	Direction direction;
	Oid user;
	char *search_path;
	bool row_security;
	bool standard_strings;
	bool null_equals;
	char *settings; /* all of them, if the query is only stable */
	Size settings_size;
} CacheKey;

typedef struct GraphCache
{
	bool valid;
	MemoryContext key_context;
	CacheKey key;
	IndexMatch match; /* has no index once the table has been read */

	/*
	 * The graph for the present question, which may be a part, and its solver.
	 */
	LoadedGraph loaded;
	Solver *solver;

	Arena arena;
	Graph *whole; /* or NULL */
	Solver *whole_solver;

	Arena part_arena;
	uint64 work_on_parts;
	uint64 work_of_table; /* of reading it, as far as is known */
	uint64 calls_left;	  /* see index_is_worthwhile */
} GraphCache;

extern void cache_init(GraphCache *cache, MemoryContext parent,
					   MemoryBudget *budget);

/*
 * Settles where the edges come from, and the type of their ids.  Unless that is
 * an index, it loads the graph too, or finds that it has it.
 */
extern void cache_open(GraphCache *cache, const LoadRequest *request);

static inline bool
cache_uses_index(const GraphCache *cache)
{
	return OidIsValid(cache->match.index);
}

/* Then, with an index, this gets a graph that meets the need. */
extern void cache_supply(GraphCache *cache, const LoadRequest *request,
						 const GraphRequest *need);

#endif /* GRSP_GRAPH_CACHE_H */
