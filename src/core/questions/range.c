/*
 * range.c
 *	  The nodes that a vehicle with a battery can reach.
 *
 * This is Dijkstra's algorithm under battery constraints (Artmeier et al.,
 * 2010), with the distances from the source as potentials (Eisner, Funke and
 * Storandt, 2011).  It takes one solve, and then O(m log m) time.
 *
 * A node's key is its loss: how much less charge it has than a shortest path
 * would leave in a battery with no limits.  No arc lowers the loss, and an arc
 * of the shortest-path tree keeps it the same unless the battery runs out or
 * fills up.  So a node that leaves the queue settles its descendants in that
 * tree, down to the first such arcs, and the queue is used only where the
 * limits matter.
 *
 * Floating-point potentials may be so large that they hide a difference in
 * charge.  So their result is only a first tree, which policy iteration
 * (Howard, 1960) then improves until no arc leaves more charge.
 */
#include "core/questions/bounded_tree.h"

#include "core/graph/priority_queue.h"

/* A cap on find_headroom, in Weight.units, which no path's gain can reach. */
#define MAX_HEADROOM 0x1p100

/*
 * The charge at a node, which is a Level minus a sum of weights.  The two are
 * kept apart, since a Level need not be a whole number of Weight.units.
 */
typedef struct Battery
{
	Total used;	 /* weights since the source, or since last full */
	bool filled; /* subtract from the capacity, not the initial charge */
} Battery;

/* A level of charge that the user gave: the initial charge, or the capacity. */
typedef struct Level
{
	double value;

	/* If "scale" is not zero, the value is exactly units * 10^-places. */
	Wide units;
	int places;
	Wide scale; /* converts Weight.units to these units */
} Level;

typedef struct RangeSearch
{
	const Graph *graph;
	Host *host;
	Level levels[2]; /* indexed by Battery.filled */
	Sum when_full;	 /* the net_use of a full battery */
	Tree shortest;	 /* a shortest-path tree, until set_parent changes it */

	/* Per local node of "shortest". */
	Sum *potentials;	   /* distance from the source; computed on first use */
	uint32_t *first_child; /* these two link each node's children */
	uint32_t *next_sibling;
	uint32_t *position; /* its index in "settled", or NO_NODE */

	BoundedTree settled; /* the result; TreeArc.parent is a position */
	Battery *batteries;	 /* per position */

	/*
	 * The arcs out of settled nodes, keyed by their heads' loss.  An item's
	 * index has the tail's position in its high 32 bits, and the arc in its
	 * low.
	 */
	PriorityQueue queue;
} RangeSearch;

/*
 * Makes a Level.  For exact weights, finds the shortest decimal that rounds to
 * the value, if one has at most EXACT_PLACES places.
 */
static Level
make_level(const Graph *graph, double value)
{
	if (graph->floating || value >= 0x1p80)
		return (Level){.value = value};
	for (int places = 0; places <= EXACT_PLACES; places++)
	{
		Wide units = (Wide) round(value * (double) power_of_ten(places));
		int common = places > graph->places ? places : graph->places;

		if (decimal_to_double(units, places) == value)
			return (Level){value, units * power_of_ten(common - places), common,
						   power_of_ten(common - graph->places)};
	}
	return (Level){.value = value};
}

/* Returns capacity - initial charge, rounded down if the weights are exact. */
static Sum
find_headroom(const Graph *graph, const RangeQuery *query)
{
	double room =
		isinf(query->capacity) ? INFINITY : query->capacity - query->charge;

	if (graph->floating)
		return (Sum){.real = room};
	room *= (double) power_of_ten(graph->places);
	return (Sum){.units = (Wide) fmin(room, MAX_HEADROOM)};
}

static inline double
charge_left(const RangeSearch *search, const Battery *battery)
{
	const Level *level = &search->levels[battery->filled];
	double left =
		level->scale != 0
			? decimal_to_double(level->units -
									battery->used.units * level->scale,
								level->places)
			: level->value - total_value(&battery->used, search->graph);

	/* Rounding may have left the charge just outside the limits. */
	if (left > search->levels[true].value)
		return search->levels[true].value;
	return left > 0 ? left : 0;
}

/*
 * Returns the initial charge minus the battery's.  After a fill this can be too
 * high by a fraction of a unit, since find_headroom rounds down; that matters
 * only among equal keys, and the queue's tie_break allows for it.
 */
static inline Sum
net_use(const RangeSearch *search, const Battery *battery)
{
	const Graph *graph = search->graph;
	Sum used = graph->floating
				   ? (Sum){.real = total_value(&battery->used, graph)}
				   : (Sum){.units = battery->used.units};

	return battery->filled ? sum_add(used, search->when_full, graph->floating)
						   : used;
}

typedef enum ArcOutcome
{
	PASSES,
	FILLS_UP, /* the capacity cuts off some of the arc's gain */
	RUNS_OUT
} ArcOutcome;

/* Follows an arc from position "from", and sets *battery for its head. */
static inline ArcOutcome
take_arc(const RangeSearch *search, uint32_t from, uint32_t arc,
		 Battery *battery)
{
	const Graph *graph = search->graph;

	*battery = search->batteries[from];
	total_add(&battery->used, graph, graph->arcs[arc].weight);
	if (total_exceeds(battery->used, search->levels[battery->filled].value,
					  graph))
		return RUNS_OUT;
	if (!sum_less(net_use(search, battery), search->when_full, graph->floating))
		return PASSES;
	*battery = (Battery){.filled = true};
	return FILLS_UP;
}

/*
 * Settles a local node, reached by an arc from position "from".  For the
 * source, "from" is NO_NODE.
 */
static inline void
settle(RangeSearch *search, uint32_t local, uint32_t from, uint32_t arc,
	   const Battery *battery)
{
	const Graph *graph = search->graph;
	BoundedTree *settled = &search->settled;
	uint32_t position = settled->count++;
	NodeNum source = search->shortest.subgraph.nodes[0];

	Assert(search->position[local] == NO_NODE);
	search->position[local] = position;
	search->batteries[position] = *battery;
	settled->tree_arcs[position] = (TreeArc){
		from, arc, from == NO_NODE ? 0 : settled->tree_arcs[from].depth + 1,
		source};
	settled->steps[position] =
		from == NO_NODE
			? (Step){.parent = NO_NODE, .node = source}
			: step_along(graph, settled->steps[from].node, &graph->arcs[arc]);
	settled->steps[position].distance = charge_left(search, battery);
}

/*
 * Settles the last settled node's descendants, down to the arcs whose outcome
 * is worse than "worst".
 */
static void
settle_subtree(RangeSearch *search, ArcOutcome worst)
{
	const Tree *tree = &search->shortest;

	for (uint32_t from = search->settled.count - 1;
		 from < search->settled.count; from++)
	{
		uint32_t local =
			subgraph_find(&tree->subgraph, search->settled.steps[from].node);

		for (uint32_t child = search->first_child[local]; child != NO_NODE;
			 child = search->next_sibling[child])
		{
			uint32_t arc = tree->tree_arcs[child].arc;
			Battery battery;

			host_poll(search->host);
			if (search->position[child] == NO_NODE &&
				take_arc(search, from, arc, &battery) <= worst)
				settle(search, child, from, arc, &battery);
		}
	}
}

/* Queues the passable arcs from position "from" to nodes not yet settled. */
static void
scan(RangeSearch *search, uint32_t from)
{
	const Graph *graph = search->graph;
	bool floating = graph->floating;

	for_each_arc(arc, graph, search->settled.steps[from].node)
	{
		uint32_t head = subgraph_find(&search->shortest.subgraph, arc->head);
		uint32_t index = (uint32_t) (arc - graph->arcs);
		Battery battery;
		Sum loss;

		host_poll(search->host);
		if (head == NO_NODE || search->position[head] != NO_NODE ||
			take_arc(search, from, index, &battery) == RUNS_OUT)
			continue;
		if (search->potentials == NULL)
			search->potentials = tree_distances(&search->shortest);

		loss =
			sum_add(net_use(search, &battery),
					sum_negate(search->potentials[head], floating), floating);
		pqueue_push(&search->queue,
					(QueueItem){.key = loss,
								.tie_break = !battery.filled,
								.index = (size_t) from << 32 | index});
	}
}

/* Makes an arc from position "from" the tree's way into a local node. */
static void
set_parent(RangeSearch *search, uint32_t local, uint32_t from, uint32_t arc)
{
	Tree *tree = &search->shortest;

	tree->tree_arcs[local].arc = arc;
	tree->tree_arcs[local].parent =
		subgraph_find(&tree->subgraph, search->settled.steps[from].node);
}

/* Settles the node of the least loss.  Returns false if none is in reach. */
static bool
settle_next(RangeSearch *search)
{
	while (search->queue.count > 0)
	{
		size_t item = pqueue_pop(&search->queue).index;
		uint32_t from = item >> 32;
		uint32_t arc = (uint32_t) item;
		uint32_t head = subgraph_find(&search->shortest.subgraph,
									  search->graph->arcs[arc].head);
		Battery battery;

		if (search->position[head] != NO_NODE)
			continue;
		take_arc(search, from, arc, &battery);
		set_parent(search, head, from, arc);
		settle(search, head, from, arc, &battery);
		return true;
	}
	return false;
}

/* Links each node of the tree to its children, and settles only the source. */
static void
restart(RangeSearch *search)
{
	uint32_t nodes = search->shortest.subgraph.count;

	for (uint32_t local = 0; local < nodes; local++)
	{
		host_poll(search->host);
		search->position[local] = search->first_child[local] = NO_NODE;
	}
	for (uint32_t local = nodes - 1; local > 0; local--)
	{
		uint32_t parent = search->shortest.tree_arcs[local].parent;

		host_poll(search->host);
		search->next_sibling[local] = search->first_child[parent];
		search->first_child[parent] = local;
	}
	search->settled.count = 0;
	settle(search, 0, NO_NODE, 0, &(Battery){0});
}

/*
 * Would this battery, from position "from", be better for a settled local node
 * by more than rounding?  A negative cycle too slight to report must not become
 * a cycle of parents, so a node gains nothing from its own descendants.
 */
static bool
is_better(const RangeSearch *search, uint32_t local, uint32_t from,
		  const Battery *battery)
{
	const Tree *tree = &search->shortest;
	const Battery *old = &search->batteries[search->position[local]];
	uint32_t ancestor;

	if (!(charge_left(search, battery) - charge_left(search, old) >
		  battery->used.tolerance + old->used.tolerance))
		return false;
	ancestor = subgraph_find(&tree->subgraph, search->settled.steps[from].node);
	while (ancestor != local && ancestor != 0)
	{
		host_poll(search->host);
		ancestor = tree->tree_arcs[ancestor].parent;
	}
	return ancestor != local;
}

/* Takes each arc that leaves its head more charge.  Returns false if none. */
static bool
improve_tree(RangeSearch *search)
{
	const Graph *graph = search->graph;
	bool improved = false;

	for (uint32_t from = 0; from < search->settled.count; from++)
		for_each_arc(arc, graph, search->settled.steps[from].node)
		{
			uint32_t head =
				subgraph_find(&search->shortest.subgraph, arc->head);
			uint32_t index = (uint32_t) (arc - graph->arcs);
			Battery battery;

			host_poll(search->host);
			if (head == NO_NODE ||
				take_arc(search, from, index, &battery) == RUNS_OUT)
				continue;
			if (search->position[head] == NO_NODE)
				settle(search, head, from, index, &battery);
			else if (is_better(search, head, from, &battery))
				search->batteries[search->position[head]] = battery;
			else
				continue;
			set_parent(search, head, from, index);
			improved = true;
		}
	return improved;
}

static void
prepare_search(RangeSearch *search, const RangeQuery *query)
{
	const Graph *graph = search->graph;
	Host *host = search->host;
	uint32_t nodes = search->shortest.subgraph.count;

	search->levels[false] = make_level(graph, query->charge);
	search->levels[true] = make_level(graph, query->capacity);
	search->when_full =
		sum_negate(find_headroom(graph, query), graph->floating);
	search->queue = pqueue_empty(host, graph->floating);
	search->settled.steps = host_alloc(host, nodes, sizeof(Step));
	search->settled.tree_arcs = host_alloc(host, nodes, sizeof(TreeArc));
	search->batteries = host_alloc(host, nodes, sizeof(Battery));
	search->position = host_alloc(host, nodes, sizeof(uint32_t));
	search->first_child = host_alloc(host, nodes, sizeof(uint32_t));
	search->next_sibling = host_alloc(host, nodes, sizeof(uint32_t));
	restart(search);
}

/* Returns the path from the root to a position, as a tree of its own. */
static BoundedTree
path_to(const BoundedTree *tree, uint32_t position, Host *host)
{
	uint32_t count = tree->tree_arcs[position].depth + 1;
	BoundedTree path = {count, host_alloc(host, count, sizeof(Step)),
						host_alloc(host, count, sizeof(TreeArc))};

	for (; count-- > 0; position = tree->tree_arcs[position].parent)
	{
		host_poll(host);
		path.steps[count] = tree->steps[position];
		path.tree_arcs[count] = tree->tree_arcs[position];
	}
	return path;
}

/* Is the target settled, or with NO_NODE, every node? */
static bool
is_finished(const RangeSearch *search, uint32_t target)
{
	return target != NO_NODE
			   ? search->position[target] != NO_NODE
			   : search->settled.count == search->shortest.subgraph.count;
}

/* Settles nodes up to the target, a local node; or all, if it is NO_NODE. */
static Range
search_range(RangeSearch *search, uint32_t target)
{
	bool floating = search->graph->floating;
	Range range = {0};
	uint32_t scanned = 0;

	settle_subtree(search, PASSES);
	range.constrained = !is_finished(search, target);

	/* With floating-point weights, any node may yet improve on the target. */
	while (range.constrained &&
		   !is_finished(search, floating ? NO_NODE : target))
	{
		for (; scanned < search->settled.count; scanned++)
		{
			host_poll(search->host);
			scan(search, scanned);
		}
		if (!settle_next(search))
			break;
		settle_subtree(search, PASSES);
	}
	while (range.constrained && floating && improve_tree(search))
	{
		restart(search);
		settle_subtree(search, FILLS_UP);
	}

	if (target == NO_NODE)
		range.tree = search->settled;
	else if (search->position[target] != NO_NODE)
		range.tree =
			path_to(&search->settled, search->position[target], search->host);
	return range;
}

Outcome
range_solve(Solver *solver, const Graph *graph, Host *host,
			const RangeQuery *query, Range *range)
{
	RangeSearch search = {.graph = graph, .host = host};
	NodeNum source = query->source;
	Problem problem = {.method = query->method, .sources = {&source, 1}};
	uint32_t target = NO_NODE;

	Assert(query->charge >= 0 && query->charge <= query->capacity);
	*range = (Range){0};

	/* No node of the range is farther from the source than the charge. */
	if (!radius_tree(graph, host, &problem, query->charge, &search.shortest))
	{
		Outcome outcome = query->target == NO_NODE
							  ? solver_solve(solver, &problem)
							  : tree_solve_for_target(solver, query->method,
													  source, query->target);

		if (outcome != SOLVED)
			return outcome;
		search.shortest = tree_read(solver, graph, host, problem.sources);
	}
	if (query->target != NO_NODE)
	{
		target = subgraph_find(&search.shortest.subgraph, query->target);
		if (target == NO_NODE)
			return SOLVED;
	}

	prepare_search(&search, query);
	*range = search_range(&search, target);
	for (uint32_t i = 0;
		 graph->floating && isfinite(query->charge) && i < range->tree.count;
		 i++)
	{
		host_poll(host);
		if (isinf(range->tree.steps[i].distance))
			return OUT_OF_RANGE;
	}
	return SOLVED;
}
