/*
 * subgraph_search.h
 *	  Searches that find the few visible edges that decide an answer.
 *
 * The searches do not compute the answer.  They give the solver a subgraph that
 * has the same answer as the whole graph, so that arithmetic, ties and errors
 * are handled in one place.  Each appends to "found".  If its work budget runs
 * out it returns false, and what it appended is of no use.
 */
#ifndef GRSP_SUBGRAPH_SEARCH_H
#define GRSP_SUBGRAPH_SEARCH_H

#include "core/graph/edge_list.h"
#include "core/stored/search.h"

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
 * hierarchy_route.  Gives up as soon as its pace would exceed the budget.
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

#endif /* GRSP_SUBGRAPH_SEARCH_H */
