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
	uint32_t parent; /* a local node, or NO_NODE at a root */
	uint32_t arc;	 /* the index in Graph.arcs */
	uint32_t depth;
	NodeNum root;
} TreeArc;

/* A parent's local node is lower than its children's. */
typedef struct Tree
{
	Subgraph subgraph;	/* the nodes whose distance is finite */
	TreeArc *tree_arcs; /* per local node */
} Tree;

/*
 * Solves for the whole tree of a source, but fails on a negative cycle only if
 * it leads to the target.  Whatever another cycle leads to is not in the tree.
 */
extern Outcome tree_solve_for_target(Solver *solver, Method method,
									 NodeNum source, NodeNum target);

/* The solver's last problem must have had these sources and no targets. */
extern Tree tree_read(Solver *solver, const Graph *graph, Host *host,
					  NodeList sources);

/* Returns each local node's distance, which solver_distance would round. */
extern Sum *tree_distances(const Tree *tree);

#endif /* GRSP_TREE_H */
