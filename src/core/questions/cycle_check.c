/*
 * cycle_check.c
 *	  Whether an edge's strongly connected component has a negative cycle.
 *
 * With the arcs between components gone, a solve costs just one component, and
 * finds a cycle only there.  It starts from all its nodes, so that no long way
 * to a cycle rounds that cycle's weight away.
 */
#include "core/questions/cycle_check.h"

#include "core/graph/array.h"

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

static void
list_members(CycleCheck *blame, uint32_t count)
{
	const Graph *graph = blame->graph;
	Host *host = graph->host;
	uint32_t *first =
		array_filled(host, (size_t) count + 1, sizeof(uint32_t), 0);

	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		host_poll(host);
		first[blame->component_of[node]]++;
	}
	for (uint32_t i = 0; i < count; i++)
	{
		host_poll(host);
		first[i + 1] += first[i];
	}
	blame->members = host_alloc(host, graph->nodes, sizeof(NodeNum));
	for (NodeNum node = graph->nodes; node-- > 0;)
	{
		host_poll(host);
		blame->members[--first[blame->component_of[node]]] = node;
	}
	blame->first = first;
}

void
cycle_check_begin(CycleCheck *blame, Graph *graph)
{
	Host *host = graph->host;
	uint32_t count;

	blame->graph = graph;
	blame->solver = solver_create(graph);
	blame->component_of = host_alloc(host, graph->nodes, sizeof(uint32_t));
	count = solver_components(blame->solver, blame->component_of);
	blame->cleared = array_filled(host, count, sizeof(bool), !graph->negative);
	list_members(blame, count);
	cut_components_apart(graph, blame->component_of);
}

bool
cycle_check_edge(CycleCheck *blame, Id tail, Id head)
{
	NodeNum from = ids_find(&blame->graph->ids, tail);
	NodeNum to = ids_find(&blame->graph->ids, head);
	uint32_t component;
	NodeList members;

	if (from == NO_NODE || to == NO_NODE ||
		blame->component_of[from] != blame->component_of[to])
		return false;

	component = blame->component_of[from];
	members = (NodeList){blame->members + blame->first[component],
						 blame->first[component + 1] - blame->first[component]};
	if (!blame->cleared[component])
		blame->cleared[component] =
			solver_solve(blame->solver, &(Problem){.sources = members}) !=
			NEGATIVE_CYCLE;
	return !blame->cleared[component];
}
