/*
 * cache.h
 *	  Keeping a graph from one call to the next within a statement.
 */
#ifndef GRSP_CACHE_H
#define GRSP_CACHE_H

#include "load/load.h"
#include "solve/solver.h"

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
	Arena arena;
	CacheKey key;
	LoadedGraph loaded;
	Solver *solver; /* NULL while the cache is empty */
} GraphCache;

/* Loads the graph, unless the cache has it. */
extern void cache_load(GraphCache *cache, const LoadRequest *request);

#endif /* GRSP_CACHE_H */
