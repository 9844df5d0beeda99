/*
 * subgraph.c
 *	  Some of a graph's nodes, numbered afresh, and the arcs among them.
 */
#include "core/graph/subgraph.h"

#include "core/graph/array.h"

/* Hashing a member takes about as long as clearing so many array entries. */
#define HASHING_COST 128

static void
reserve(Subgraph *part, uint32_t capacity)
{
	uint32_t nodes = part->graph->nodes;

	part->capacity = capacity;
	part->nodes = array_grow(part->host, part->nodes, part->count, capacity,
							 sizeof(NodeNum));
	if (part->members != NULL || capacity <= nodes / HASHING_COST)
		return;

	part->members = array_filled(part->host, nodes, sizeof(uint32_t), 0xFF);
	for (uint32_t member = 0; member < part->count; member++)
	{
		host_poll(part->host);
		part->members[part->nodes[member]] = member;
	}
}

void
subgraph_init(Subgraph *part, const Graph *graph, Host *host, uint32_t expected)
{
	*part = (Subgraph){.graph = graph, .host = host};
	ids_init(&part->few, host, false);
	reserve(part, expected);
}

uint32_t
subgraph_add(Subgraph *part, NodeNum node)
{
	uint32_t member = subgraph_find(part, node);
	uint32_t nodes = part->graph->nodes;

	if (member != NO_NODE)
		return member;
	if (part->count == part->capacity)
		reserve(part, part->count < nodes / 2 ? 2 * part->count + 1 : nodes);

	if (part->members != NULL)
		part->members[node] = part->count;
	else
		ids_add(&part->few, integer_id(node));
	part->nodes[part->count] = node;
	return part->count++;
}

Links
subgraph_in_arcs(const Subgraph *part, const uint32_t *groups)
{
	const Graph *graph = part->graph;
	Host *host = part->host;
	Links out = {.members = part->count};
	Links in;
	uint32_t count = 0;

	for (uint32_t member = 0; member < part->count; member++)
	{
		host_poll(host);
		count += graph_degree(graph, part->nodes[member]);
	}
	out.first = host_alloc(host, (size_t) part->count + 1, sizeof(uint32_t));
	out.links = host_alloc(host, count, sizeof(Link));

	out.first[0] = count = 0;
	for (uint32_t member = 0; member < part->count; member++)
	{
		NodeNum node = part->nodes[member];

		host_poll(host);
		for_each_arc(arc, graph, node)
		{
			uint32_t head = subgraph_find(part, arc->head);

			host_poll(host);
			if (head != NO_NODE &&
				(groups == NULL || groups[node] == groups[arc->head]))
				out.links[count++] =
					(Link){head, (uint32_t) (arc - graph->arcs), arc->weight};
		}
		out.first[member + 1] = count;
	}

	in = links_reverse(&out, host);
	host_free(host, out.links);
	host_free(host, out.first);
	return in;
}

/* A counting sort, as in build.c. */
Links
links_reverse(const Links *links, Host *host)
{
	uint32_t count = links->first[links->members];
	Links reverse = {
		links->members,
		array_filled(host, (size_t) links->members + 2, sizeof(uint32_t), 0),
		host_alloc(host, count, sizeof(Link))};
	uint32_t *next = reverse.first + 1;

	for (uint32_t i = 0; i < count; i++)
	{
		host_poll(host);
		next[links->links[i].member + 1]++;
	}
	for (uint32_t member = 1; member < links->members; member++)
	{
		host_poll(host);
		next[member] += next[member - 1];
	}
	for (uint32_t member = 0; member < links->members; member++)
	{
		host_poll(host);
		for_each_link(link, links, member)
		{
			host_poll(host);
			reverse.links[next[link->member]++] =
				(Link){member, link->arc, link->weight};
		}
	}
	return reverse;
}
