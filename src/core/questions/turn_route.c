/*
 * turn_route.c
 *	  The shortest walk when sequences of edges are banned or cost extra.
 *
 * This is A* from the target back to the source, on pairs of a node and a state
 * of the turns' automaton.  Its costs are those of spur_path.h plus the
 * turns', so it leaves the shortest paths only as far as the turns force it to.
 *
 * Whether an arc is a U-turn depends on the node before, too.  So a pair is
 * scanned twice: for its best label, and for its best label from another
 * neighbor, which needs to follow only the arcs that were U-turns for the
 *first.
 */
#include "core/questions/turn_route.h"

#include "core/graph/priority_queue.h"
#include "core/questions/bounded_tree.h"
#include "core/questions/spur_path.h"

/* A route is near if the solver finds it in this share of a pass. */
#define NEAR_DIVISOR 64

/* How often the radius around a near route may double. */
#define MAX_DOUBLINGS 6

/* A walk from a local node to the target.  The label at index 0 is empty. */
typedef struct TurnLabel
{
	uint32_t node;
	uint32_t state; /* of the automaton */
	uint32_t from;	/* the parent's node, or NO_NODE */
	uint32_t arc;	/* from "node" to "from", as an index in Graph.arcs */
	size_t parent;	/* index of the label that this one extends */
} TurnLabel;

typedef struct TurnSearch
{
	const Graph *graph;
	Host *host;
	const TurnQuery *query;
	Heuristic heuristic;

	/*
	 * Sums are floating if any weight or cost is.  Otherwise they have
	 * EXACT_PLACES places, and one unit of the graph is "scale" of theirs.
	 */
	bool floating;
	Wide scale;

	PriorityQueue queue; /* of indexes into "labels" */
	VECTOR(TurnLabel) labels;

	/*
	 * "scanned" numbers the pairs.  For each, "turned_away" has the neighbor
	 * that awaits the second scan, or NO_NODE.
	 */
	IdMap scanned;
	VECTOR(uint32_t) turned_away;
} TurnSearch;

/* Adds a sum of the graph's weights to a sum of the search. */
static Sum
add_weights(const TurnSearch *search, Sum sum, Sum weights)
{
	if (search->floating)
		sum.real += sum_value(weights, search->graph);
	else
		sum.units += weights.units * search->scale;
	return sum;
}

/* Adds a turn's cost to a sum of the search, or returns false for a ban. */
static bool
add_cost(const TurnSearch *search, Sum *sum, double cost)
{
	if (isinf(cost))
		return false;
	if (search->floating)
		sum->real += cost;
	else
		sum->units += cost_units(cost);
	return true;
}

static double
value_of(const TurnSearch *search, Sum sum)
{
	return search->floating ? sum.real
							: decimal_to_double(sum.units, EXACT_PLACES);
}

/* Among equal keys, the label with the fewest edges left comes first. */
static void
push_label(TurnSearch *search, TurnLabel label, Sum key)
{
	pqueue_push(
		&search->queue,
		(QueueItem){.key = key,
					.tie_break = search->heuristic.tree_arcs[label.node].depth,
					.index = search->labels.count});
	*vector_push(search->host, &search->labels) = label;
}

/* Extends a popped label by an in-arc, unless that is banned. */
static void
extend_label(TurnSearch *search, QueueItem item, const LocalArc *arc)
{
	const TurnQuery *query = search->query;
	TurnLabel label = search->labels.items[item.index];
	Sum key = add_weights(search, item.key,
						  heuristic_reduced_cost(&search->heuristic, arc->node,
												 label.node, arc->weight));
	EdgeTag id = search->graph->tags[arc->arc];
	uint32_t state;

	if (arc->node == label.from && !add_cost(search, &key, query->u_turn_cost))
		return;
	if (query->edge_id != NULL)
		id = query->edge_id(query->arg, id);
	state = turns_advance(query->turns, label.state, id);
	for (const Turn *turn = query->turns->states.items[state].matches;
		 turn != NULL; turn = turn->next)
	{
		host_poll(search->host);
		if (!add_cost(search, &key, turn->cost))
			return;
	}
	push_label(search,
			   (TurnLabel){arc->node, state, label.node, arc->arc, item.index},
			   key);
}

/* Scans a popped label, unless earlier labels of its pair dominate it. */
static void
scan_label(TurnSearch *search, QueueItem item)
{
	TurnLabel label = search->labels.items[item.index];
	uint32_t pair = ids_add(
		&search->scanned, integer_id((int64_t) label.state << 32 | label.node));
	uint32_t only = NO_NODE; /* in a second scan, the neighbor to go to */

	if (pair == search->turned_away.count)
		*vector_push(search->host, &search->turned_away) = label.from;
	else
	{
		only = search->turned_away.items[pair];
		if (only == NO_NODE || only == label.from)
			return;
		search->turned_away.items[pair] = NO_NODE;
	}
	for_each_local_arc(arc, &search->heuristic.in, label.node)
	{
		host_poll(search->host);
		if (only == NO_NODE || arc->node == only)
			extend_label(search, item, arc);
	}
}

/*
 * Returns the cost charged to each of the "count" steps of a label's walk.
 *
 * A cost belongs to the edge of its turn that is travelled last.  The search
 * has met it at the turn's earliest step, which is that edge only if the walk
 * is followed backwards.
 */
static Sum *
charge_steps(const TurnSearch *search, size_t index, uint32_t count)
{
	const Turns *turns = search->query->turns;
	const TurnLabel *labels = search->labels.items;
	Sum *costs = array_filled(search->host, count, sizeof(Sum), 0);

	for (uint32_t i = 0; i < count; i++, index = labels[index].parent)
	{
		const TurnLabel *label = &labels[index];

		host_poll(search->host);
		if (label->node == labels[label->parent].from)
			add_cost(search, &costs[i + turns->reversed],
					 search->query->u_turn_cost);
		for (const Turn *turn = turns->states.items[label->state].matches;
			 turn != NULL; turn = turn->next)
		{
			host_poll(search->host);
			add_cost(search, &costs[turns->reversed ? i + turn->length - 1 : i],
					 turn->cost);
		}
	}
	return costs;
}

/* Returns the walk of a label of the source. */
static Walk
make_walk(const TurnSearch *search, size_t index)
{
	const Graph *graph = search->graph;
	const TurnLabel *labels = search->labels.items;
	NodeNum node = search->query->source;
	Sum distance = {0};
	Walk walk = {0};
	Sum *costs;

	for (size_t i = index; i > 0; i = labels[i].parent)
	{
		host_poll(search->host);
		walk.count++;
	}
	costs = charge_steps(search, index, walk.count);
	walk.steps = host_alloc(search->host, walk.count, sizeof(Step));
	for (uint32_t i = 0; i < walk.count; i++, index = labels[index].parent)
	{
		const Arc *arc = &graph->arcs[labels[index].arc];
		Sum weight =
			add_weights(search, costs[i],
						sum_extend((Sum){0}, arc->weight, graph->floating));

		host_poll(search->host);
		distance = sum_add(distance, weight, search->floating);
		walk.steps[i] = step_along(graph, node, arc);
		walk.steps[i].weight = value_of(search, weight);
		walk.steps[i].distance = value_of(search, distance);
		node = arc->head;
	}
	return walk;
}

/* Finds the best walk among the nodes of a tree from the source. */
static void
search_tree(const Tree *tree, const TurnQuery *query, TurnRoute *route)
{
	const Graph *graph = tree->subgraph.graph;
	Host *host = tree->subgraph.host;
	uint32_t target = subgraph_find(&tree->subgraph, query->target);
	bool floating =
		graph->floating || !query->turns->exact ||
		!(isinf(query->u_turn_cost) || cost_is_exact(query->u_turn_cost));
	TurnSearch search = {
		.graph = graph,
		.host = host,
		.query = query,
		.floating = floating,
		.scale = floating ? 0 : power_of_ten(EXACT_PLACES - graph->places),
		.queue = pqueue_empty(host, floating)};

	if (target == NO_NODE)
		return;
	heuristic_init(&search.heuristic, tree, target, UINT32_MAX);
	ids_init(&search.scanned, host, false);
	push_label(&search, (TurnLabel){target, TURNS_START, .from = NO_NODE},
			   (Sum){0});
	while (search.queue.count > 0)
	{
		QueueItem item = pqueue_pop(&search.queue);

		if (search.labels.items[item.index].node == LOCAL_SOURCE)
		{
			Walk walk = make_walk(&search, item.index);

			route->found = true;
			route->unhindered = value_of(&search, item.key) == 0;
			route->walk = walk;
			route->length =
				walk.count > 0 ? walk.steps[walk.count - 1].distance : 0;
			break;
		}
		scan_label(&search, item);
	}
	route->scans += search.scanned.count;
}

/*
 * Tries to find the walk without solving the whole graph.  If no weight is
 * negative, a walk visits only nodes that are within its length of the source.
 */
static bool
search_nearby(Solver *solver, const Graph *graph, Host *host,
			  const TurnQuery *query, TurnRoute *route)
{
	NodeNum ends[] = {query->source, query->target};
	Problem problem = {.method = query->method,
					   .sources = {&ends[0], 1},
					   .targets = {&ends[1], 1},
					   .max_work = graph_size(graph) / NEAR_DIVISOR + 64};
	double radius;
	Tree tree;

	if (graph->negative || solver_solve(solver, &problem) != SOLVED)
		return false;
	radius = solver_distance(solver, query->target);
	for (int i = 0; i <= MAX_DOUBLINGS &&
					radius_tree(graph, host, &problem, radius, &tree);
		 i++)
	{
		search_tree(&tree, query, route);
		if (route->length <= radius)
			return true;
		radius = fmin(route->length, 2 * radius);
	}
	return false;
}

Outcome
turn_route_solve(Solver *solver, const Graph *graph, Host *host,
				 const TurnQuery *query, TurnRoute *route)
{
	NodeNum source = query->source;
	Outcome outcome;

	Assert(graph->tags != NULL);
	*route = (TurnRoute){.length = INFINITY};
	if (search_nearby(solver, graph, host, query, route))
		return SOLVED;

	outcome =
		tree_solve_for_target(solver, query->method, source, query->target);
	if (outcome == SOLVED && solver_distance(solver, query->target) != INFINITY)
	{
		Tree tree = tree_read(solver, graph, host, (NodeList){&source, 1});

		search_tree(&tree, query, route);
	}
	return outcome;
}
