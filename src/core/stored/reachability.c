/*
 * reachability.c
 *	  A rank is a strongly connected component, in topological order.  An
 *	  island is a weakly connected one, found by union and find over the ranks.
 */
#include "core/stored/reachability.h"

#include "core/solver/solver.h"

static uint32_t
find_weak_component(uint32_t *leaders, uint32_t rank)
{
	for (; leaders[rank] != rank; rank = leaders[rank])
		leaders[rank] = leaders[leaders[rank]];
	return rank;
}

uint32_t
find_components(const Graph *graph, Component *components)
{
	Host *host = graph->host;
	uint32_t *ranks = host_alloc(host, graph->nodes, sizeof(uint32_t));
	uint32_t count = solver_components(solver_create(graph), ranks);
	uint32_t *leaders = host_alloc(host, count, sizeof(uint32_t));

	for (uint32_t rank = 0; rank < count; rank++)
	{
		host_poll(host);
		leaders[rank] = rank;
	}
	for (NodeNum node = 0; node < graph->nodes && count > 1; node++)
		for_each_arc(arc, graph, node)
		{
			uint32_t one = find_weak_component(leaders, ranks[node]);
			uint32_t other = find_weak_component(leaders, ranks[arc->head]);

			host_poll(host);
			if (one < other)
				leaders[other] = one;
			else
				leaders[one] = other;
		}
	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		host_poll(host);
		components[node] =
			(Component){ranks[node], find_weak_component(leaders, ranks[node])};
	}
	return count;
}
