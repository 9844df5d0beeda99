/*
 * test_hierarchy.c
 *	  Hierarchies against brute force, their limits, and a matrix's use of one.
 */
#include "core/hierarchy/order.h"
#include "core/questions/matrix.h"
#include "hierarchy_check.h"
#include "test_host.h"

#define EXAMPLES 4000
#define CUT_EXAMPLES 1000
#define FAULT_SAMPLES 150

static TestHost host;
static Example example;

static void
check_examples(void)
{
	static int results[WEIGHT_KINDS][HIERARCHY_RESULTS];

	for (int seed = 0; seed < EXAMPLES; seed++)
	{
		if (seed % 4 == 0)
			example_dense(&example, seed);
		else
			example_random(&example, seed, seed % 4 == 1 ? MAX_EDGES : 200);
		results[example.weights][check_hierarchy(&example, &host.host, seed)]++;
		test_host_release(&host);
	}
	for (int kind = 0; kind < WEIGHT_KINDS; kind++)
		CHECK(results[kind][HIERARCHY_ANSWERED] > 50 &&
			  results[kind][HIERARCHY_SAW_CYCLE] > 10);
	CHECK(results[WEIGHTS_HUGE][HIERARCHY_REFUSED] > 100);
}

/* The mask of the nodes that nodes 0 to 2 reach, once some are removed. */
static uint32_t
reached_without(const Skeleton *skeleton, uint32_t removed)
{
	uint32_t reached = 7 & ~removed;

	for (uint32_t before = 0; before != reached;)
	{
		before = reached;
		for (NodeNum node = 0; node < skeleton->nodes; node++)
			for_each_neighbor(neighbor, skeleton, node)
			{
				reached |= (reached >> node & 1) << *neighbor & ~removed;
			}
	}
	return reached;
}

/* Does removing the nodes of a mask part nodes 0 to 2 from the last three? */
static bool
parts(const Skeleton *skeleton, uint32_t removed)
{
	CHECK(skeleton->nodes >= 3);
	return reached_without(skeleton, removed) >> (skeleton->nodes - 3) == 0;
}

static void
check_cuts_are_least(void)
{
	for (int seed = 0; seed < CUT_EXAMPLES; seed++)
	{
		Allowance allowance = {0, INT64_MAX};
		uint32_t mask = 0;
		Graph *graph;
		Skeleton skeleton;
		NodeList all;
		VertexCut cut;

		example_dense(&example, seed);
		graph = example_build(&example, &host.host);
		if (graph->nodes < 6)
			continue;
		skeleton = skeleton_create(&host.host, graph);
		all = graph_all_nodes(graph, &host.host);
		cut = minimum_vertex_cut(&skeleton, (NodeList){all.nodes, 3},
								 (NodeList){all.nodes + all.count - 3, 3},
								 &allowance);
		for (uint32_t i = 0; i < cut.nodes.count; i++)
			mask |= 1U << cut.nodes.nodes[i];
		CHECK(parts(&skeleton, mask));
		CHECK((int) cut.source_side ==
			  __builtin_popcount(reached_without(&skeleton, mask)));
		for (mask = 0; mask < 1U << all.count; mask++)
			CHECK(__builtin_popcount(mask) >= (int) cut.nodes.count ||
				  !parts(&skeleton, mask));
		test_host_release(&host);
	}
	test_host_release(&host);
}

/* Makes the example a grid, of which dissection cannot peel much. */
static void
make_example_grid(int side)
{
	example = (Example){.nodes = side * side};
	for (int node = 0; node < example.nodes; node++)
	{
		if (node % side > 0)
			example.edges[example.nedges++] = (ExampleEdge){node, node - 1, -1};
		if (node >= side)
			example.edges[example.nedges++] =
				(ExampleEdge){node - side, node, 2};
	}
}

/* True if it ran to the end. */
static bool
run_with_faults(uint64_t seed, uint64_t allocation, uint64_t poll)
{
	test_host_init(&host);
	host.attention = true;
	host.failing_allocation = allocation;
	host.failing_poll = poll;
	if (setjmp(host.escape) != 0)
	{
		test_host_release(&host);
		return false;
	}
	CHECK(check_hierarchy(&example, &host.host, seed) == HIERARCHY_ANSWERED);
	test_host_release(&host);
	return true;
}

static void
check_faults(void)
{
	make_example_grid(11);
	for (uint64_t seed = 0; seed < 6; seed++)
	{
		uint64_t allocations;
		uint64_t polls;

		CHECK(run_with_faults(seed, 0, 0));
		allocations = host.allocations;
		polls = host.polls;
		for (uint64_t i = 1; i <= allocations; i++)
			CHECK(!run_with_faults(seed, i, 0));
		for (uint64_t i = 1; i <= polls; i += 1 + polls / FAULT_SAMPLES)
			CHECK(!run_with_faults(seed, 0, i));
	}
	test_host_init(&host);
}

static void
add_edge(EdgeList *list, int64_t tail, int64_t head, double weight)
{
	CHECK(edges_add(list, integer_id(tail), integer_id(head),
					edges_real(list, weight), (EdgeTag){0}));
}

static EdgeList *
new_edges(Direction direction)
{
	return edges_create(&host.host, direction, false, false, NOISE_DOUBLE);
}

/* The edges of a grid with so many streets in a hundred. */
static EdgeList *
grid_edges(int width, int height, uint64_t percent)
{
	EdgeList *list = new_edges(DIRECTION_BOTH);
	uint64_t seed = 1;

	for (int node = 0; node < width * height; node++)
	{
		if (node % width > 0 && random_below(&seed, 100) < percent)
			add_edge(list, node, node - 1, (double) random_below(&seed, 100));
		if (node >= width && random_below(&seed, 100) < percent)
			add_edge(list, node, node - width,
					 (double) random_below(&seed, 100));
	}
	return list;
}

static Graph *
make_grid(int width, int height, uint64_t percent)
{
	return graph_build(grid_edges(width, height, percent));
}

static void
check_suitability(void)
{
	EdgeList *list = new_edges(DIRECTION_OUT);
	uint64_t seed = 1;

	for (int i = 0; i < 160000; i++)
		add_edge(list, i / 4, (int64_t) random_below(&seed, 40000), 1);
	CHECK(!graph_suits_hierarchy(&host.host, graph_build(list)));
	CHECK(!graph_suits_hierarchy(&host.host, make_grid(200, 200, 100)));
	CHECK(graph_suits_hierarchy(&host.host, make_grid(200, 200, 65)));
	CHECK(graph_suits_hierarchy(&host.host, make_grid(4, 5000, 100)));
	test_host_release(&host);
}

/* The order must make a low tree, and give up one unit short of its needs. */
static void
check_order(FindOrder find_order, const Graph *graph, uint32_t max_height)
{
	Skeleton skeleton = skeleton_create(&host.host, graph);
	Allowance allowance = allowance_for(graph);
	NodeNum *order = find_order(&skeleton, &allowance);
	int64_t work = allowance_for(graph).work - allowance.work;
	Hierarchy *hierarchy;
	uint32_t arcs;

	CHECK(order != NULL);
	hierarchy = hierarchy_create(&skeleton, order, &allowance);
	CHECK(hierarchy != NULL && hierarchy->height <= max_height);
	arcs = hierarchy->first[hierarchy->nodes];
	CHECK(find_order(&skeleton, &(Allowance){arcs, work}) != NULL);
	CHECK(find_order(&skeleton, &(Allowance){arcs - 1, work}) == NULL);
	CHECK(find_order(&skeleton, &(Allowance){arcs, work - 1}) == NULL);
	CHECK(find_order(&skeleton, &(Allowance){arcs, work / 8}) == NULL);
	CHECK(!hierarchy_create(&skeleton, order, &(Allowance){arcs - 1, work}));
	CHECK(!hierarchy_create(&skeleton, order, &(Allowance){arcs, 1}));
	test_host_release(&host);
}

/* Each depot adds one level to a map's tree, however many links it has. */
static void
check_depots(FindOrder find_order, int depots, int spacing)
{
	EdgeList *list = grid_edges(200, 200, 65);
	Hierarchy *plain =
		hierarchy_build(&host.host, make_grid(200, 200, 65), find_order);
	Hierarchy *hierarchy;
	Graph *graph;

	for (int depot = 0; depot < depots; depot++)
		for (int node = depot; node < 40000; node += spacing)
			add_edge(list, 40000 + depot, node, 1e6);
	graph = graph_build(list);
	CHECK(graph_suits_hierarchy(&host.host, graph));
	hierarchy = hierarchy_build(&host.host, graph, find_order);
	CHECK(hierarchy != NULL && hierarchy->height <= plain->height + depots);
	test_host_release(&host);
}

/*
 * Solves a matrix from all nodes to the last "targets" of them, or to all if
 * that is 0.  A precomputation, which must be of that kind, serves from the
 * second source on.  Returns how many sources it answered.
 */
static uint32_t
check_matrix(const Graph *graph, bool with_order, uint32_t targets,
			 Precomputation kind)
{
	NodeList all = graph_all_nodes(graph, &host.host);
	Problem problem = {.sources = all,
					   .targets = {all.nodes + all.count - targets, targets}};
	Solver *reference = solver_create(graph);
	Graph ordered = *graph;
	uint32_t answered = 0;
	Matrix matrix;

	ordered.order = with_order ? all.nodes : NULL;
	matrix_begin(&matrix, solver_create(&ordered), &problem);
	for (NodeNum source = 0; source < all.count; source++)
	{
		NodeList candidates;
		uint32_t reached = 0;

		if (source == 1)
		{
			Precomputed *precomputed = matrix_precompute(&matrix, &host.host);

			CHECK(precomputed != NULL && matrix.tried[kind]);
			matrix_use(&matrix, precomputed);
		}
		CHECK(solver_solve(reference, &(Problem){.sources = {&source, 1}}) ==
			  SOLVED);

		/* The first source goes to the solver, with no limit on its work. */
		matrix.problem.method = source == 0 ? METHOD_TWO_QUEUE : METHOD_AUTO;
		CHECK(matrix_solve(&matrix) == SOLVED);
		answered += !matrix.in_solver;
		candidates = matrix_candidates(&matrix);
		for (uint32_t i = 0; i < candidates.count; i++)
		{
			double distance = matrix_distance(&matrix, candidates.nodes[i]);
			double wanted = solver_distance(reference, candidates.nodes[i]);

			reached += distance != INFINITY;
			CHECK(distance == wanted ||
				  fabs(distance - wanted) <= 1e-9 * fabs(wanted));
		}
		CHECK(targets > 0 || reached == solver_reached(reference).count);
	}
	test_host_release(&host);
	return answered;
}

/* A path of 200 nodes.  Each eighth step climbs, and the next descends. */
static Graph *
make_hills(double height)
{
	EdgeList *list = new_edges(DIRECTION_OUT);

	for (int node = 0; node < 199; node++)
		add_edge(list, node, node + 1,
				 node % 8 == 0	 ? height
				 : node % 8 == 1 ? 0.25 - height
								 : 0.3);
	return graph_build(list);
}

int
main(void)
{
	test_host_init(&host);
	check_examples();
	check_cuts_are_least();
	check_faults();
	check_suitability();

	/* A path is halved, and a grid's separators add up to three sides. */
	check_order(order_by_minimum_degree, make_grid(1, 4096, 100), 30);
	check_order(order_by_dissection, make_grid(1, 4096, 100), 30);
	check_order(order_by_dissection, make_grid(50, 50, 100), 175);
	check_depots(order_by_dissection, 1, 11);
	check_depots(order_by_minimum_degree, 5, 401);

	CHECK(check_matrix(make_grid(3, 60, 100), false, 0, PRECOMPUTE_HIERARCHY) ==
		  179);
	CHECK(check_matrix(make_grid(3, 60, 100), true, 9, PRECOMPUTE_HIERARCHY) ==
		  179);
	CHECK(check_matrix(make_grid(3, 60, 100), false, 3, PRECOMPUTE_COLUMNS) ==
		  179);
	CHECK(check_matrix(make_hills(10), false, 0, PRECOMPUTE_HIERARCHY) == 199);

	/* Only the last hilltop and the last node have no small distance. */
	CHECK(check_matrix(make_hills(1e9), false, 0, PRECOMPUTE_HIERARCHY) == 2);

	/* The last node is far below each of the 25 hilltops, and near the rest. */
	CHECK(check_matrix(make_hills(1e9), false, 1, PRECOMPUTE_COLUMNS) == 25);
	return 0;
}
