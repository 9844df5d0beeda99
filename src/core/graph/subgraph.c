/*
 * subgraph.c
 *	  A subset of a graph's nodes, renumbered, and the arcs among them.
 */
#include "core/graph/subgraph.h"

#include "core/graph/array.h"

/* Hashing one node costs about as much as clearing this many array entries. */
#define HASHING_COST 128

/*
 * Makes room for "capacity" local nodes.  Replaces the hash table by the array
 * local_of, once initializing that array is cheaper than hashing.
 */
static void
reserve(Subgraph *subgraph, uint32_t capacity)
{
	uint32_t nodes = subgraph->graph->nodes;

	subgraph->capacity = capacity;
	subgraph->nodes = array_grow(subgraph->host, subgraph->nodes,
								 subgraph->count, capacity, sizeof(NodeNum));
	if (subgraph->local_of != NULL || capacity <= nodes / HASHING_COST)
		return;

	subgraph->local_of =
		array_filled(subgraph->host, nodes, sizeof(uint32_t), 0xFF);
	for (uint32_t local = 0; local < subgraph->count; local++)
	{
		host_poll(subgraph->host);
		subgraph->local_of[subgraph->nodes[local]] = local;
	}
}

void
subgraph_init(Subgraph *subgraph, const Graph *graph, Host *host,
			  uint32_t expected)
{
	*subgraph = (Subgraph){.graph = graph, .host = host};
	ids_init(&subgraph->hash, host, false);
	reserve(subgraph, expected);
}

uint32_t
subgraph_add(Subgraph *subgraph, NodeNum node)
{
	uint32_t local = subgraph_find(subgraph, node);
	uint32_t nodes = subgraph->graph->nodes;

	if (local != NO_NODE)
		return local;
	if (subgraph->count == subgraph->capacity)
		reserve(subgraph,
				subgraph->count < nodes / 2 ? 2 * subgraph->count + 1 : nodes);

	if (subgraph->local_of != NULL)
		subgraph->local_of[node] = subgraph->count;
	else
		ids_add(&subgraph->hash, integer_id(node));
	subgraph->nodes[subgraph->count] = node;
	return subgraph->count++;
}

void
subgraph_around(Subgraph *subgraph, const Graph *graph, Host *host,
				NodeNum center, uint32_t edges)
{
	uint32_t local = 0;

	subgraph_init(subgraph, graph, host, 1);
	subgraph_add(subgraph, center);
	for (; edges > 0 && local < subgraph->count; edges--)
		for (uint32_t end = subgraph->count; local < end; local++)
			for_each_arc(arc, graph, subgraph->nodes[local])
			{
				host_poll(host);
				subgraph_add(subgraph, arc->head);
			}
}

LocalGraph
subgraph_in_arcs(const Subgraph *subgraph, const uint32_t *component_of)
{
	const Graph *graph = subgraph->graph;
	Host *host = subgraph->host;
	LocalGraph out = {.nodes = subgraph->count};
	LocalGraph in;
	uint32_t count = 0;

	for (uint32_t local = 0; local < subgraph->count; local++)
	{
		host_poll(host);
		count += graph_degree(graph, subgraph->nodes[local]);
	}
	out.first =
		host_alloc(host, (size_t) subgraph->count + 1, sizeof(uint32_t));
	out.arcs = host_alloc(host, count, sizeof(LocalArc));

	out.first[0] = count = 0;
	for (uint32_t local = 0; local < subgraph->count; local++)
	{
		NodeNum node = subgraph->nodes[local];

		host_poll(host);
		for_each_arc(arc, graph, node)
		{
			uint32_t head = subgraph_find(subgraph, arc->head);

			host_poll(host);
			if (head != NO_NODE &&
				(component_of == NULL ||
				 component_of[node] == component_of[arc->head]))
				out.arcs[count++] = (LocalArc){
					head, (uint32_t) (arc - graph->arcs), arc->weight};
		}
		out.first[local + 1] = count;
	}

	in = local_graph_transpose(&out, host);
	host_free(host, out.arcs);
	host_free(host, out.first);
	return in;
}

/*
 * This repeats the counting sort of graph_transpose.  To share that code, the
 * arc indexes would need an array of their own, which makes the sort slower.
 */
LocalGraph
local_graph_transpose(const LocalGraph *graph, Host *host)
{
	uint32_t count = graph->first[graph->nodes];
	LocalGraph transposed = {
		graph->nodes,
		array_filled(host, (size_t) graph->nodes + 2, sizeof(uint32_t), 0),
		host_alloc(host, count, sizeof(LocalArc))};
	uint32_t *next = transposed.first + 1;

	for (uint32_t i = 0; i < count; i++)
	{
		host_poll(host);
		next[graph->arcs[i].node + 1]++;
	}
	array_prefix_sums(host, next, graph->nodes);
	for (uint32_t local = 0; local < graph->nodes; local++)
	{
		host_poll(host);
		for_each_local_arc(arc, graph, local)
		{
			host_poll(host);
			transposed.arcs[next[arc->node]++] =
				(LocalArc){local, arc->arc, arc->weight};
		}
	}
	return transposed;
}

uint32_t *
breadth_first_depths(const LocalGraph *graph, uint32_t start, Host *host)
{
	uint32_t *depths = host_alloc(host, graph->nodes, sizeof(uint32_t));
	uint32_t *queue = host_alloc(host, graph->nodes, sizeof(uint32_t));
	uint32_t count = 0;

	for (uint32_t node = 0; node < graph->nodes; node++)
	{
		host_poll(host);
		depths[node] = INT32_MAX;
	}
	depths[start] = 0;
	queue[count++] = start;
	for (uint32_t i = 0; i < count; i++)
		for_each_local_arc(arc, graph, queue[i])
		{
			host_poll(host);
			if (depths[arc->node] != INT32_MAX)
				continue;
			depths[arc->node] = depths[queue[i]] + 1;
			queue[count++] = arc->node;
		}
	host_free(host, queue);
	return depths;
}
