/*
 * yen.c
 *	  The k shortest simple paths between two nodes.
 *
 * This is Yen's algorithm (1971) with Lawler's partition (1972).  The paths not
 * yet found are partitioned into sets called deviations.  The best deviation
 * yields its cheapest path, and is replaced by one deviation for each arc of
 * that path's spur path.  That takes O(kn) searches at worst, but deviations
 * are queued under a lower bound, and most are never searched.  spur_path.h
 * defines these terms and the costs.
 */
#include "core/questions/top_k.h"

#include "core/questions/bounded_tree.h"
#include "core/questions/spur_path.h"

typedef struct YenSearch
{
	const Graph *graph;
	Host *host;
	Heuristic heuristic;
	SpurSearch *spur;
	PriorityQueue deviations; /* keyed by a lower bound on reduced cost */
	ArcPath path;			  /* the newest path, from the source */
	Total shortest;			  /* the weight of the first path */
} YenSearch;

/*
 * Queues a copy of the deviation.  Among equal bounds, deviations that
 * spur_find_path put back come first (their tie_break is 0), and then those
 * with the longest root path.
 */
static void
push_deviation(YenSearch *search, Deviation deviation, Sum bound)
{
	Deviation *copy = host_alloc(search->host, 1, sizeof(Deviation));

	*copy = deviation;
	pqueue_push(&search->deviations,
				(QueueItem){.key = bound,
							.tie_break = UINT32_MAX - copy->root_edges,
							.pointer = copy});
}

/* Splits a deviation, less its cheapest path "path", into new deviations. */
static void
partition(YenSearch *search, Deviation next, const YenPath *path)
{
	Sum bound = {0};

	next.path = path;
	next.work_budget = 0;
	for (; next.root_edges < path->count; next.root_edges++)
	{
		const LocalArc *arc = path->arcs[next.root_edges];
		Sum cost = heuristic_reduced_cost(&search->heuristic, arc->node,
										  next.spur_node, arc->weight);

		if (spur_lower_bound(search->spur, &next, &bound))
			push_deviation(search, next, bound);
		next.root_cost = sum_add(next.root_cost, cost, search->graph->floating);
		next.spur_node = arc->node;
	}
}

/* Copies the path to search->path, source first, and returns its length. */
static Sum
copy_path_forwards(YenSearch *search, const YenPath *path)
{
	Sum length = {0};

	search->path.count = path->count;
	for (uint32_t i = 0; i < path->count; i++)
	{
		const LocalArc *arc = path->arcs[path->count - 1 - i];

		host_poll(search->host);
		search->path.arcs[i] = arc->arc;
		length = sum_extend(length, arc->weight, search->graph->floating);
	}
	return length;
}

/* Is search->path more than "within" longer than the shortest? */
static bool
is_too_long(const YenSearch *search, double within)
{
	const Graph *graph = search->graph;
	Total difference = search->shortest;

	if (isinf(within))
		return false;
	difference.units = -difference.units;
	difference.sum = -difference.sum;
	difference.lost = -difference.lost;
	for (uint32_t i = 0; i < search->path.count; i++)
	{
		host_poll(search->host);
		total_add(&difference, graph, graph->arcs[search->path.arcs[i]].weight);
	}
	return total_exceeds(difference, within, graph);
}

static Outcome
enumerate_paths(YenSearch *search, double within, TopK *routes)
{
	const Graph *graph = search->graph;

	push_deviation(search, (Deviation){.spur_node = search->heuristic.target},
				   (Sum){0});
	while (search->deviations.count > 0)
	{
		Deviation *deviation = pqueue_pop(&search->deviations).pointer;
		const YenPath *path =
			spur_find_path(search->spur, deviation, &search->deviations);
		Sum length;

		if (path == NULL)
			continue;
		length = copy_path_forwards(search, path);
		if (routes->accepted == 0)
			search->shortest =
				arc_path_total(graph, search->host, search->path);
		else if (is_too_long(search, within))
			break;
		if (graph->floating && isinf(length.real))
			return OUT_OF_RANGE;

		/*
		 * TopK must sort: after rounding, lengths and costs may differ in
		 * order.
		 */
		top_k_offer(routes, search->path, length);
		if (top_k_is_full(routes))
			break;
		partition(search, *deviation, path);
		host_free(search->host, deviation);
	}
	return SOLVED;
}

Outcome
yen_solve(Solver *solver, const Graph *graph, Host *host,
		  const RoutesQuery *query, TopK *routes)
{
	NodeNum source = query->source;
	NodeNum target = query->target;
	Outcome outcome =
		tree_solve_for_target(solver, query->method, source, target);

	top_k_init(routes, graph, host, query->k);
	if (outcome != SOLVED)
		return outcome;

	if (solver_distance(solver, target) != INFINITY)
	{
		Tree tree = tree_read(solver, graph, host, (NodeList){&source, 1});
		YenSearch search = {.graph = graph,
							.host = host,
							.deviations = pqueue_empty(host, graph->floating),
							.path.start = source};

		heuristic_init(&search.heuristic, &tree,
					   subgraph_find(&tree.subgraph, target), query->max_edges);
		search.spur = spur_search_create(&search.heuristic);
		search.path.arcs =
			host_alloc(host, tree.subgraph.count, sizeof(uint32_t));
		outcome = enumerate_paths(&search, query->within, routes);
	}
	top_k_sort(routes);
	return outcome;
}
