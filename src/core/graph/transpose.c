/*
 * transpose.c
 *	  Turning a graph round, by a stable counting sort of its arcs by head.
 */
#include "core/graph/array.h"
#include "core/graph/graph.h"

Graph *
graph_transpose(const Graph *graph)
{
	Host *host = graph->host;
	uint32_t count = graph->first[graph->nodes];
	Graph *turned = host_alloc(host, 1, sizeof(Graph));
	uint32_t *next;

	*turned = *graph;
	turned->is_head = NULL;
	turned->first =
		array_filled(host, (size_t) graph->nodes + 2, sizeof(uint32_t), 0);
	turned->arcs = host_alloc(host, count, sizeof(Arc));
	if (graph->tags != NULL)
		turned->tags = host_alloc(host, count, sizeof(EdgeTag));

	/* While it is filled, first[v + 1] is where v's next arc goes. */
	next = turned->first + 1;
	for (uint32_t i = 0; i < count; i++)
	{
		host_poll(host);
		next[graph->arcs[i].head + 1]++;
	}
	for (NodeNum node = 1; node < graph->nodes; node++)
	{
		host_poll(host);
		next[node] += next[node - 1];
	}
	for (NodeNum node = 0; node < graph->nodes; node++)
		for_each_arc(arc, graph, node)
		{
			uint32_t place = next[arc->head]++;

			host_poll(host);
			turned->arcs[place] = (Arc){node, arc->weight};
			if (graph->tags != NULL)
				turned->tags[place] = graph->tags[arc - graph->arcs];
		}
	return turned;
}
