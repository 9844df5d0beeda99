/*
 * astar_heuristic.c
 *	  The A* heuristic for spur paths, which are searched from target to source.
 */
#include "core/questions/spur_path.h"

void
heuristic_init(Heuristic *heuristic, const Tree *tree, uint32_t target,
			   uint32_t max_edges)
{
	const Graph *graph = tree->subgraph.graph;
	Host *host = tree->subgraph.host;
	uint32_t nodes = tree->subgraph.count;

	Assert(target < nodes);
	*heuristic = (Heuristic){.host = host,
							 .floating = graph->floating,
							 .target = target,
							 .in = subgraph_in_arcs(&tree->subgraph, NULL),
							 .tree_arcs = tree->tree_arcs,
							 .distances = tree_distances(tree),
							 .max_edges = max_edges,
							 .limited = max_edges < nodes - 1};

	if (heuristic->limited)
	{
		heuristic->out = local_graph_transpose(&heuristic->in, host);
		heuristic->min_edges =
			breadth_first_depths(&heuristic->out, LOCAL_SOURCE, host);
	}
}

void
heuristic_tighten(Heuristic *heuristic)
{
	LocalGraph *out = &heuristic->out;
	Host *host = heuristic->host;

	Assert(heuristic->limited && !heuristic->tightened);

	/* Replace weights by reduced costs, capped so that they fit. */
	for (uint32_t tail = 0; tail < out->nodes; tail++)
	{
		host_poll(host);
		for (uint32_t i = out->first[tail]; i < out->first[tail + 1]; i++)
		{
			LocalArc *arc = &out->arcs[i];
			Sum cost =
				heuristic_reduced_cost(heuristic, tail, arc->node, arc->weight);

			host_poll(host);
			if (heuristic->floating)
				arc->weight.real = cost.real;
			else
				arc->weight.units =
					cost.units < INT64_MAX ? (int64_t) cost.units : INT64_MAX;
		}
	}

	/*
	 * HopBounds measures paths to its target, and we need paths from the
	 * source.  So it gets the out-arcs as its in-arcs, and the source as its
	 * target.
	 */
	hop_bounds_init(&heuristic->bounds, out, heuristic->floating, host);
	heuristic->bounds.edges_before =
		breadth_first_depths(&heuristic->in, heuristic->target, host);
	hop_bounds_set_target(&heuristic->bounds, LOCAL_SOURCE,
						  heuristic->max_edges);
	heuristic->tightened = true;
}
