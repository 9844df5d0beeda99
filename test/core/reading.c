/*
 * reading.c
 *	  Checking the searches on a store.
 *
 * The edges found are traced back to their rows, and judged by the oracle in
 * whole units.  So rounding can show only where a weight is huge.
 */
#include "reading.h"

#include <string.h>

#include "invariants.h"
#include "oracle.h"
#include "core/questions/cycle_check.h"
#include "core/stored/search.h"
#include "core/stored/view.h"
#include "test_host.h"

/* Only a deliberately huge weight gives a potential below this. */
#define HUGE_NEGATIVE (-1e8)

/* Some visible rows, as an example of their own. */
typedef struct FoundRows
{
	Example example;
	int times[MAX_EDGES]; /* how often each row was found */
	Wide total;
	double size; /* the sum of the absolute weights */
} FoundRows;

void
reader_begin(StoreReader *reader, Store *store, const Example *table,
			 int *events)
{
	reader->store = store;
	reader->table = table;
	reader->events = events;
	reader->use_hierarchy = false;
	reader->seen = *table;
	reader->seen.nedges = 0;
	for (int i = 0; i < table->nedges; i++)
		if (store->rows.items[i].visible)
			reader->seen.edges[reader->seen.nedges++] = table->edges[i];
	store_open(store, &reader->view);
	search_init(&reader->search, &reader->view);
}

/* The number of the edge's row, which must be visible and agree with it. */
static uint32_t
row_of_edge(const StoreReader *reader, FoundEdge edge_found,
			Direction direction)
{
	uint32_t number = store_row_number(reader->store, edge_found.arc.row);
	const Row *row = &reader->store->rows.items[number];

	CHECK(row->visible && row->weight.units == edge_found.arc.weight.units);
	CHECK((direction != DIRECTION_IN && row->tail == edge_found.tail &&
		   row->head == edge_found.arc.node) ||
		  (direction != DIRECTION_OUT && row->head == edge_found.tail &&
		   row->tail == edge_found.arc.node));
	return number;
}

static const FoundRows *
collect(const StoreReader *reader, const FoundEdges *found_edges,
		Direction direction)
{
	static FoundRows rows;

	memset(&rows, 0, sizeof(rows));
	rows.example.nodes = reader->table->nodes;
	rows.example.direction = direction;
	CHECK(found_edges->count <= MAX_EDGES);
	for (size_t i = 0; i < found_edges->count; i++)
	{
		uint32_t row = row_of_edge(reader, found_edges->items[i],
								   direction == DIRECTION_BOTH ? direction
															   : DIRECTION_OUT);
		ExampleEdge edge = reader->table->edges[row];

		rows.example.edges[rows.example.nedges++] = edge;
		rows.times[row]++;
		rows.total += edge.units;
		rows.size += fabs((double) edge.units);
	}
	return &rows;
}

/* Returns the error, in units, allowed in a sum of this absolute size. */
static Wide
rounding(const StoreReader *reader, double size)
{
	WeightKind kind = reader->table->weights;

	if (kind < WEIGHTS_WHOLE)
		return 0;
	return (Wide) (size * (kind == WEIGHTS_SINGLE ? 5e-7 : 1e-9));
}

static void
solve_seen(StoreReader *reader, OracleAnswer *truth, Direction direction,
		   const int *sources, int count)
{
	reader->seen.direction = direction;
	oracle_solve(truth, &reader->seen, sources, count);
}

static void
check_cycle(const StoreReader *reader, const FoundEdges *cycle)
{
	const FoundRows *rows = collect(reader, cycle, DIRECTION_OUT);
	double depth = -fmin(reader->view.lowest_potential,
						 reader->store->overlay.lowest_potential);

	/* The edges come last first.  Rounding may lead them into an inner loop. */
	CHECK(cycle->count > 0);
	for (size_t i = 1; i < cycle->count; i++)
		CHECK(cycle->items[i - 1].tail == cycle->items[i].arc.node);
	if (cycle->items[cycle->count - 1].tail != cycle->items[0].arc.node)
	{
		CHECK(reader->table->weights >= WEIGHTS_DOUBLE);
		return;
	}

	if (reader->table->weights < WEIGHTS_DOUBLE)
		CHECK(rows->total < 0);
	else
		CHECK(rows->total <= (Wide) (1e-13 * depth));
	reader->events[SAW_CYCLE] += rows->total < 0;
}

static bool
has_huge_weight(const Example *table)
{
	for (int i = 0; i < table->nedges; i++)
		if (fabs((double) table->edges[i].units) > -HUGE_NEGATIVE)
			return true;
	return false;
}

static int
count_failed(const Overlay *overlay)
{
	int count = 0;

	for (size_t i = 0; i < overlay->additions.count; i++)
		count += overlay->additions.items[i].failed_budget != 0;
	return count;
}

bool
check_potential_repair(StoreReader *reader, uint64_t total, uint64_t each)
{
	const Overlay *overlay = &reader->store->overlay;
	int failed = count_failed(overlay);
	FoundEdges cycle = {0};
	Feasibility feasibility =
		repair_potentials(&reader->view, total, each, &cycle);

	reader->events[SAW_SECOND_TRY] += count_failed(overlay) < failed;
	if (feasibility == INFEASIBLE)
		check_cycle(reader, &cycle);
	else if (feasibility == FEASIBILITY_UNKNOWN)
	{
		CHECK(total < AMPLE_WORK || each < AMPLE_WORK ||
			  !reader->store->base.props.has_potentials ||
			  has_huge_weight(reader->table));
		reader->events[SAW_UNKNOWN]++;
	}
	else
	{
		reader->seen.direction = DIRECTION_OUT;
		CHECK(!oracle_has_negative_cycle(&reader->seen));
		check_visible_are_feasible(reader->store, &reader->view);
		reader->events[SAW_FEASIBLE]++;
		reader->events[SAW_PRIVATE_REPAIR] += reader->view.has_private_arcs;
		reader->events[SAW_HUGE_POTENTIALS] +=
			overlay->lowest_potential < HUGE_NEGATIVE;
	}
	return feasibility == FEASIBLE;
}

void
check_route(StoreReader *reader, int source, int target, Direction direction,
			uint64_t work_budget)
{
	uint32_t slots =
		direction == DIRECTION_BOTH ? 0 : landmarks_valid_slots(&reader->view);
	const HierarchyOverlay *hierarchy = &reader->store->overlay.hierarchy;
	bool by_hierarchy = reader->use_hierarchy && direction != DIRECTION_BOTH;
	RouteSearch route = by_hierarchy ? hierarchy_route : bidirectional_astar;
	const FoundRows *rows;
	FoundEdges found_edges = {0};
	Anchor anchor;
	OracleAnswer truth;
	OracleAnswer found;

	solve_seen(reader, &truth, direction, &source, 1);
	if (!route(&reader->search, source, target, direction, work_budget,
			   &found_edges))
	{
		/*
		 * The last case: a search gives up if rounding is large relative to the
		 * path's weight, as it always is for a weight near zero.
		 */
		CHECK(work_budget < AMPLE_WORK || has_huge_weight(reader->table) ||
			  (by_hierarchy &&
			   !hierarchy_anchor(&reader->view,
								 direction == DIRECTION_IN ? source : target,
								 &anchor)) ||
			  (reader->table->weights >= WEIGHTS_DOUBLE &&
			   collect(reader, &found_edges, direction)->size < 10));
		reader->events[SAW_ROUTE_GIVEN_UP]++;
		return;
	}
	if (!truth.reached[target] || source == target)
	{
		CHECK(found_edges.count == 0);
		reader->events[SAW_NO_ROUTE] += source != target;
		return;
	}

	rows = collect(reader, &found_edges, direction);
	oracle_solve(&found, &rows->example, &source, 1);
	CHECK(found.reached[target] && found.units[target] == rows->total);
	CHECK(rows->total - truth.units[target] <= rounding(reader, rows->size));

	reader->events[SAW_ROUTE_OUT + direction]++;
	reader->events[SAW_HIERARCHY_ROUTE] += by_hierarchy;
	reader->events[SAW_HIERARCHY_LOWERED] +=
		by_hierarchy && hierarchy->changed.count > 0;
	reader->events[SAW_HIERARCHY_VIRTUAL] +=
		by_hierarchy && hierarchy->has_virtual_arcs;
	reader->events[SAW_HIERARCHY_ANCHOR] +=
		by_hierarchy && hierarchy->anchors.count > 0;
	if (slots != 0 && !by_hierarchy)
		reader->events[slots == (1U << LANDMARK_SLOTS) - 1
						   ? SAW_ROUTE_ALL_SLOTS
						   : SAW_ROUTE_SOME_SLOTS]++;
}

/* Below this, the search's margin of a thousandth is under half a unit. */
#define MAX_EXACT_RADIUS 400

/* With fractions, half a unit more keeps rounding from deciding. */
static double
radius_as_cost(const Example *table, int64_t units)
{
	if (table->weights < WEIGHTS_DOUBLE)
		return (double) units;
	return example_value(table, 2 * units + 1) / 2;
}

void
check_bounded_dijkstra(StoreReader *reader, NodeList sources,
					   Direction direction, const int64_t *radius,
					   uint64_t work_budget)
{
	const Example *table = reader->table;
	int starts[MAX_SOURCES];
	bool within[MAX_NODES] = {0};
	const FoundRows *rows;
	FoundEdges found_edges = {0};
	OracleAnswer truth;
	OracleAnswer found;

	if (!bounded_dijkstra(&reader->search, sources, direction,
						  radius != NULL ? radius_as_cost(table, *radius)
										 : INFINITY,
						  work_budget, &found_edges))
	{
		CHECK(work_budget < AMPLE_WORK);
		reader->events[SAW_DIJKSTRA_GIVEN_UP]++;
		return;
	}

	for (uint32_t i = 0; i < sources.count; i++)
		starts[i] = (int) sources.nodes[i];
	solve_seen(reader, &truth, direction, starts, (int) sources.count);
	rows = collect(reader, &found_edges, direction);
	oracle_solve(&found, &rows->example, starts, (int) sources.count);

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
		bool wanted = reader->store->rows.items[i].visible &&
					  ((direction != DIRECTION_IN && within[edge->tail]) ||
					   (direction != DIRECTION_OUT && within[edge->head]));

		/* Potentials and rounding are the only grounds for taking more. */
		if (wanted || radius == NULL ||
			(!reader->store->overlay.negative && *radius < MAX_EXACT_RADIUS))
			CHECK(rows->times[i] == wanted);
		CHECK(rows->times[i] <= 1);
	}

	if (radius == NULL)
		reader->events[SAW_NO_RADIUS] += found_edges.count > 0;
	else
		reader->events[SAW_RADIUS] +=
			found_edges.count > 0 &&
			memcmp(found.reached, truth.reached, sizeof(truth.reached)) != 0;
}

void
check_nearest_dijkstra(StoreReader *reader, int source, NodeList targets,
					   uint32_t k, Direction direction, int64_t radius)
{
	const Example *table = reader->table;
	bool is_target[MAX_NODES];
	NodeNum start = source;
	FoundEdges found_edges = {0};
	OracleAnswer truth;
	OracleAnswer found;

	memset(is_target, targets.count == 0, sizeof(is_target));
	for (uint32_t i = 0; i < targets.count; i++)
		is_target[targets.nodes[i]] = true;
	CHECK(nearest_dijkstra(&reader->search, (NodeList){&start, 1}, targets, k,
						   direction, radius_as_cost(table, radius), AMPLE_WORK,
						   &found_edges));
	solve_seen(reader, &truth, direction, &source, 1);
	oracle_solve(&found, &collect(reader, &found_edges, direction)->example,
				 &source, 1);
	for (int node = 0; node < table->nodes; node++)
	{
		uint32_t nearer = 0;

		for (int other = 0; other < table->nodes; other++)
			nearer += is_target[other] && truth.reached[other] &&
					  truth.units[other] < truth.units[node];
		if (is_target[node] && truth.reached[node] && nearer < k &&
			truth.units[node] <= radius)
			CHECK(found.reached[node] &&
				  found.units[node] == truth.units[node]);
	}
}

void
check_routes_within(StoreReader *reader, int source, int target,
					Direction direction, int64_t margin)
{
	const Example *table = reader->table;
	int first = direction == DIRECTION_IN ? target : source;
	int last = direction == DIRECTION_IN ? source : target;
	FoundEdges found_edges = {0};
	const FoundRows *rows;
	OracleAnswer from_first;
	OracleAnswer to_last;
	Wide radius;

	solve_seen(reader, &from_first, DIRECTION_OUT, &first, 1);
	solve_seen(reader, &to_last, DIRECTION_IN, &last, 1);
	if (!from_first.reached[last] || has_huge_weight(table))
		return;
	radius = from_first.units[last] + margin;
	if (!hierarchy_routes_within(&reader->search, source, target, direction,
								 radius_as_cost(table, (int64_t) radius),
								 AMPLE_WORK, &found_edges))
	{
		CHECK(last >= (int) reader->store->base.props.nodes);
		return;
	}

	rows = collect(reader, &found_edges, direction);
	for (int i = 0; i < table->nedges; i++)
	{
		const ExampleEdge *edge = &table->edges[i];
		bool wanted = reader->store->rows.items[i].visible &&
					  from_first.reached[edge->tail] &&
					  to_last.reached[edge->head] &&
					  from_first.units[edge->tail] + edge->units +
							  to_last.units[edge->head] <=
						  radius;

		CHECK(rows->times[i] >= wanted && rows->times[i] <= 1);
	}
	reader->events[SAW_ROUTES_WITHIN] += found_edges.count > 1;
}

/* Bellman-Ford on the edges found, whose shortcuts have no row to go by. */
static void
solve_found(const StoreReader *reader, const FoundEdges *found,
			Direction direction, NodeNum source, double *distances)
{
	for (int node = 0; node < MAX_NODES; node++)
		distances[node] = INFINITY;
	distances[source] = 0;
	for (int pass = 0, changed = 1; pass < MAX_NODES && changed; pass++)
	{
		changed = 0;
		for (size_t i = 0; i < found->count; i++)
		{
			const FoundEdge *edge = &found->items[i];
			NodeNum from =
				direction == DIRECTION_IN ? edge->arc.node : edge->tail;
			NodeNum to =
				direction == DIRECTION_IN ? edge->tail : edge->arc.node;
			double offer =
				distances[from] + arc_cost(&reader->view, &edge->arc);

			changed += offer < distances[to];
			distances[to] = fmin(distances[to], offer);
		}
	}
}

void
check_matrix(StoreReader *reader, NodeList sources, NodeList targets,
			 Direction direction, uint64_t work_budget)
{
	const Example *table = reader->table;
	bool exact = table->weights < WEIGHTS_DOUBLE;
	FoundEdges found = {0};
	size_t shortcuts = 0;
	uint64_t start = reader->view.work;
	bool done = hierarchy_matrix(&reader->search, sources, targets, direction,
								 work_budget, &found);

	if (!done)
	{
		CHECK(work_budget < AMPLE_WORK || has_huge_weight(table) || !exact ||
			  reader->store->overlay.nodes > reader->store->base.props.nodes);
		return;
	}

	/* Every pair is charged, so that the budget bounds the loop over them. */
	CHECK(reader->view.work - start >=
		  (uint64_t) sources.count * targets.count);
	for (uint32_t i = 0; i < sources.count; i++)
	{
		int source = (int) sources.nodes[i];
		double distances[MAX_NODES];
		OracleAnswer truth;

		solve_seen(reader, &truth, direction, &source, 1);
		solve_found(reader, &found, direction, source, distances);
		for (uint32_t j = 0; j < targets.count; j++)
		{
			NodeNum target = targets.nodes[j];
			double units = (double) truth.units[target];

			CHECK(truth.reached[target] == (distances[target] < INFINITY));
			if (truth.reached[target] && exact)
				CHECK(distances[target] == units);
			else if (truth.reached[target])
				CHECK(fabs(distances[target] / example_value(table, 1) -
						   units) < 0.5 + 1e-6 * fabs(units));
		}
	}
	for (size_t i = 0; i < found.count; i++)
		shortcuts += found.items[i].arc.row.item == 0;
	if (shortcuts > 0)
		reader->events[shortcuts == found.count ? SAW_MATRIX_OF_SHORTCUTS
												: SAW_MATRIX_MIXED]++;
}

void
check_copy(StoreReader *reader, Direction direction, bool tagged)
{
	Store *store = reader->store;
	Graph *graph = copy_visible(&reader->view, store->host, direction, true);
	int times[MAX_EDGES] = {0};
	bool used[MAX_NODES] = {0};
	bool negative = false;

	CHECK(graph->nodes == store->overlay.nodes &&
		  graph->edges == (uint32_t) reader->seen.nedges);
	for (NodeNum node = 0; node < graph->nodes; node++)
		for_each_arc(arc, graph, node)
		{
			StoredArc stored = {arc->head, arc->weight,
								tag_to_row(graph->tags[arc - graph->arcs])};

			times[row_of_edge(reader, (FoundEdge){node, stored}, direction)]++;
			used[node] = used[arc->head] = true;
			negative |= weight_is_negative(arc->weight, graph->floating);
		}
	CHECK(graph->negative == negative);
	for (size_t i = 0; i < store->rows.count; i++)
		CHECK(times[i] == store->rows.items[i].visible *
							  (direction == DIRECTION_BOTH ? 2 : 1));
	for (NodeNum node = 0; node < graph->nodes; node++)
		CHECK(view_has_node(&reader->view, node) == used[node]);

	if (!tagged)
	{
		const Graph *bare =
			copy_visible(&reader->view, store->host, direction, false);

		CHECK(bare->tags == NULL);
		for (NodeNum node = 0; node <= graph->nodes; node++)
			CHECK(bare->first[node] == graph->first[node]);
		for (uint32_t i = 0; i < graph->first[graph->nodes]; i++)
			CHECK(bare->arcs[i].head == graph->arcs[i].head &&
				  bare->arcs[i].weight.units == graph->arcs[i].weight.units);
	}
}

void
check_separation(StoreReader *reader, int source)
{
	Store *store = reader->store;
	OracleAnswer truth;

	/* A claim of no path must hold even for a reader who sees every row. */
	oracle_solve(&truth, reader->table, &source, 1);
	for (NodeNum node = 0; node < store->overlay.nodes; node++)
		if (overlay_separates(&store->overlay, &store->base, source, node))
		{
			CHECK(!truth.reached[node]);
			reader->events[SAW_SEPARATED]++;
		}
}

/* Is there a negative cycle in the node's strong component? */
static bool
component_has_cycle(const Example *example, const OracleAnswer *from, int node)
{
	static Example part;

	part = *example;
	part.nedges = 0;
	for (int i = 0; i < example->nedges; i++)
		if (from[node].reached[example->edges[i].tail] &&
			from[example->edges[i].head].reached[node])
			part.edges[part.nedges++] = example->edges[i];
	return oracle_has_negative_cycle(&part);
}

void
verify_cycle_check(const Example *example, Host *host, int *events)
{
	static OracleAnswer from[MAX_NODES];
	Graph *graph = example_build(example, host);
	bool any = oracle_has_negative_cycle(example);
	bool in_negative_component[MAX_NODES];
	CycleCheck cycle_check;

	for (int node = 0; node < example->nodes; node++)
		oracle_solve(&from[node], example, &node, 1);
	for (int node = 0; node < example->nodes; node++)
		in_negative_component[node] = component_has_cycle(example, from, node);

	graph->tags = NULL;
	cycle_check_begin(&cycle_check, graph);
	for (int i = 0; i < example->nedges + example->nodes; i++)
	{
		bool real = i < example->nedges;
		int tail = real ? example->edges[i].tail : i - example->nedges;
		int head = real ? example->edges[i].head : example->targets[0];
		bool expected = in_negative_component[tail] &&
						from[tail].reached[head] && from[head].reached[tail];

		CHECK(cycle_check_edge(&cycle_check, example_id(example, tail),
							   example_id(example, head)) == expected);
		events[expected ? SAW_EDGE_IN_CYCLE : SAW_CYCLE_ELSEWHERE] += any;
	}
}
