/*
 * range.c
 *	  The nodes that a traveller with a battery can reach.
 *
 * This is Dijkstra's algorithm under battery constraints (Artmeier et al.,
 * 2010), with the distances from the source as potentials (Eisner, Funke and
 * Storandt, 2011).  It takes one solve, and then O(m log m) time.
 *
 * A node's key is its loss: how much less charge it has than a shortest path
 * would leave in a battery with no limits.  No arc lowers the loss, and an arc
 * of the shortest-path tree keeps it unless the battery runs out or fills up.
 * So a node that leaves the queue settles the tree below it, as far as that
 * holds, and the queue has work only where the limits bind.
 */
#include "core/questions/range.h"

#include "core/graph/array.h"
#include "core/graph/priority_queue.h"
#include "core/questions/limit.h"

/* More units than any path gains. */
#define MAX_HEADROOM 0x1p100

/*
 * The charge at a node.  It is kept as a sum of weights and what to take that
 * from, since neither limit need be a whole number of the graph's units.
 */
typedef struct Battery
{
	Total used;	 /* since the source, or since it was last full */
	bool filled; /* "used" counts from the capacity, not the first charge */
} Battery;

/* The first charge or the capacity. */
typedef struct Level
{
	double value;

	/* If the scale is not zero, the value as a decimal. */
	Wide units;
	int places;
	Wide scale; /* the graph's unit, in these units */
} Level;

typedef struct RangeSearch
{
	const Graph *graph;
	Host *host;
	Level levels[2]; /* indexed by Battery.filled */
	Sum when_full;	 /* the net_use of a full battery */
	Tree shortest;

	/* Per local node of "shortest". */
	Sum *potentials; /* NULL until the queue is needed */
	uint32_t *first_child;
	uint32_t *next_sibling;
	uint32_t *place; /* in "settled", or NO_NODE */

	BoundedTree settled; /* the parent of a TreeArc is a place in it */
	Battery *batteries;	 /* per place */
	PriorityQueue queue; /* of arcs, each with the place of its tail */
} RangeSearch;

/* Finds the shortest decimal that the value stands for, if it has one. */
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

/* Returns the capacity less the first charge; rounded down, if in units. */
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

	/* Rounding may have left it just outside the limits. */
	if (left > search->levels[true].value)
		return search->levels[true].value;
	return left > 0 ? left : 0;
}

/*
 * Returns by how much the battery is below the first charge.  If it has been
 * filled, the truth may be a fraction of a unit less, which only breaks ties.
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

typedef enum Passage
{
	PASSES,
	FILLS_UP, /* and loses some of the arc's gain */
	RUNS_OUT
} Passage;

/* Takes an arc from a settled node, and sets the battery at its head. */
static inline Passage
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

/* Settles a local node, by an arc from a place; "from" is NO_NODE at first. */
static inline void
settle(RangeSearch *search, uint32_t local, uint32_t from, uint32_t arc,
	   const Battery *battery)
{
	const Graph *graph = search->graph;
	BoundedTree *settled = &search->settled;
	uint32_t place = settled->count++;
	NodeNum source = search->shortest.subgraph.nodes[0];

	Assert(search->place[local] == NO_NODE);
	search->place[local] = place;
	search->batteries[place] = *battery;
	settled->tree_arcs[place] = (TreeArc){
		from, arc, from == NO_NODE ? 0 : settled->tree_arcs[from].depth + 1,
		source};
	settled->steps[place] =
		from == NO_NODE
			? (Step){.parent = NO_NODE, .node = source}
			: step_along(graph, settled->steps[from].node, &graph->arcs[arc]);
	settled->steps[place].distance = charge_left(search, battery);
}

/* Settles the descendants of the newest node that have the same loss. */
static void
settle_subtree(RangeSearch *search)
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
			if (search->place[child] == NO_NODE &&
				take_arc(search, from, arc, &battery) == PASSES)
				settle(search, child, from, arc, &battery);
		}
	}
}

/* Queues the arcs by which a settled node reaches those that are not. */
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
		if (head == NO_NODE || search->place[head] != NO_NODE ||
			take_arc(search, from, index, &battery) == RUNS_OUT)
			continue;
		if (search->potentials == NULL)
			search->potentials = tree_distances(&search->shortest);

		loss =
			sum_add(net_use(search, &battery),
					sum_negate(search->potentials[head], floating), floating);
		pqueue_push(&search->queue,
					(QueueItem){.key = loss,
								.rank = !battery.filled,
								.index = (size_t) from << 32 | index});
	}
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

		if (search->place[head] != NO_NODE)
			continue;
		take_arc(search, from, arc, &battery);
		settle(search, head, from, arc, &battery);
		return true;
	}
	return false;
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
	search->place = array_filled(host, nodes, sizeof(uint32_t), 0xFF);
	search->first_child = array_filled(host, nodes, sizeof(uint32_t), 0xFF);
	search->next_sibling = host_alloc(host, nodes, sizeof(uint32_t));
	for (uint32_t local = nodes - 1; local > 0; local--)
	{
		uint32_t parent = search->shortest.tree_arcs[local].parent;

		host_poll(host);
		search->next_sibling[local] = search->first_child[parent];
		search->first_child[parent] = local;
	}
}

/* Returns the way to a place of the tree, as a tree of its own. */
static BoundedTree
way_to(const BoundedTree *tree, uint32_t place, Host *host)
{
	uint32_t count = tree->tree_arcs[place].depth + 1;
	BoundedTree way = {count, host_alloc(host, count, sizeof(Step)),
					   host_alloc(host, count, sizeof(TreeArc))};

	for (; count-- > 0; place = tree->tree_arcs[place].parent)
	{
		host_poll(host);
		way.steps[count] = tree->steps[place];
		way.tree_arcs[count] = tree->tree_arcs[place];
	}
	return way;
}

/* Settles nodes until the target, a local node or NO_NODE, is among them. */
static Range
search_range(RangeSearch *search, uint32_t target)
{
	Range range = {0};
	uint32_t scanned = 0;

	settle(search, 0, NO_NODE, 0, &(Battery){0});
	do
	{
		settle_subtree(search);
		if (target != NO_NODE && search->place[target] != NO_NODE)
		{
			range.tree =
				way_to(&search->settled, search->place[target], search->host);
			return range;
		}
		if (search->settled.count == search->shortest.subgraph.count)
			break;
		range.constrained = true;
		for (; scanned < search->settled.count; scanned++)
		{
			host_poll(search->host);
			scan(search, scanned);
		}
	} while (settle_next(search));

	if (target == NO_NODE)
		range.tree = search->settled;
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
