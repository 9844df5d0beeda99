/*
 * fetch.h
 *	  Graphs from an index.
 *
 * Each function takes an empty arena for the graph, and leaves it empty if it
 * returns NULL.  Where a graph is tagged, its tags are rows: see edge_ids.h.
 */
#ifndef GRSP_FETCH_H
#define GRSP_FETCH_H

#include "pg/index/read/index_read.h"

/* What a graph must have, to give the same answer as the whole one. */
typedef enum Scope
{
	SCOPE_NODES,  /* just those of the given ids that are in some edge */
	SCOPE_PATHS,  /* and a shortest path from each source to each target */
	SCOPE_RADIUS, /* and every edge on the way to what is within the radius */
	SCOPE_CYCLES, /* and every negative cycle, that the sources reach if there
					 are any */
	SCOPE_ALL
} Scope;

typedef struct GraphRequest
{
	Scope scope;
	Direction direction;
	bool tagged;
	bool refuses_negatives; /* anywhere in the graph */
	IdList sources;
	IdList targets;
	double radius; /* in the user's terms */
} GraphRequest;

/* In the units of core/stored/view.h. */
typedef struct PartWork
{
	uint64 allowed; /* UINT64_MAX leaves it to the index */
	uint64 done;
	uint64 of_table; /* what reading that would take */
} PartWork;

/*
 * A part of the graph that meets the need, found by a search on the pages; or
 * NULL if that is no better than taking it all.  It has no negative cycle.
 */
extern Graph *fetch_subgraph(const OpenIndex *open, const GraphRequest *request,
							 Arena *arena, PartWork *work);

/* All the visible edges; or NULL if the table has to be read. */
extern Graph *fetch_all(const OpenIndex *open, Direction direction, bool tagged,
						Arena *arena);

/*
 * A graph with no edges if the visible ones have no negative cycle; else one
 * cycle that is negative, unless by rounding.  NULL if it would take a solve to
 * tell.
 */
extern Graph *fetch_cycle(const OpenIndex *open, Arena *arena);

typedef struct IndexStats
{
	uint64 edges;
	uint64 pending;
	bool flawed;   /* a visible row is no edge */
	bool oversize; /* a visible row's ids are not in the index */
} IndexStats;

extern IndexStats index_stats(const OpenIndex *open);

#endif /* GRSP_FETCH_H */
