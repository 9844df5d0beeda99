/*
 * fetch.h
 *	  Fetching a graph from an index.
 *
 * Each function takes an empty arena for the graph, and leaves it empty if it
 * returns NULL.  The tags of a fetched graph are TIDs; see edge_ids.h.
 */
#ifndef GRSP_FETCH_H
#define GRSP_FETCH_H

#include "pg/index/read/index_read.h"

/*
 * What a subgraph must contain to give the same answer as the whole graph.
 * Every scope includes those sources and targets that are in a visible edge,
 * except that SCOPE_NEAREST may leave out the targets that are not among the
 * nearest.
 */
typedef enum Scope
{
	SCOPE_NODES,   /* nothing more */
	SCOPE_MATRIX,  /* the distance from each source to each target */
	SCOPE_NEAREST, /* the same for a source's k nearest within the radius */
	SCOPE_PATHS,   /* a shortest path from each source to each target */
	SCOPE_RADIUS,  /* every edge on the way to a node within the radius */
	SCOPE_ROUTES,  /* every walk from source to target within the radius */
	SCOPE_CYCLES,  /* every negative cycle that a source, if any, reaches */
	SCOPE_ALL	   /* every edge */
} Scope;

typedef struct GraphRequest
{
	Scope scope;
	Direction direction;
	bool tagged;			/* tag each edge with its TID */
	bool refuses_negatives; /* any negative weight is an error */
	IdList sources;
	IdList targets;
	double radius; /* in the user's units */
	uint32 k;	   /* for SCOPE_NEAREST, where no targets means every node */
} GraphRequest;

/* The work of fetch_subgraph, in the units of cost_model.h. */
typedef struct FetchWork
{
	uint64 limit;		 /* in: UINT64_MAX leaves the budget to the index */
	uint64 done;		 /* out */
	uint64 scans;		 /* out: nodes */
	bool used_hierarchy; /* out */
	uint64 of_table;	 /* out: what reading the table would take */
} FetchWork;

/*
 * Searches the index for a subgraph that meets the request and has no negative
 * cycle.  Returns NULL if there is none within the work budget.
 */
extern Graph *fetch_subgraph(OpenIndex *open, const GraphRequest *request,
							 Arena *arena, FetchWork *work);

/* Copies all visible edges; or returns NULL, and sets open->declined. */
extern Graph *fetch_all(OpenIndex *open, Direction direction, bool tagged,
						Arena *arena);

/*
 * Returns a graph with no edges if the visible edges have no negative cycle,
 * and else one cycle, which may be negative only by rounding.  Returns NULL if
 * it would take a solve of the whole graph to tell.
 */
extern Graph *fetch_cycle(OpenIndex *open, Arena *arena);

/*
 * Sets open->declined if a call made now would be sure to read the table, and
 * open->slow_reason if it would be slow.  This catches up with the log as far
 * as a route would.
 */
extern void foresee_fetch(OpenIndex *open, Arena *arena);

/* What grsp_index reports. */
typedef struct IndexStats
{
	uint64 edges;	/* entries in the base */
	uint64 pending; /* entries in the log */
} IndexStats;

extern IndexStats index_stats(OpenIndex *open);

#endif /* GRSP_FETCH_H */
