/*
 * blame.c
 *	  Whether an edge's strongly connected component has a negative cycle.
 *
 * With the arcs between components gone, a solve from any node costs just its
 * own component, and finds a cycle only there.
 */
#include "solve/blame.h"

#include "graph/array.h"

static void
cut_components_apart(Graph *graph, const uint32_t *component_of)
{
	uint32_t kept = 0;

	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		uint32_t i = graph->first[node];

		graph->first[node] = kept;
		for (; i < graph->first[node + 1]; i++)
		{
			host_poll(graph->host);
			if (component_of[graph->arcs[i].head] == component_of[node])
				graph->arcs[kept++] = graph->arcs[i];
		}
	}
	graph->first[graph->nodes] = kept;
}

void
blame_begin(Blame *blame, Graph *graph)
{
	Host *host = graph->host;
	uint32_t count;

	blame->graph = graph;
	blame->solver = solver_create(graph);
	blame->component_of = host_alloc(host, graph->nodes, sizeof(uint32_t));
	count = solver_components(blame->solver, blame->component_of);
	blame->cleared = array_filled(host, count, sizeof(bool), !graph->negative);
	cut_components_apart(graph, blame->component_of);
}

bool
blame_edge(Blame *blame, Id tail, Id head)
{
	NodeNum from = ids_find(&blame->graph->ids, tail);
	NodeNum to = ids_find(&blame->graph->ids, head);
	bool *cleared;

	if (from == NO_NODE || to == NO_NODE ||
		blame->component_of[from] != blame->component_of[to])
		return false;

	cleared = &blame->cleared[blame->component_of[from]];
	if (!*cleared)
		*cleared =
			solver_solve(blame->solver, &(Problem){.sources = {&from, 1}}) !=
			NEGATIVE_CYCLE;
	return !*cleared;
}
