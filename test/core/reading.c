/*
 * reading.c
 *	  Checking the searches on a store.
 *
 * Picked edges are traced back to their rows, and judged by the oracle in whole
 * units.  So rounding can show only where a weight is huge.
 */
#include "reading.h"

#include <string.h>

#include "invariants.h"
#include "oracle.h"
#include "core/stored/landmark_repair.h"
#include "core/stored/copy.h"
#include "core/stored/subgraph_search.h"
#include "core/stored/potential_repair.h"
#include "core/questions/cycle_check.h"
#include "test_host.h"

/* Potentials below this come only from a planted weight. */
#define DEEP (-1e8)

/* Some visible rows, as an example of their own. */
typedef struct Picked
{
	Example example;
	int times[MAX_EDGES]; /* per row */
	Wide total;
	double size; /* the sum of the absolute weights */
} Picked;

void
reading_begin(Reading *reading, Store *store, const Example *table, int *events)
{
	reading->store = store;
	reading->table = table;
	reading->events = events;
	reading->seen = *table;
	reading->seen.nedges = 0;
	for (int i = 0; i < table->nedges; i++)
		if (store->rows.items[i].visible)
			reading->seen.edges[reading->seen.nedges++] = table->edges[i];
	store_open(store, &reading->view);
	search_init(&reading->search, &reading->view);
}

/* The number of the pick's row, which must be visible and agree with it. */
static uint32_t
trace(const Reading *reading, FoundEdge edge_found, Direction direction)
{
	uint32_t number = store_row_number(reading->store, edge_found.arc.row);
	const Row *row = &reading->store->rows.items[number];

	CHECK(row->visible && row->weight.units == edge_found.arc.weight.units);
	CHECK((direction != DIRECTION_IN && row->tail == edge_found.tail &&
		   row->head == edge_found.arc.node) ||
		  (direction != DIRECTION_OUT && row->head == edge_found.tail &&
		   row->tail == edge_found.arc.node));
	return number;
}

static const Picked *
collect(const Reading *reading, const FoundEdges *found_edges,
		Direction direction)
{
	static Picked picked;

	memset(&picked, 0, sizeof(picked));
	picked.example.nodes = reading->table->nodes;
	picked.example.direction = direction;
	CHECK(found_edges->count <= MAX_EDGES);
	for (size_t i = 0; i < found_edges->count; i++)
	{
		uint32_t row =
			trace(reading, found_edges->items[i],
				  direction == DIRECTION_BOTH ? direction : DIRECTION_OUT);
		ExampleEdge edge = reading->table->edges[row];

		picked.example.edges[picked.example.nedges++] = edge;
		picked.times[row]++;
		picked.total += edge.units;
		picked.size += fabs((double) edge.units);
	}
	return &picked;
}

/* The units that rounding may hide in sums of that size. */
static Wide
rounding(const Reading *reading, double size)
{
	WeightKind kind = reading->table->weights;

	if (kind < WEIGHTS_WHOLE)
		return 0;
	return (Wide) (size * (kind == WEIGHTS_SINGLE ? 5e-7 : 1e-9));
}

static void
solve_seen(Reading *reading, Truth *truth, Direction direction,
		   const int *sources, int count)
{
	reading->seen.direction = direction;
	oracle_solve(truth, &reading->seen, sources, count);
}

static bool
has_negative_cycle(const Example *example)
{
	int all[MAX_NODES];
	Truth truth;

	for (int i = 0; i < example->nodes; i++)
		all[i] = i;
	oracle_solve(&truth, example, all, example->nodes);
	return truth.any_unbounded;
}

static void
check_cycle(const Reading *reading, const FoundEdges *cycle)
{
	const Picked *picked = collect(reading, cycle, DIRECTION_OUT);
	double depth = -fmin(reading->view.lowest_potential,
						 reading->store->overlay.lowest_potential);

	/* The edges come last first. */
	CHECK(cycle->count > 0);
	for (size_t i = 0; i < cycle->count; i++)
		CHECK(cycle->items[i].tail ==
			  cycle->items[(i + 1) % cycle->count].arc.node);

	if (reading->table->weights < WEIGHTS_DOUBLE)
		CHECK(picked->total < 0);
	else
		CHECK(picked->total <= (Wide) (1e-13 * depth));
	reading->events[SAW_CYCLE] += picked->total < 0;
}

static bool
has_huge_weight(const Example *table)
{
	for (int i = 0; i < table->nedges; i++)
		if (fabs((double) table->edges[i].units) > -DEEP)
			return true;
	return false;
}

static int
count_failed(const Overlay *overlay)
{
	int count = 0;

	for (size_t i = 0; i < overlay->additions.count; i++)
		count += overlay->additions.items[i].failed_at != 0;
	return count;
}

bool
check_cover(Reading *reading, uint64_t total, uint64_t each)
{
	const Overlay *overlay = &reading->store->overlay;
	int failed = count_failed(overlay);
	FoundEdges cycle = {0};
	Feasibility cover = repair_potentials(&reading->view, total, each, &cycle);

	reading->events[SAW_SECOND_TRY] += count_failed(overlay) < failed;
	if (cover == INFEASIBLE)
		check_cycle(reading, &cycle);
	else if (cover == FEASIBILITY_UNKNOWN)
	{
		CHECK(total < PLENTY || each < PLENTY ||
			  !reading->store->base.props.has_potentials ||
			  has_huge_weight(reading->table));
		reading->events[SAW_UNKNOWN]++;
	}
	else
	{
		reading->seen.direction = DIRECTION_OUT;
		CHECK(!has_negative_cycle(&reading->seen));
		check_visible_are_covered(reading->store, &reading->view);
		reading->events[SAW_COVERED]++;
		reading->events[SAW_COVERED_ALONE] += reading->view.admitted_more;
		reading->events[SAW_COVERED_DEEP] += overlay->lowest_potential < DEEP;
	}
	return cover == FEASIBLE;
}

void
check_route(Reading *reading, int source, int target, Direction direction,
			uint64_t work_budget)
{
	uint32_t slots =
		direction == DIRECTION_BOTH ? 0 : landmarks_valid_slots(&reading->view);
	const Picked *picked;
	FoundEdges found_edges = {0};
	Truth truth;
	Truth found;

	solve_seen(reading, &truth, direction, &source, 1);
	if (!bidirectional_astar(&reading->search, source, target, direction,
							 work_budget, &found_edges))
	{
		/* Beside a path of weight zero, any rounding is too much. */
		CHECK(work_budget < PLENTY || has_huge_weight(reading->table) ||
			  (reading->table->weights >= WEIGHTS_DOUBLE &&
			   collect(reading, &found_edges, direction)->size < 10));
		reading->events[SAW_ROUTE_GIVEN_UP]++;
		return;
	}
	if (!truth.reached[target] || source == target)
	{
		CHECK(found_edges.count == 0);
		reading->events[SAW_NO_ROUTE] += source != target;
		return;
	}

	picked = collect(reading, &found_edges, direction);
	oracle_solve(&found, &picked->example, &source, 1);
	CHECK(found.reached[target] && found.units[target] == picked->total);
	CHECK(picked->total - truth.units[target] <=
		  rounding(reading, picked->size));

	reading->events[SAW_ROUTE_OUT + direction]++;
	if (slots != 0)
		reading->events[slots == (1U << LANDMARK_SLOTS) - 1
							? SAW_ROUTE_ALL_LANES
							: SAW_ROUTE_SOME_LANES]++;
}

/* Below this, the search's margin of a thousandth is under half a unit. */
#define SHARP_RADIUS 400

/* With fractions, half a unit more keeps rounding from deciding. */
static double
radius_as_cost(const Example *table, int64_t units)
{
	if (table->weights < WEIGHTS_DOUBLE)
		return (double) units;
	return example_value(table, 2 * units + 1) / 2;
}

void
check_around(Reading *reading, NodeList sources, Direction direction,
			 const int64_t *radius, uint64_t work_budget)
{
	const Example *table = reading->table;
	int starts[MAX_SOURCES];
	bool within[MAX_NODES] = {0};
	const Picked *picked;
	FoundEdges found_edges = {0};
	Truth truth;
	Truth found;

	if (!bounded_dijkstra(&reading->search, sources, direction,
						  radius != NULL ? radius_as_cost(table, *radius)
										 : INFINITY,
						  work_budget, &found_edges))
	{
		CHECK(work_budget < PLENTY);
		reading->events[SAW_AROUND_GIVEN_UP]++;
		return;
	}

	for (uint32_t i = 0; i < sources.count; i++)
		starts[i] = (int) sources.nodes[i];
	solve_seen(reading, &truth, direction, starts, (int) sources.count);
	picked = collect(reading, &found_edges, direction);
	oracle_solve(&found, &picked->example, starts, (int) sources.count);

	for (int node = 0; node < table->nodes; node++)
	{
		within[node] = truth.reached[node] &&
					   (radius == NULL || truth.units[node] <= *radius);
		CHECK(!within[node] || found.reached[node]);
		if (within[node] && radius != NULL)
			CHECK(found.units[node] == truth.units[node]);
	}
	for (int i = 0; i < table->nedges; i++)
	{
		const ExampleEdge *edge = &table->edges[i];
		bool wanted = reading->store->rows.items[i].visible &&
					  ((direction != DIRECTION_IN && within[edge->tail]) ||
					   (direction != DIRECTION_OUT && within[edge->head]));

		/* Potentials and rounding are the only grounds for taking more. */
		if (wanted || radius == NULL ||
			(!reading->store->overlay.negative && *radius < SHARP_RADIUS))
			CHECK(picked->times[i] == wanted);
		CHECK(picked->times[i] <= 1);
	}

	if (radius == NULL)
		reading->events[SAW_AROUND_ALL] += found_edges.count > 0;
	else
		reading->events[SAW_AROUND_PART] +=
			found_edges.count > 0 &&
			memcmp(found.reached, truth.reached, sizeof(truth.reached)) != 0;
}

void
check_copy(Reading *reading, Direction direction, bool tagged)
{
	Store *store = reading->store;
	Graph *graph = copy_visible(&reading->view, store->host, direction, true);
	int times[MAX_EDGES] = {0};
	bool used[MAX_NODES] = {0};
	bool negative = false;

	CHECK(graph->nodes == store->overlay.nodes &&
		  graph->edges == (uint32_t) reading->seen.nedges);
	for (NodeNum node = 0; node < graph->nodes; node++)
		for_each_arc(arc, graph, node)
		{
			StoredArc stored = {arc->head, arc->weight,
								tag_to_row(graph->tags[arc - graph->arcs])};

			times[trace(reading, (FoundEdge){node, stored}, direction)]++;
			used[node] = used[arc->head] = true;
			negative |= weight_is_negative(arc->weight, graph->floating);
		}
	CHECK(graph->negative == negative);
	for (size_t i = 0; i < store->rows.count; i++)
		CHECK(times[i] == store->rows.items[i].visible *
							  (direction == DIRECTION_BOTH ? 2 : 1));
	for (NodeNum node = 0; node < graph->nodes; node++)
		CHECK(view_has_node(&reading->view, node) == used[node]);

	if (!tagged)
	{
		const Graph *bare =
			copy_visible(&reading->view, store->host, direction, false);

		CHECK(bare->tags == NULL);
		for (NodeNum node = 0; node <= graph->nodes; node++)
			CHECK(bare->first[node] == graph->first[node]);
		for (uint32_t i = 0; i < graph->first[graph->nodes]; i++)
			CHECK(bare->arcs[i].head == graph->arcs[i].head &&
				  bare->arcs[i].weight.units == graph->arcs[i].weight.units);
	}
}

void
check_separation(Reading *reading, int source)
{
	Store *store = reading->store;
	Truth truth;

	/* It must hold for a reader who sees every row. */
	oracle_solve(&truth, reading->table, &source, 1);
	for (NodeNum node = 0; node < store->overlay.nodes; node++)
		if (overlay_separates(&store->overlay, &store->base, source, node))
		{
			CHECK(!truth.reached[node]);
			reading->events[SAW_SEPARATED]++;
		}
}

/*
 * Whether there is a negative cycle among the nodes that share the component.
 */
static bool
component_has_cycle(const Example *example, const Truth *from, int node)
{
	static Example part;

	part = *example;
	part.nedges = 0;
	for (int i = 0; i < example->nedges; i++)
		if (from[node].reached[example->edges[i].tail] &&
			from[example->edges[i].head].reached[node])
			part.edges[part.nedges++] = example->edges[i];
	return has_negative_cycle(&part);
}

void
check_blame(const Example *example, Host *host, int *events)
{
	static Truth from[MAX_NODES];
	Graph *graph = example_build(example, host);
	bool any = has_negative_cycle(example);
	bool guilty[MAX_NODES];
	CycleCheck cycle_check;

	for (int node = 0; node < example->nodes; node++)
		oracle_solve(&from[node], example, &node, 1);
	for (int node = 0; node < example->nodes; node++)
		guilty[node] = component_has_cycle(example, from, node);

	graph->tags = NULL;
	cycle_check_begin(&cycle_check, graph);
	for (int i = 0; i < example->nedges + example->nodes; i++)
	{
		bool real = i < example->nedges;
		int tail = real ? example->edges[i].tail : i - example->nedges;
		int head = real ? example->edges[i].head : example->targets[0];
		bool expected = guilty[tail] && from[tail].reached[head] &&
						from[head].reached[tail];

		CHECK(cycle_check_edge(&cycle_check, example_id(example, tail),
							   example_id(example, head)) == expected);
		events[expected ? SAW_BLAMED : SAW_SPARED] += any;
	}
}
