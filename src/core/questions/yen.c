/*
 * yen.c
 *	  The shortest routes between two nodes that visit no node twice.
 *
 * Yen's algorithm, with Lawler's partition.  The routes that are yet to be
 * found are divided among forks.  The best fork yields its best route, and the
 * rest of its routes go to new forks, one at each link of that route that is
 * its own.  A fork waits under a lower bound, and most are never searched.  So
 * work and memory follow the number of routes asked for.
 */
#include "core/questions/yen.h"

#include "core/graph/total.h"
#include "core/questions/spur_path.h"

typedef struct Search
{
	const Graph *graph;
	Host *host;
	Detours *detours;
	PriorityQueue forks;
	ArcPath trail; /* the newest route, from the source */
	Total first;   /* of the first route */
} Search;

/* Of forks that tie, the searched come first, then those nearest the source. */
static void
add_fork(Search *search, Fork fork, Sum bound)
{
	Fork *copy = host_alloc(search->host, 1, sizeof(Fork));

	*copy = fork;
	pqueue_push(&search->forks, (QueueItem){.key = bound,
											.rank = UINT32_MAX - fork.shared,
											.pointer = copy});
}

/* Divides what is left of a fork, once "route" has been taken from it. */
static void
split_fork(Search *search, const Fork *old, const Route *route)
{
	Fork fork = {.route = route, .shared = old->shared, .slack = old->slack};
	Sum bound = {0};

	for (; fork.shared < route->count; detour_advance(search->detours, &fork))
		if (detour_bound(search->detours, &fork, &bound))
			add_fork(search, fork, bound);
}

/* Puts the route in search->trail, and returns its length. */
static Sum
measure(Search *search, const Route *route)
{
	Sum length = {0};

	search->trail.count = route->count;
	for (uint32_t i = 0; i < route->count; i++)
	{
		const Link *link = route->links[route->count - 1 - i];

		host_poll(search->host);
		search->trail.arcs[i] = link->arc;
		length = sum_extend(length, link->weight, search->graph->floating);
	}
	return length;
}

/*
 * Is search->trail more than "within" longer than the first route?  Out along
 * one and back along the other is a cycle, and the rule for rounding is that
 * for cycles, unless nothing has been rounded.
 */
static bool
is_too_long(const Search *search, double within)
{
	const Graph *graph = search->graph;
	Total margin = search->first;

	if (isinf(within))
		return false;
	for (uint32_t i = 0; i < search->trail.count; i++)
	{
		Weight weight = graph->arcs[search->trail.arcs[i]].weight;

		host_poll(search->host);
		if (graph->floating)
			total_add(&margin, graph, (Weight){.real = -weight.real});
		else
			margin.units -= weight.units;
	}

	/* Whole numbers add exactly up to 2^53; the allowance shows their size. */
	if (!graph->floating ||
		(graph->whole && margin.tolerance < graph->noise * 0x1p53))
		return -total_value(&margin, graph) > within;
	total_add(&margin, graph, (Weight){.real = within});
	return margin.sum == -INFINITY || total_is_negative(&margin, graph);
}

static Outcome
rank_routes(Search *search, double within, TopK *routes)
{
	const Graph *graph = search->graph;

	add_fork(search, detour_first_fork(), (Sum){0});
	while (search->forks.count > 0)
	{
		Fork *fork = pqueue_pop(&search->forks).pointer;
		const Route *route = detour_find(search->detours, fork, &search->forks);
		Sum length;

		if (route == NULL)
			continue;
		length = measure(search, route);
		if (routes->offered == 0)
			search->first = arc_path_total(graph, search->host, search->trail);
		else if (is_too_long(search, within))
			break;
		if (graph->floating && isinf(length.real))
			return OUT_OF_RANGE;

		/* Rounding may put lengths in another order than slacks. */
		top_k_offer(routes, search->trail, length);
		if (top_k_is_full(routes))
			break;
		split_fork(search, fork, route);
		host_free(search->host, fork);
	}
	return SOLVED;
}

Outcome
yen_solve(Solver *solver, const Graph *graph, Host *host,
		  const RoutesQuery *question, TopK *routes)
{
	NodeNum source = question->source;
	NodeNum target = question->target;
	Problem problem = {.method = question->method,
					   .cycles = CYCLES_UNBOUNDED,
					   .sources = {&source, 1}};
	Outcome outcome = solver_solve(solver, &problem);

	top_k_init(routes, graph, host, question->k);
	if (outcome != SOLVED)
		return outcome;

	if (solver_distance(solver, target) == -INFINITY)
	{
		/* Have the solver stop at a cycle that is to blame. */
		problem.cycles = CYCLES_FAIL_ON_TARGET;
		problem.targets = (NodeList){&target, 1};
		outcome = solver_solve(solver, &problem);
	}
	else if (solver_distance(solver, target) != INFINITY)
	{
		Tree tree = tree_read(solver, graph, host, problem.sources);
		Search search = {.graph = graph,
						 .host = host,
						 .forks = pqueue_empty(host, graph->floating),
						 .trail.start = source};
		Guide guide;

		guide_init(&guide, &tree, subgraph_find(&tree.part, target),
				   question->max_edges);
		search.detours = detours_create(&guide);
		search.trail.arcs = host_alloc(host, tree.part.count, sizeof(uint32_t));
		outcome = rank_routes(&search, question->within, routes);
	}
	top_k_sort(routes);
	return outcome;
}
