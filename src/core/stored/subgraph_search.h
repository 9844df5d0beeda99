/*
 * subgraph_search.h
 *	  Picking out the few visible edges that decide a question.
 *
 * The searches do not answer a question.  They hand the solver a small graph
 * that has the same answer as the whole, so arithmetic, ties and errors have
 * one home.  Each returns false, having picked anything or nothing, if it would
 * need more work than it is allowed.
 */
#ifndef GRSP_SUBGRAPH_SEARCH_H
#define GRSP_SUBGRAPH_SEARCH_H

#include "core/graph/edge_list.h"
#include "core/stored/search.h"

/*
 * The edges of a shortest path, or none if there is no path.  The potentials
 * must cover the visible edges, and under DIRECTION_BOTH no edge may be
 * negative, visible or not. Also false if they are so large that their rounding
 * could matter.
 */
extern bool bidirectional_astar(StoredSearch *search, NodeNum source,
								NodeNum target, Direction direction,
								uint64_t work_budget, FoundEdges *found);

/*
 * Every edge that leads on from a node within "radius" of the sources, or from
 * a node on the way to one.  A finite radius needs potentials as above.
 */
extern bool bounded_dijkstra(StoredSearch *search, NodeList sources,
							 Direction direction, double radius,
							 uint64_t work_budget, FoundEdges *found);

#endif /* GRSP_SUBGRAPH_SEARCH_H */
