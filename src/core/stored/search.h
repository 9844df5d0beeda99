/*
 * search.h
 *	  What the variants of Dijkstra's algorithm on a view have in common.
 *
 * A search calls search_reset, labels its sources with search_push, and then
 * takes nodes from search_pop and relaxes their arcs in for_each_search_arc.
 * Both of those stop early at the work limit, so the search is complete only
 * if search_over_budget is false at the end.  Memory and time depend on the
 * nodes reached, and not on the size of the graph.
 */
#ifndef GRSP_SEARCH_H
#define GRSP_SEARCH_H

#include <math.h>

#include "core/stored/view.h"

/* A search in one direction uses only one element of each array. */
typedef struct SearchNode
{
	Adjacency adjacency;
	double heuristic;	 /* for A* */
	double label[SIDES]; /* INFINITY at first */
	struct SearchNode *parent[SIDES];
	StoredArc parent_arc[SIDES]; /* from the parent to this node */
	NodeNum node;
	uint8_t scans[SIDES];
	bool queued[SIDES];
	struct SearchNode *older; /* list of all the nodes reached */
} SearchNode;

typedef struct StoredSearch
{
	View *view;
	uint64_t max_work;		   /* limit on view->work */
	bool more_searches_follow; /* in the same call */
	NodeMap nodes;			   /* of SearchNode */
	SearchNode *newest;
	PriorityQueue queue[SIDES]; /* of pointers to SearchNode */
	ArcIterator arcs;			/* of the node being scanned */
} StoredSearch;

extern void search_init(StoredSearch *search, View *view);

/* Forgets all nodes, and begins a search that stops at "max_work". */
extern void search_reset(StoredSearch *search, uint64_t max_work);

/* Reads a node that the search has not reached before. */
extern SearchNode *search_add(StoredSearch *search, NodeNum node);

/* Sets the node's label, and queues the node or decreases its key. */
extern void search_push(StoredSearch *search, Side side, SearchNode *node,
						double label, double key);

/* The next node to scan, or NULL if there is none or the budget is spent. */
extern SearchNode *search_pop(StoredSearch *search, Side side);

/* Appends the edges on the path from the node to the root of its tree. */
extern void search_collect_path(const StoredSearch *search,
								const SearchNode *node, Side side,
								FoundEdges *found);

static inline bool
search_over_budget(const StoredSearch *search)
{
	return search->view->work >= search->max_work;
}

/* The least key in the queue, or INFINITY if it is empty. */
static inline double
search_min_key(const StoredSearch *search, Side side)
{
	const PriorityQueue *queue = &search->queue[side];

	return queue->count > 0 ? queue->items[0].key.real : INFINITY;
}

static inline SearchNode *
search_find_or_add(StoredSearch *search, NodeNum node)
{
	SearchNode *found = node_map_find(&search->nodes, node);

	return found != NULL ? found : search_add(search, node);
}

/* Loops over a node's arcs, visible or not.  For "all", see ArcIterator. */
#define for_each_search_arc(arc, search, from, side, all)                      \
	for (const StoredArc *arc = (arcs_begin(&(search)->arcs, (search)->view,   \
											&(from)->adjacency, side, all),    \
								 NULL);                                        \
		 !search_over_budget(search) &&                                        \
		 ((arc) = arcs_next(&(search)->arcs)) != NULL;)

#endif /* GRSP_SEARCH_H */
