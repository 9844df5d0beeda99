/*
 * bounded_tree.h
 *	  The nodes of a shortest-path tree that are within a given distance.
 */
#ifndef GRSP_BOUNDED_TREE_H
#define GRSP_BOUNDED_TREE_H

#include "core/solver/tree.h"

/* Two parallel arrays of "count" nodes.  A parent precedes its children. */
typedef struct BoundedTree
{
	uint32_t count;
	Step *steps;		/* into each node; a root's parent is NO_NODE */
	TreeArc *tree_arcs; /* each node's depth and root */
} BoundedTree;

/*
 * Runs Dijkstra's algorithm from the problem's sources, up to max_distance.
 * Returns false if that is not allowed, as with negative weights, or if it
 * reaches so much of the graph that the solver, with its arrays, is faster.
 */
extern bool radius_tree(const Graph *graph, Host *host, const Problem *problem,
						double max_distance, Tree *tree);

/* Solves a problem with no targets.  The result is valid only if SOLVED. */
extern Outcome bounded_tree_solve(Solver *solver, const Graph *graph,
								  Host *host, const Problem *problem,
								  double max_distance, BoundedTree *result);

#endif /* GRSP_BOUNDED_TREE_H */
