/*
 * test_stored.c
 *	  The searches on large stores: how much work they take, and how rounding
 *	  behaves at the end of a long negative path.
 */
#include "invariants.h"
#include "core/questions/cycle_check.h"
#include "core/stored/search.h"
#include "core/stored/view.h"
#include "test_host.h"

#define WORK_BUDGET 10000000
#define PAIRS 16

static TestHost host;
static Example form;
static Store store;
static View view;
static StoredSearch search;
static uint64_t state;

static void
begin(WeightKind weights)
{
	test_host_release(&host);
	form.weights = weights;
	store_init(&store, &host.host, &form);
	state = 1;
}

static Feasibility
ask(void)
{
	FoundEdges cycle = {0};

	store_open(&store, &view);
	search_init(&search, &view);
	return repair_potentials(&view, WORK_BUDGET, WORK_BUDGET, &cycle);
}

/* The length of the route, or INFINITY. */
static double
route(NodeNum source, NodeNum target)
{
	FoundEdges found = {0};
	double length = 0;

	CHECK(bidirectional_astar(&search, source, target, DIRECTION_OUT,
							  WORK_BUDGET, &found));
	for (size_t i = 0; i < found.count; i++)
		length += arc_cost(&view, &found.items[i].arc);
	return found.count > 0 || source == target ? length : INFINITY;
}

/* A street is the same in a grid of any size, and may be negative. */
static void
add_street(int width, int x, int y, int to_x, int to_y)
{
	uint64_t street = ((x * 1000 + y) * 1000 + to_x) * UINT64_C(1000) + to_y;
	uint64_t from = x * 1000 + y;
	uint64_t to = to_x * 1000 + to_y;

	store_add(
		&store, y * width + x, to_y * width + to_x,
		(int64_t) (10 + random_below(&street, 90) + random_below(&to, 60)) -
			(int64_t) random_below(&from, 60));
}

/* Of the streets, "one_way" in 16 lack one of their directions. */
static void
add_grid(int width, int one_way)
{
	for (int i = 0; i < 2 * width * width; i++)
	{
		int x = i / 2 % width;
		int y = i / 2 / width;
		int to_x = x + i % 2;
		int to_y = y + 1 - i % 2;
		int lot = (int) random_below(&state, 32);

		if (to_x == width || to_y == width)
			continue;
		if (lot >= one_way)
			add_street(width, x, y, to_x, to_y);
		if (31 - lot >= one_way)
			add_street(width, to_x, to_y, x, y);
	}
}

/* The work of a route, of a write's repair, and of a radius, near a corner. */
static uint64_t
near_work(int width)
{
	NodeNum source = 3 * width + 3;
	FoundEdges found = {0};

	begin(WEIGHTS_INTEGER);
	add_grid(width, 0);
	store_build(&store);
	store_add(&store, source, source + 1, -20);
	CHECK(ask() == FEASIBLE);
	CHECK(route(source, source + 3 * width + 3) < INFINITY);
	CHECK(bounded_dijkstra(&search, (NodeList){&source, 1}, DIRECTION_OUT, 100,
						   WORK_BUDGET, &found));
	CHECK(found.count > 0);
	return view.work;
}

static void
test_near_work(void)
{
	uint64_t small = near_work(20);

	CHECK(small < 3000 && near_work(100) < small + small / 4);
}

/* The work of routes between random nodes, which the solver must confirm. */
static uint64_t
far_work(void)
{
	Solver *solver =
		solver_create(copy_visible(&view, &host.host, DIRECTION_OUT, false));
	uint64_t before = view.work;
	uint64_t pairs = 7;
	int found = 0;

	for (int i = 0; i < PAIRS; i++)
	{
		NodeNum source = random_below(&pairs, store.base.props.nodes);
		NodeNum target = random_below(&pairs, store.base.props.nodes);
		double length = route(source, target);

		CHECK(solver_solve(solver, &(Problem){.sources = {&source, 1}}) ==
			  SOLVED);
		CHECK(length == solver_distance(solver, target));
		found += length < INFINITY;
	}
	CHECK(found > PAIRS / 4);
	return view.work - before;
}

/* Landmarks must cut the work, until an addition breaks their slots. */
static void
check_landmarks_help(void)
{
	uint64_t with_landmarks;

	store_build(&store);
	for (int i = 0; i < 20; i++)
	{
		Row row = store.rows.items[random_below(&state, store.rows.count)];

		store_add(&store, row.tail, row.head, row.weight.units + i);
	}
	CHECK(ask() == FEASIBLE && landmarks_valid_slots(&view) == ALL_SLOTS);
	with_landmarks = far_work();

	/* A cheap edge between two landmarks breaks a slot of each. */
	store_add(&store, store.base.props.landmarks[0],
			  store.base.props.landmarks[1], 200);
	CHECK(ask() == FEASIBLE && landmarks_valid_slots(&view) != 0);
	CHECK((landmarks_valid_slots(&view) & (1 | 1 << (LANDMARKS + 1))) == 0);
	(void) far_work();
	check_overlay(&store);

	/* A lowered potential breaks them all. */
	store_add(&store, store.overlay.nodes, 0, -1000);
	CHECK(ask() == FEASIBLE && landmarks_valid_slots(&view) == 0);
	CHECK(with_landmarks < far_work() / 3);
}

static void
test_grid(void)
{
	begin(WEIGHTS_INTEGER);
	add_grid(70, 0);
	check_landmarks_help();
}

/* The farthest nodes are on long one-way dead ends, or are disconnected. */
static void
test_roads(void)
{
	NodeNum town = 70 * 70;
	NodeNum next = town;

	begin(WEIGHTS_INTEGER);
	add_grid(70, 6);
	for (int i = 0; i < 600; i++, next += 2)
	{
		NodeNum junction = random_below(&state, town);

		store_add(&store, next, next + 1, 50);
		store_add(&store, next + 1, next, 50);
		if (i % 3 == 0)
			store_add(&store, junction, next, 100000);
		else if (i % 3 == 1)
			store_add(&store, next, junction, 100000);
	}
	check_landmarks_help();
	for (int i = 0; i < LANDMARKS; i++)
		CHECK(store.base.props.landmarks[i] < town);

	/* A target in another weak component takes no search. */
	CHECK(ask() == FEASIBLE);
	view.work = 0;
	CHECK(route(town / 2, next - 1) == INFINITY && view.work < 10);
}

/* The length of the path that the edges, in any order, must form. */
static double
path_length(const FoundEdges *found, NodeNum node, NodeNum target)
{
	double length = 0;

	for (size_t step = 0; step < found->count; step++)
	{
		size_t i = 0;

		while (found->items[i].tail != node)
			CHECK(++i < found->count);
		length += arc_cost(&view, &found->items[i].arc);
		node = found->items[i].arc.node;
	}
	CHECK(node == target);
	return length;
}

/*
 * Closes a grid's streets across that column, but for one at either edge, and
 * returns the work of the hierarchy's routes from west to east.  "new_nodes"
 * splits every other street across the middle column, so that routes pass
 * through anchored nodes.
 */
static uint64_t
work_around_wall(int width, int column, bool new_nodes)
{
	NodeNum nodes = width * width;
	uint64_t work = 0;
	Solver *solver;

	begin(WEIGHTS_INTEGER);
	add_grid(width, 0);
	store.wants_hierarchy = true;
	store_build(&store);
	for (size_t i = 0, rows = store.rows.count; i < rows; i++)
	{
		Row row = store.rows.items[i];
		int x = (int) row.tail % width;
		int y = (int) row.tail / width;
		bool split = new_nodes && x == width / 2 && y % 2 == 0;

		if (row.head != row.tail + 1 || y == 0 || y == width - 1)
			continue;
		store.rows.items[i].visible = x != column && !split;
		if (split)
		{
			store_add(&store, row.tail, nodes, -200);
			store_add(&store, nodes++, row.head, row.weight.units + 200);
		}
	}
	CHECK(ask() == FEASIBLE && hierarchy_repair(&view, WORK_BUDGET));
	solver =
		solver_create(copy_visible(&view, &host.host, DIRECTION_OUT, false));

	for (int y = width / 4; y < width * 3 / 4; y++)
	{
		NodeNum source = y * width;
		NodeNum target = (width - y) * width - 1;
		FoundEdges found = {0};
		uint64_t before = view.work;

		CHECK(y % 2 == 0 ? hierarchy_route(&search, source, target,
										   DIRECTION_OUT, WORK_BUDGET, &found)
						 : hierarchy_route(&search, target, source,
										   DIRECTION_IN, WORK_BUDGET, &found));
		work += view.work - before;
		CHECK(solver_solve(solver, &(Problem){.sources = {&source, 1}}) ==
			  SOLVED);
		CHECK(path_length(&found, source, target) ==
			  solver_distance(solver, target));
	}
	return work;
}

/* A* must start from whichever end is nearer to the closed streets. */
static void
test_closed_streets(void)
{
	for (int new_nodes = 0; new_nodes < 2; new_nodes++)
	{
		uint64_t near_source = work_around_wall(60, 2, new_nodes);
		uint64_t near_target = work_around_wall(60, 56, new_nodes);

		CHECK(near_source < 2 * near_target && near_target < 2 * near_source);
	}
}

static void
test_random_graph(void)
{
	NodeNum nodes = 5000;

	begin(WEIGHTS_INTEGER);
	for (NodeNum i = 0; i < 5 * nodes; i++)
	{
		NodeNum head = random_below(&state, nodes);

		store_add(&store, i % nodes, head,
				  1 + (int64_t) random_below(&state, 100));
	}
	store_build(&store);
	CHECK(store.base.props.landmark_unit == 0 && store.distances == NULL);
	CHECK(ask() == FEASIBLE && far_work() / PAIRS < store.rows.count / 4);
}

/* Three edges that add up to "total", from a node of the chain. */
static void
add_triangle(NodeNum node, NodeNum spare, int64_t total)
{
	int64_t one = 1 + (int64_t) random_below(&state, 30);
	int64_t two = 1 + (int64_t) random_below(&state, 30);

	store_add(&store, node, spare, one);
	store_add(&store, spare, spare + 1, two);
	store_add(&store, spare + 1, node, total - one - two);
}

/* Potentials are thousands of times the weights of the cycles. */
static void
test_deep_zero_cycles(WeightKind weights, bool in_base)
{
	NodeNum length = 2000;
	NodeNum spare = length + 1;

	begin(weights);
	for (NodeNum node = 0; node < length; node++)
		store_add(&store, node, node + 1,
				  -1 - (int64_t) random_below(&state, 200));
	if (!in_base)
		store_build(&store);
	for (NodeNum node = length; node > length - 200; node--, spare += 2)
		add_triangle(node, spare, 0);
	if (in_base)
		store_build(&store);

	CHECK(ask() == FEASIBLE && !view.has_private_arcs);
	check_visible_are_feasible(&store, &view);
	CHECK(route(length - 20, length) < 0);

	/* Lower the potentials of the whole chain, and of its cycles. */
	store_add(&store, spare++, 0, -12345);
	CHECK(ask() == FEASIBLE && !view.has_private_arcs);
	check_overlay(&store);

	add_triangle(length, spare, -1);
	CHECK(ask() == INFEASIBLE);
}

/* Polls stand for work here: many components must not cost a solve each. */
static void
test_cycle_check_work(void)
{
	int pairs = 3000;
	EdgeList *list;
	CycleCheck check;

	begin(WEIGHTS_INTEGER);
	list = edges_create(&host.host, DIRECTION_OUT, false, false, NOISE_DOUBLE);
	for (int i = 0; i < 3 * pairs; i++)
	{
		static const int shape[3][3] = {{0, 1, -1}, {1, 0, 1}, {1, 2, -1}};
		const int *edge = shape[i % 3];

		CHECK(edges_add(list, integer_id(i / 3 * 2 + edge[0]),
						integer_id(i / 3 * 2 + edge[1]),
						edges_decimal(list, edge[2], 0), (EdgeTag){0}));
	}
	cycle_check_begin(&check, graph_build(list));
	host.attention = true;
	host.polls = 0;
	for (int i = 0; i < 2 * pairs; i++)
		CHECK(!cycle_check_edge(&check, integer_id(i), integer_id(i ^ 1)));
	host.attention = false;
	CHECK(host.polls > (uint64_t) pairs && host.polls < (uint64_t) 100 * pairs);
}

int
main(void)
{
	test_host_init(&host);
	test_near_work();
	test_grid();
	test_roads();
	test_closed_streets();
	test_random_graph();
	test_cycle_check_work();
	for (WeightKind weights = WEIGHTS_WHOLE; weights < WEIGHT_KINDS; weights++)
	{
		test_deep_zero_cycles(weights, true);
		test_deep_zero_cycles(weights, false);
	}
	test_host_release(&host);
	return 0;
}
