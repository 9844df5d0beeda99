/*
 * graph_cache.h
 *	  The graph of a call: where it comes from, and keeping it for the next call
 *	  of the same statement.
 */
#ifndef GRSP_GRAPH_CACHE_H
#define GRSP_GRAPH_CACHE_H

#include "core/solver/solver.h"
#include "pg/index/read/fetch.h"
#include "pg/index/read/match.h"
#include "pg/load/load.h"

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

/* Where the graphs of all calls so far have come from, for EXPLAIN. */
typedef struct FetchStats
{
	uint64 searches; /* of the index, that gave a subgraph */
	uint64 copies;	 /* of the index */
	uint64 table_reads;
	Oid index;			  /* the last that was searched or copied */
	char reason[256];	  /* why the table was last read */
	uint64 nodes_scanned; /* by searches of the index */
	bool used_hierarchy;  /* some successful search did */

	/* The figures depend on rows that the user may not read. */
	bool restricted;
} FetchStats;

typedef struct GraphCache
{
	FetchStats stats;
	bool valid;
	MemoryContext key_context;
	CacheKey key;
	IndexMatch match; /* has no index once the table has been read */

	/* The present call's graph, which may be a subgraph, and its solver. */
	LoadedGraph loaded;
	Solver *solver;

	/* The whole graph, once some call has needed it. */
	Arena arena;
	Graph *whole; /* or NULL */
	Solver *whole_solver;

	/* The latest subgraph, and what decides whether to fetch another. */
	Arena subgraph_arena;
	uint64 work_on_subgraphs;
	uint64 work_of_table; /* of reading it, as far as is known */
	uint64 calls_left;	  /* see index_is_worthwhile */
} GraphCache;

extern void cache_init(GraphCache *cache, MemoryContext parent,
					   MemoryBudget *budget);

/*
 * Resolves the type of the ids, and whether an index serves the edges.  If none
 * does, this also loads the graph, unless the cache has it.
 */
extern void cache_open(GraphCache *cache, const LoadRequest *load);

static inline bool
cache_uses_index(const GraphCache *cache)
{
	return OidIsValid(cache->match.index);
}

/*
 * After cache_open, makes cache->loaded a graph that meets the request: a
 * subgraph from the index, else a copy of the index, else the table's rows.
 */
extern void cache_fetch(GraphCache *cache, const LoadRequest *load,
						const GraphRequest *request);

#endif /* GRSP_GRAPH_CACHE_H */
