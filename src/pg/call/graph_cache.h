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

/* Which edges to load, and how. */
typedef struct LoadRequest
{
	const char *edges; /* the SQL argument */
	Direction direction;
	Oid caller_type; /* the type of ids in the called overload */
	bool with_edge_id;
	const EdgeQuery *prepared; /* if the caller has prepared "edges" */
} LoadRequest;

/* A graph, and how its ids convert to and from SQL values. */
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
	bool standard_strings; /* standard_conforming_strings */
	bool null_equals;	   /* transform_null_equals */
	char *settings;		   /* all settings if the query is stable, else NULL */
	Size settings_size;

	/* Rolling this back may undo the catalog that the query was analyzed by. */
	SubTransactionId subtransaction;
} CacheKey;

/* Returns the key of rows that were read just now, in the current context. */
extern CacheKey make_cache_key(const char *argument, Direction direction,
							   char volatility);

/* Would reading the argument now give the rows that the key was made for? */
extern bool cache_key_fits(const CacheKey *key, const char *argument,
						   Direction direction);

/* Where the graphs of all calls so far have come from, for EXPLAIN. */
typedef struct FetchStats
{
	uint64 searches; /* searches of the index that gave a subgraph */
	uint64 copies;	 /* copies of the whole index */
	uint64 table_reads;
	Oid index;				 /* the index last searched or copied */
	char reason[256];		 /* why the table was last read */
	const char *slow_reason; /* the last state that slowed the index, or NULL */
	uint64 nodes_scanned;	 /* by searches of the index */
	bool used_hierarchy;	 /* a successful search used the hierarchy */

	/*
	 * Some index had rows that the user may not read, so EXPLAIN must hide the
	 * figures that depend on them.
	 */
	bool restricted;
} FetchStats;

/* The graph of a Call, and what is kept of it for the Call's next run. */
typedef struct GraphCache
{
	FetchStats stats;
	bool valid; /* the next call may reuse the cache, if "key" fits */
	MemoryContext key_context; /* holds "key", and the filter's plan */
	CacheKey key;
	IndexMatch match; /* has no index once the table has been read */

	/* The present call's graph, which may be a subgraph, and its solver. */
	LoadedGraph loaded;
	Solver *solver;

	/* The whole graph, once some call has needed it. */
	Arena arena;
	Graph *whole; /* or NULL */
	Solver *whole_solver;

	/*
	 * The latest subgraph, and what decides whether to fetch another.  Work is
	 * in the units of cost_model.h.
	 */
	Arena subgraph_arena;
	uint64 avoidable_work;	 /* what the whole graph would have saved so far */
	uint64 work_of_table;	 /* estimated for reading the table */
	uint64 index_calls_left; /* see index_is_worthwhile */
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
 * Does nothing if the table has been read already.
 */
extern void cache_fetch(GraphCache *cache, const LoadRequest *load,
						const GraphRequest *request);

#endif /* GRSP_GRAPH_CACHE_H */
