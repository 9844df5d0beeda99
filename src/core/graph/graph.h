/*
 * graph.h
 *	  A weighted directed graph in compressed sparse row form.
 *
 * An edge is what a user's row describes.  An arc is one direction in which an
 * edge may be travelled, from a tail to a head.  A node's arcs keep the order
 * of their edges.
 */
#ifndef GRSP_GRAPH_H
#define GRSP_GRAPH_H

#include "core/graph/id_map.h"
#include "core/graph/weight.h"

/* The most arcs in a graph.  Twice as many nodes are still below NO_NODE. */
#define MAX_ARCS ((uint32_t) INT32_MAX)

typedef struct __attribute__((packed, aligned(4))) Arc
{
	NodeNum head;
	Weight weight;
} Arc;

/*
 * Identifies an arc's edge: by the user's edge id, or by the TID of its row if
 * the graph comes from an index.
 */
typedef struct __attribute__((packed)) EdgeTag
{
	int64_t value;
	bool present; /* false if the edge id is NULL or not given */
} EdgeTag;

typedef struct Graph
{
	Host *host;
	IdMap ids;
	uint32_t nodes;	 /* number of nodes, including isolated ones */
	bool gaps;		 /* may have isolated nodes, which are in no edge */
	uint32_t edges;	 /* number of edges; an edge may make two arcs */
	uint32_t *first; /* v has arcs[first[v]] to arcs[first[v + 1] - 1] */
	Arc *arcs;
	EdgeTag *tags; /* one per arc, or NULL */

	bool floating;	/* weights are Weight.real, not Weight.units */
	int places;		/* decimal places of Weight.units */
	double noise;	/* relative error of Weight.real; see NOISE_DOUBLE */
	bool whole;		/* no stored weight has a fraction */
	bool negative;	/* some weight is below zero */
	double largest; /* the largest absolute weight, as stored */

	/* These three are computed on first use, and are zero until then. */
	uint8_t *is_head;		 /* per node: some arc leads to it */
	uint32_t used_nodes;	 /* the result of graph_count_nodes */
	double *least_distances; /* per node, to any node; see nearest.c */

	/* The nodes in the contraction order of an index's hierarchy, or NULL. */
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

/* Returns nodes plus arcs, which is the work of scanning every node once. */
static inline uint64_t
graph_size(const Graph *graph)
{
	return (uint64_t) graph->nodes + graph->first[graph->nodes];
}

/* Computes "whole", "negative" and "largest" from the arcs. */
extern void graph_compute_stats(Graph *graph);

/*
 * Gives a floating-point graph new arcs, whose weights are integers: the old
 * ones times a power of two, rounded down.  Every negative cycle stays
 * negative, and a cycle of total zero may become negative.
 */
extern void graph_round_down(Graph *graph);

/* Returns the node that has this id, or NO_NODE if no edge has the id. */
extern NodeNum graph_find(Graph *graph, Id id);

/* Returns the number of nodes that are not isolated. */
extern uint32_t graph_count_nodes(Graph *graph);

/* Lists every node in order, in memory allocated from "host". */
extern NodeList graph_all_nodes(const Graph *graph, Host *host);

/* Returns a graph with the same nodes and tags, and every arc reversed. */
extern Graph *graph_transpose(const Graph *graph);

/*
 * Returns the lightest arc from tail to head, or the first of several that tie.
 * Some such arc must exist.
 */
extern const Arc *graph_lightest_arc(const Graph *graph, NodeNum tail,
									 NodeNum head);

#endif /* GRSP_GRAPH_H */
