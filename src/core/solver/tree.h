/*
 * tree.h
 *	  A solver's tree of shortest paths, from the roots down, with its arcs.
 */
#ifndef GRSP_TREE_H
#define GRSP_TREE_H

#include "core/graph/subgraph.h"
#include "core/solver/walk.h"

/* How the tree arrives at a member. */
typedef struct TreeArc
{
	uint32_t parent; /* a member, or NO_NODE at a root */
	uint32_t arc;
	uint32_t depth;
	NodeNum root;
} TreeArc;

typedef struct Tree
{
	Subgraph part; /* the nodes whose distance is finite, in order of depth */
	TreeArc *tree_arcs; /* per member */
} Tree;

/* After the solver has solved a problem with these sources and no targets. */
extern Tree tree_read(Solver *solver, const Graph *graph, Host *host,
					  NodeList sources);

#endif /* GRSP_TREE_H */
