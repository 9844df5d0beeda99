/*
 * search.h
 *	  Searching a view, node by node.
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

#include "core/graph/edge_list.h"
#include "core/stored/view.h"

/* search.c */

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

/*
 * Searches that find the few visible edges that decide an answer.
 *
 * The searches do not compute the answer.  They give the solver a subgraph that
 * has the same answer as the whole graph, so that arithmetic, ties and errors
 * are handled in one place.  Each appends to "found".  If its work budget runs
 * out it returns false, and what it appended is of no use.
 */

typedef struct NodePair
{
	NodeNum source;
	NodeNum target;
} NodePair;

typedef bool (*RouteSearch)(StoredSearch *search, NodeNum source,
							NodeNum target, Direction direction,
							uint64_t work_budget, FoundEdges *found);

/*
 * Finds the edges of a shortest path, or none if there is no path.  The
 * potential must be feasible for the visible edges.  Under DIRECTION_BOTH no
 * edge may be negative, visible or not.  Also returns false if the potentials
 * are so large that their rounding could matter.
 */
extern bool bidirectional_astar(StoredSearch *search, NodeNum source,
								NodeNum target, Direction direction,
								uint64_t work_budget, FoundEdges *found);

/*
 * Like bidirectional_astar, but hierarchy_repair must have returned true for
 * the view, and the direction must not be DIRECTION_BOTH.
 */
extern bool hierarchy_route(StoredSearch *search, NodeNum source,
							NodeNum target, Direction direction,
							uint64_t work_budget, FoundEdges *found);

/*
 * Finds a graph that has the view's distance from each source to each target.
 * Its edges may be shortcuts, which have no row.  The requirements are those of
 * hierarchy_route.  Gives up early if its pace is too slow for the budget.
 */
extern bool hierarchy_matrix(StoredSearch *search, NodeList sources,
							 NodeList targets, Direction direction,
							 uint64_t work_budget, FoundEdges *found);

/*
 * Finds every edge on a path from the source to the target that is no longer
 * than "radius".  The requirements are those of hierarchy_route.
 */
extern bool hierarchy_routes_within(StoredSearch *search, NodeNum source,
									NodeNum target, Direction direction,
									double radius, uint64_t work_budget,
									FoundEdges *found);

/*
 * Finds every edge out of a node that is within "radius" of the sources, or is
 * on a shortest path to such a node.  A finite radius has the same requirements
 * as bidirectional_astar.
 */
extern bool bounded_dijkstra(StoredSearch *search, NodeList sources,
							 Direction direction, double radius,
							 uint64_t work_budget, FoundEdges *found);

/*
 * Does the same for each source alone, but only as far as its k nearest
 * targets. With no targets, every node is one.  An edge may be found several
 * times.  The requirements are those of bidirectional_astar.
 */
extern bool nearest_dijkstra(StoredSearch *search, NodeList sources,
							 NodeList targets, uint32_t k, Direction direction,
							 double radius, uint64_t work_budget,
							 FoundEdges *found);

#endif /* GRSP_SEARCH_H */
