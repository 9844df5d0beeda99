/*
 * tree.h
 *	  A solver's shortest-path tree, in breadth-first order and with its arcs.
 */
#ifndef GRSP_TREE_H
#define GRSP_TREE_H

#include "core/graph/subgraph.h"
#include "core/graph/sum.h"
#include "core/solver/walk.h"

/* The arc by which the tree enters a node, and the node's place in the tree. */
typedef struct TreeArc
{
	uint32_t parent; /* the parent's local node, or NO_NODE at a root */
	uint32_t arc;	 /* the index in Graph.arcs */
	uint32_t depth;	 /* number of arcs from the root */
	NodeNum root;	 /* the source that the node's path starts from */
} TreeArc;

/*
 * A forest, with a root for each source that no other source improves.  A
 * parent's local node is lower than its children's.
 */
typedef struct Tree
{
	Subgraph subgraph;	/* the nodes whose distance is finite */
	TreeArc *tree_arcs; /* per local node */
} Tree;

/*
 * Solves for all nodes from one source.  Fails on a negative cycle only if the
 * cycle leads to the target; the nodes that other cycles lead to are unbounded,
 * and tree_read leaves them out.
 */
extern Outcome tree_solve_for_target(Solver *solver, Method method,
									 NodeNum source, NodeNum target);

/*
 * Reads the answer to the last problem, which must have had these sources and
 * no targets.
 */
extern Tree tree_read(Solver *solver, const Graph *graph, Host *host,
					  NodeList sources);

/* Returns each local node's distance, without solver_distance's rounding. */
extern Sum *tree_distances(const Tree *tree);

#endif /* GRSP_TREE_H */
