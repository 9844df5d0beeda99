/*
 * cycle_check.c
 *	  Whether an edge's strong component has a negative cycle.
 *
 * With the arcs between components removed, a solve stays in one component, so
 * checking any number of edges costs about one solve of the graph.  Every node
 * of the component is a source.  Otherwise a long path to a cycle could give
 * labels so large that the cycle's weight is lost in rounding.
 */
#include "core/questions/cycle_check.h"

#include "core/graph/array.h"

void
cycle_check_begin(CycleCheck *check, Graph *graph)
{
	Host *host = graph->host;
	uint32_t *component_of = host_alloc(host, graph->nodes, sizeof(uint32_t));
	uint32_t kept = 0;

	Assert(graph->tags == NULL);
	check->graph = graph;
	check->solver = solver_create(graph);
	check->component_of = component_of;
	check->last =
		array_filled(host, solver_components(check->solver, component_of),
					 sizeof(NodeNum), 0xFF);
	check->previous = host_alloc(host, graph->nodes, sizeof(NodeNum));
	check->sources = host_alloc(host, graph->nodes, sizeof(NodeNum));

	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		uint32_t i = graph->first[node];

		host_poll(host);
		check->previous[node] = check->last[component_of[node]];
		check->last[component_of[node]] = node;
		graph->first[node] = kept;
		for (; i < graph->first[node + 1]; i++)
		{
			host_poll(host);
			if (component_of[graph->arcs[i].head] == component_of[node])
				graph->arcs[kept++] = graph->arcs[i];
		}
	}
	graph->first[graph->nodes] = kept;
}

bool
cycle_check_edge(CycleCheck *check, Id tail, Id head)
{
	const Graph *graph = check->graph;
	NodeNum from = ids_find(&graph->ids, tail);
	NodeNum to = ids_find(&graph->ids, head);
	NodeList sources = {check->sources + graph->nodes, 0};
	NodeNum *last;

	if (!graph->negative || from == NO_NODE || to == NO_NODE ||
		check->component_of[from] != check->component_of[to])
		return false;

	last = &check->last[check->component_of[from]];
	for (NodeNum node = *last; node != NO_NODE; node = check->previous[node])
	{
		host_poll(graph->host);
		*--sources.nodes = node;
		sources.count++;
	}
	if (sources.count > 0 &&
		solver_solve(check->solver, &(Problem){.sources = sources}) ==
			NEGATIVE_CYCLE)
		return true;
	*last = NO_NODE;
	return false;
}
