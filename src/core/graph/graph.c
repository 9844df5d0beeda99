/*
 * graph.c
 *	  Statistics and lookups on a finished graph.
 */
#include "core/graph/graph.h"

#include <math.h>

#include "core/graph/array.h"

/* The number of arcs read between two calls of host_poll. */
#define ARCS_PER_POLL 65536

/* Inlining makes "floating" a constant in the loop. */
static ALWAYS_INLINE void
compute_stats(Graph *graph, bool floating)
{
	const Arc *arcs = graph->arcs;
	uint32_t count = graph->first[graph->nodes];
	bool whole = true;
	double least = 0;
	double most = 0;

	for (uint32_t i = 0; i < count;)
	{
		uint32_t end = count - i > ARCS_PER_POLL ? i + ARCS_PER_POLL : count;

		host_poll(graph->host);
		for (; i < end; i++)
		{
			Weight weight = arcs[i].weight;
			double value = floating ? weight.real : (double) weight.units;

			least = least < value ? least : value;
			most = most > value ? most : value;
			if (floating)
				whole &= is_whole(value);
		}
	}
	graph->negative = least < 0;
	graph->whole = whole;
	graph->largest = fmax(most, -least);
}

void
graph_compute_stats(Graph *graph)
{
	if (graph->floating)
		compute_stats(graph, true);
	else
		compute_stats(graph, false);
}

void
graph_round_down(Graph *graph)
{
	uint32_t count = graph->first[graph->nodes];
	Arc *arcs = host_alloc(graph->host, count, sizeof(Arc));
	int exponent;

	Assert(graph->floating && isfinite(graph->largest));
	frexp(graph->largest, &exponent);
	for (uint32_t i = 0; i < count; i++)
	{
		double weight = graph->arcs[i].weight.real;
		double scaled = floor(ldexp(weight, 62 - exponent));

		/* The scaling may underflow to zero. */
		if (weight < 0)
			scaled = fmin(scaled, -1);
		arcs[i] = (Arc){graph->arcs[i].head, {.units = (int64_t) scaled}};
		host_poll(graph->host);
	}
	graph->arcs = arcs;
	graph->floating = false;
	graph->places = 0;
	graph_compute_stats(graph);
}

/*
 * Is the node the tail or the head of some arc?  The first call that finds no
 * outgoing arc computes graph->is_head, in one pass over all arcs.
 */
static bool
in_some_edge(Graph *graph, NodeNum node)
{
	if (!graph->gaps || graph_degree(graph, node) > 0)
		return true;

	if (graph->is_head == NULL)
	{
		graph->is_head = array_filled(graph->host, graph->nodes, 1, 0);
		for (uint32_t i = 0; i < graph->first[graph->nodes]; i++)
		{
			host_poll(graph->host);
			graph->is_head[graph->arcs[i].head] = true;
		}
	}
	return graph->is_head[node];
}

NodeNum
graph_find(Graph *graph, Id id)
{
	NodeNum node = ids_find(&graph->ids, id);

	return node != NO_NODE && in_some_edge(graph, node) ? node : NO_NODE;
}

uint32_t
graph_count_nodes(Graph *graph)
{
	uint32_t count = 0;

	if (graph->used_nodes > 0)
		return graph->used_nodes;
	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		host_poll(graph->host);
		count += in_some_edge(graph, node);
	}
	graph->used_nodes = count;
	return count;
}

NodeList
graph_all_nodes(const Graph *graph, Host *host)
{
	NodeList all = {host_alloc(host, graph->nodes, sizeof(NodeNum)),
					graph->nodes};

	for (NodeNum node = 0; node < all.count; node++)
	{
		host_poll(host);
		all.nodes[node] = node;
	}
	return all;
}

const Arc *
graph_lightest_arc(const Graph *graph, NodeNum tail, NodeNum head)
{
	const Arc *best = NULL;

	for_each_arc(arc, graph, tail)
	{
		host_poll(graph->host);
		if (arc->head == head &&
			(best == NULL ||
			 (graph->floating ? arc->weight.real < best->weight.real
							  : arc->weight.units < best->weight.units)))
			best = arc;
	}
	return best;
}
