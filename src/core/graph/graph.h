/*
 * graph.h
 *	  A weighted directed graph in compressed sparse row form.
 *
 * An edge is what the user gave; an arc is an edge in the direction it is
 * travelled.  A node's arcs keep the order of their edges.
 */
#ifndef GRSP_GRAPH_H
#define GRSP_GRAPH_H

#include "core/graph/id_map.h"
#include "core/graph/weight.h"

/* Few enough that even two new nodes per arc stay below NO_NODE. */
#define MAX_ARCS ((uint32_t) INT32_MAX)

typedef struct __attribute__((packed, aligned(4))) Arc
{
	NodeNum head;
	Weight weight;
} Arc;

/* The user's id for an edge. */
typedef struct __attribute__((packed)) EdgeTag
{
	int64_t value;
	bool present;
} EdgeTag;

typedef struct Graph
{
	Host *host;
	IdMap ids;
	uint32_t nodes;
	bool gaps; /* may have isolated nodes, which are in no edge */
	uint32_t edges;
	uint32_t *first; /* v's arcs are first[v] up to first[v + 1] */
	Arc *arcs;
	EdgeTag *tags; /* one per arc, or NULL */

	bool floating;	/* which member of Weight is in use */
	int places;		/* decimal places of Weight.units */
	double noise;	/* of Weight.real: NOISE_DOUBLE or NOISE_SINGLE */
	bool whole;		/* no stored weight has a fraction */
	bool negative;	/* some weight is below zero */
	double largest; /* the largest absolute weight, as stored */

	/* Computed on first use. */
	uint8_t *is_head;	 /* per node: some arc leads to it */
	uint32_t used_nodes; /* see graph_count_nodes */

	/* A good order for a hierarchy of the graph, if one is known; or NULL. */
	const NodeNum *order;
} Graph;

#define for_each_arc(arc, graph, node)                                         \
	for (const Arc *arc = (graph)->arcs + (graph)->first[node],                \
				   *arc##_end = (graph)->arcs + (graph)->first[(node) + 1];    \
		 (arc) < arc##_end; (arc)++)

static inline uint32_t
graph_degree(const Graph *graph, NodeNum node)
{
	return graph->first[node + 1] - graph->first[node];
}

/* Nodes plus arcs: the work of scanning everything once. */
static inline uint64_t
graph_size(const Graph *graph)
{
	return (uint64_t) graph->nodes + graph->first[graph->nodes];
}

/* Computes "whole", "negative" and "largest" from the arcs. */
extern void graph_compute_stats(Graph *graph);

/* The id's node, or NO_NODE if it is in no edge. */
extern NodeNum graph_find(Graph *graph, Id id);

/* The number of nodes that are in some edge. */
extern uint32_t graph_count_nodes(Graph *graph);

/* Lists every node in order, in memory allocated from "host". */
extern NodeList graph_all_nodes(const Graph *graph, Host *host);

/* A graph with the same nodes and tags, and every arc reversed. */
extern Graph *graph_transpose(const Graph *graph);

/* The first of the lightest arcs from tail to head.  There must be one. */
extern const Arc *graph_lightest_arc(const Graph *graph, NodeNum tail,
									 NodeNum head);

#endif /* GRSP_GRAPH_H */
