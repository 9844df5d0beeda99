/*
 * subgraph.h
 *	  A subset of a graph's nodes, renumbered, and the arcs among them.
 *
 * The nodes of a subgraph are its "local nodes", numbered from 0 in the order
 * of their addition.  A search that indexes its arrays by local node costs only
 * what it reaches, however large the graph is.
 */
#ifndef GRSP_SUBGRAPH_H
#define GRSP_SUBGRAPH_H

#include "core/graph/graph.h"

typedef struct Subgraph
{
	const Graph *graph;
	Host *host;
	uint32_t count;	   /* number of local nodes */
	uint32_t capacity; /* of the array "nodes" */
	NodeNum *nodes;	   /* the graph's node for each local node */

	/* The map from nodes to local nodes: a hash table, and later an array. */
	IdMap hash;
	uint32_t *local_of; /* NULL while the hash table is in use */
} Subgraph;

typedef struct LocalArc
{
	uint32_t node; /* the local node at the other end */
	uint32_t arc;  /* the index in Graph.arcs */
	Weight weight;
} LocalArc;

/* The in-arcs, or the out-arcs, of each local node, sorted by LocalArc.node. */
typedef struct LocalGraph
{
	uint32_t nodes;
	uint32_t *first; /* as in Graph */
	LocalArc *arcs;
} LocalGraph;

#define for_each_local_arc(arc, graph, node)                                   \
	for (const LocalArc *                                                      \
			 arc = (graph)->arcs + (graph)->first[node],                       \
			*arc##_end = (graph)->arcs + (graph)->first[(node) + 1];           \
		 (arc) < arc##_end; (arc)++)

/* "expected" is an estimate of the number of local nodes. */
extern void subgraph_init(Subgraph *subgraph, const Graph *graph, Host *host,
						  uint32_t expected);

/*
 * Initializes a subgraph with "center" as local node 0, and every node that it
 * reaches by at most "edges" arcs.
 */
extern void subgraph_around(Subgraph *subgraph, const Graph *graph, Host *host,
							NodeNum center, uint32_t edges);

/* Adds the node if it is new, and returns its local node. */
extern uint32_t subgraph_add(Subgraph *subgraph, NodeNum node);

/* Returns the local node, or NO_NODE if the node has not been added. */
static inline uint32_t
subgraph_find(const Subgraph *subgraph, NodeNum node)
{
	return subgraph->local_of != NULL
			   ? subgraph->local_of[node]
			   : ids_find(&subgraph->hash, integer_id(node));
}

/*
 * Returns the in-arcs of the induced subgraph.  If component_of is not NULL, it
 * is indexed by the graph's nodes, and arcs between components are left out.
 */
extern LocalGraph subgraph_in_arcs(const Subgraph *subgraph,
								   const uint32_t *component_of);

/* Turns in-arcs into out-arcs, or out-arcs into in-arcs. */
extern LocalGraph local_graph_transpose(const LocalGraph *graph, Host *host);

/* Returns each node's least number of arcs from "start", or INT32_MAX. */
extern uint32_t *breadth_first_depths(const LocalGraph *graph, uint32_t start,
									  Host *host);

#endif /* GRSP_SUBGRAPH_H */
