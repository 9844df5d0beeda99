/*
 * skeleton.c
 *	  The simple undirected graph that underlies a Graph.
 */
#include "core/hierarchy/order.h"

#include "core/graph/array.h"

Skeleton
skeleton_allocate(Host *host, uint32_t nodes, size_t neighbors)
{
	return (Skeleton){
		host, nodes,
		array_filled(host, (size_t) nodes + 2, sizeof(uint32_t), 0),
		host_alloc(host, neighbors, sizeof(NodeNum))};
}

void
skeleton_free(Skeleton *skeleton)
{
	host_free(skeleton->host, skeleton->first);
	host_free(skeleton->host, skeleton->neighbors);
}

static void
remove_loops_and_duplicates(Skeleton *skeleton)
{
	Host *host = skeleton->host;
	NodeNum *seen_from =
		array_filled(host, skeleton->nodes, sizeof(NodeNum), 0xFF);
	uint32_t kept = 0;

	for (NodeNum node = 0; node < skeleton->nodes; node++)
	{
		uint32_t first = kept;

		host_poll(host);
		seen_from[node] = node;
		for_each_neighbor(neighbor, skeleton, node)
		{
			NodeNum other = *neighbor;

			skeleton->neighbors[kept] = other;
			kept += seen_from[other] != node;
			seen_from[other] = node;
		}
		skeleton->first[node] = first;
	}
	skeleton->first[skeleton->nodes] = kept;
	host_free(host, seen_from);
}

Skeleton
skeleton_create(Host *host, const Graph *graph)
{
	Skeleton skeleton = skeleton_allocate(
		host, graph->nodes, 2 * (size_t) graph->first[graph->nodes]);

	/* While it is filled, first[v + 1] is where v's next neighbor goes. */
	uint32_t *next = skeleton.first + 1;

	for (NodeNum node = 0; node < graph->nodes; node++)
		for_each_arc(arc, graph, node)
		{
			host_poll(host);
			next[node + 1]++;
			next[arc->head + 1]++;
		}
	for (NodeNum node = 1; node < graph->nodes; node++)
	{
		host_poll(host);
		next[node] += next[node - 1];
	}
	for (NodeNum node = 0; node < graph->nodes; node++)
		for_each_arc(arc, graph, node)
		{
			host_poll(host);
			skeleton.neighbors[next[node]++] = arc->head;
			skeleton.neighbors[next[arc->head]++] = node;
		}
	remove_loops_and_duplicates(&skeleton);
	return skeleton;
}

NodeList
skeleton_search(const Skeleton *skeleton, NodeNum start, uint32_t *hops,
				NodeNum *queue)
{
	uint32_t count = 0;

	Assert(hops[start] == NO_HOPS);
	hops[start] = 0;
	queue[count++] = start;
	for (uint32_t i = 0; i < count; i++)
	{
		uint32_t further = hops[queue[i]] + 1;

		host_poll(skeleton->host);
		for_each_neighbor(neighbor, skeleton, queue[i])
		{
			NodeNum node = *neighbor;
			uint32_t known = hops[node];

			/* A branch on whether the node is new would be mispredicted. */
			queue[count] = node;
			count += known == NO_HOPS;
			hops[node] = known < further ? known : further;
		}
	}
	return (NodeList){queue, count};
}
