/*
 * short_cycles.c
 *	  The simple negative cycles of at most max_edges edges.
 *
 * For each seed (see cycle_seeds.c) in turn, branch and bound finds the cycles
 * through the seed, which is then removed so that no cycle is found twice.
 */
#include "core/questions/top_k.h"

/* Makes a subgraph of all nodes, and of the arcs within strong components. */
static void
use_whole_graph(PathSearch *search, Solver *solver)
{
	const Graph *graph = search->graph;
	uint32_t *components =
		host_alloc(search->host, graph->nodes, sizeof(uint32_t));

	solver_components(solver, components);
	subgraph_init(&search->subgraph, graph, search->host, graph->nodes);
	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		host_poll(search->host);
		subgraph_add(&search->subgraph, node);
	}
	search->in = subgraph_in_arcs(&search->subgraph, components);
	host_free(search->host, components);
}

Outcome
short_cycles_solve(Solver *solver, const Graph *graph, Host *host,
				   const CyclesQuery *query, TopK *cycles)
{
	PathSearch search = {.graph = graph,
						 .host = host,
						 .cycles = true,
						 .from_lowest = query->through == NO_NODE,
						 .max_edges = query->max_edges,
						 .found = cycles};

	top_k_init(cycles, graph, host, query->k);
	if (graph->negative && query->through != NO_NODE)
	{
		subgraph_around(&search.subgraph, graph, host, query->through,
						query->max_edges - 1);
		search.in = subgraph_in_arcs(&search.subgraph, NULL);
		path_search_prepare(&search);
		search_cycles(&search, 0);
	}
	else if (graph->negative)
	{
		NodeList seeds;

		use_whole_graph(&search, solver);
		path_search_prepare(&search);
		seeds = find_cycle_seeds(&search.out, graph->floating, host);
		for (uint32_t i = 0; i < seeds.count && !search.overflowed; i++)
			search_cycles(&search, seeds.nodes[i]);
	}
	top_k_sort(cycles);
	return search.overflowed ? OUT_OF_RANGE : SOLVED;
}
