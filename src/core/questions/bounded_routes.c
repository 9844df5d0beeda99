/*
 * bounded_routes.c
 *	  The k shortest simple paths of at most max_edges edges, in any graph.
 *
 * Yen's algorithm takes polynomial time, and is used unless a negative cycle
 * lies between the source and the target.  The problem is then NP-hard, and is
 * left to branch and bound.
 */
#include "core/questions/top_k.h"

/* Could the sum of a path, or of one of its bounds, overflow? */
static bool
may_overflow(const PathSearch *search)
{
	const LocalGraph *in = &search->in;

	if (isfinite(search->graph->largest * search->max_edges))
		return false;
	for (uint32_t i = 0; i < in->first[in->nodes]; i++)
	{
		host_poll(search->host);
		if (isinf(in->arcs[i].weight.real * search->max_edges))
			return true;
	}
	return false;
}

static Outcome
branch_and_bound(const Graph *graph, Host *host, const RoutesQuery *query,
				 TopK *routes)
{
	PathSearch search = {.graph = graph,
						 .host = host,
						 .max_edges = query->max_edges,
						 .found = routes};
	uint32_t target;

	subgraph_around(&search.subgraph, graph, host, query->source,
					query->max_edges - 1);
	target = subgraph_add(&search.subgraph, query->target);
	search.in = subgraph_in_arcs(&search.subgraph, NULL);
	path_search_prepare(&search);
	if (may_overflow(&search))
		return OUT_OF_RANGE;
	search_routes(&search, 0, target);
	return search.overflowed ? OUT_OF_RANGE : SOLVED;
}

Outcome
bounded_routes_solve(Solver *solver, const Graph *graph, Host *host,
					 const RoutesQuery *query, TopK *routes, bool *branched)
{
	Outcome outcome = SOLVED;

	Assert(query->within == INFINITY && query->method != METHOD_DIJKSTRA);
	*branched = yen_solve(solver, graph, host, query, routes) != SOLVED;
	if (!*branched)
		return SOLVED;

	top_k_init(routes, graph, host, query->k);
	if (query->source == query->target)
		top_k_offer(routes, (ArcPath){.start = query->source}, (Sum){0});
	else
		outcome = branch_and_bound(graph, host, query, routes);
	top_k_sort(routes);
	return outcome;
}
