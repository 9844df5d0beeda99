/*
 * reachability.c
 *	  The solver finds the strong components.  Union-find with path halving
 *	  then joins them into weak components, in O(m log n) time.
 */
#include "core/stored/potentials.h"

#include "core/solver/solver.h"

static uint32_t
find_weak_component(uint32_t *parents, uint32_t rank)
{
	for (; parents[rank] != rank; rank = parents[rank])
		parents[rank] = parents[parents[rank]];
	return rank;
}

uint32_t
find_components(const Graph *graph, Component *components)
{
	Host *host = graph->host;
	uint32_t *ranks = host_alloc(host, graph->nodes, sizeof(uint32_t));
	uint32_t count = solver_components(solver_create(graph), ranks);
	uint32_t *parents = host_alloc(host, count, sizeof(uint32_t));

	for (uint32_t rank = 0; rank < count; rank++)
	{
		host_poll(host);
		parents[rank] = rank;
	}
	for (NodeNum node = 0; node < graph->nodes && count > 1; node++)
		for_each_arc(arc, graph, node)
		{
			uint32_t one = find_weak_component(parents, ranks[node]);
			uint32_t other = find_weak_component(parents, ranks[arc->head]);

			host_poll(host);
			if (one < other)
				parents[other] = one;
			else
				parents[one] = other;
		}
	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		host_poll(host);
		components[node] =
			(Component){ranks[node], find_weak_component(parents, ranks[node])};
	}
	return count;
}
