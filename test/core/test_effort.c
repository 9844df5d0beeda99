/*
 * test_effort.c
 *	  Questions with astronomically many routes or cycles, or in a small part of
 *	  a large graph, must take little work.  Work is counted in polls.
 */
#include <math.h>

#include "core/graph/edge_list.h"
#include "core/questions/bounded_tree.h"
#include "core/questions/top_k.h"
#include "test_host.h"

#define SIDE 100	  /* nodes along a side of a grid */
#define CURRENCIES 60 /* nodes of a market */
#define LONG 100000	  /* nodes of a line or ring */

static TestHost host;
static EdgeList *list;
static Graph *graph;
static Solver *solver;

static void
begin_graph(Direction direction)
{
	test_host_release(&host);
	test_host_init(&host);
	list = edges_create(&host.host, direction, false, false, NOISE_DOUBLE);
}

static void
add_edge(int tail, int head, double weight)
{
	CHECK(edges_add(list, integer_id(tail), integer_id(head),
					edges_real(list, weight), (EdgeTag){0}));
}

static void
end_graph(void)
{
	graph = graph_build(list);
	solver = solver_create(graph);
	host.attention = true;
}

/* Fails the test if more than "work" polls come before the next allow_work. */
static void
allow_work(uint64_t work)
{
	host.failing_poll = host.polls + work;
}

static TopK
routes_of(NodeNum source, NodeNum target, uint32_t k, uint32_t max_edges,
		  double within)
{
	RoutesQuery question = {METHOD_AUTO, source, target, k, max_edges, within};
	TopK routes;

	CHECK(yen_solve(solver, graph, &host.host, &question, &routes) == SOLVED);
	return routes;
}

static TopK
cycles_of(uint32_t max_edges, NodeNum through, uint32_t k)
{
	CyclesQuery question = {max_edges, through, k};
	TopK cycles;

	CHECK(short_cycles_solve(solver, graph, &host.host, &question, &cycles) ==
		  SOLVED);
	return cycles;
}

/* Checks the number of walks, and the number of edges in the last. */
static void
check_last(TopK top, uint32_t count, uint32_t edges)
{
	CHECK(top.count == count && top_k_walk(&top, count - 1).count == edges);
}

/* Some 1e58 routes tie between the corners of a grid. */
static void
test_tied_routes(double weight)
{
	NodeNum corner = SIDE * SIDE - 1;

	begin_graph(DIRECTION_BOTH);
	for (int node = 0; node < SIDE * SIDE; node++)
	{
		if (node % SIDE > 0)
			add_edge(node - 1, node, weight);
		if (node >= SIDE)
			add_edge(node - SIDE, node, 3 * weight);
	}
	end_graph();

	for (uint32_t k = 10; k <= 1000; k *= 10)
	{
		allow_work(20 * graph_size(graph) + (uint64_t) k * 60 * SIDE);
		check_last(routes_of(0, corner, k, UNLIMITED, 0), k, 2 * SIDE - 2);
		allow_work(20 * graph_size(graph) + (uint64_t) k * 60 * SIDE);
		check_last(routes_of(0, corner, k, 2 * SIDE, INFINITY), k,
				   2 * SIDE - 2);
	}
}

/*
 * The shortest routes across this grid are winding, and max_edges allows only
 * monotone ones.  A spur search that ignored the limit would cover the grid.
 */
static void
test_tight_limit(void)
{
	uint64_t state = 1;

	begin_graph(DIRECTION_BOTH);
	for (int node = 0; node < SIDE * SIDE; node++)
	{
		if (node % SIDE > 0)
			add_edge(node - 1, node,
					 exp((double) random_below(&state, 1000) / 100));
		if (node >= SIDE)
			add_edge(node - SIDE, node,
					 exp((double) random_below(&state, 1000) / 100));
	}
	end_graph();
	allow_work(50 * graph_size(graph));
	check_last(routes_of(0, SIDE * SIDE - 1, 100, 2 * SIDE - 1, INFINITY), 100,
			   2 * SIDE - 2);
}

/* One long route, with a dead end at every node. */
static void
test_comb(void)
{
	begin_graph(DIRECTION_BOTH);
	for (int node = 0; node < LONG; node++)
	{
		add_edge(node, node + 1, 1);
		add_edge(node, LONG + 1 + node, 1);
	}
	end_graph();
	allow_work(30 * graph_size(graph));
	check_last(routes_of(0, LONG, 2, UNLIMITED, INFINITY), 1, LONG);
}

/*
 * Makes a complete graph of exchange rates.  Every cycle weighs zero but for
 * rounding, less "gain" for each edge, and less 0.05 if it passes through the
 * currency "stale".
 */
static void
make_market(double gain, int stale)
{
	begin_graph(DIRECTION_OUT);
	for (int sell = 0; sell < CURRENCIES; sell++)
		for (int buy = 0; buy < CURRENCIES; buy++)
			if (sell != buy)
				add_edge(sell, buy,
						 -log((sell + 1.0) / (buy + 1.0)) - gain -
							 (sell == stale ? 0.05 : 0));
	end_graph();
}

static void
test_markets(void)
{
	make_market(0, -1);
	allow_work(100 * graph_size(graph));
	CHECK(cycles_of(20, NO_NODE, UNLIMITED).count == 0);
	CHECK(cycles_of(20, 7, UNLIMITED).count == 0);

	/* All the cycles of twelve edges tie. */
	make_market(0.001, -1);
	allow_work(graph_size(graph) * CURRENCIES * 20);
	check_last(cycles_of(12, NO_NODE, 10), 10, 12);

	/* Walks gain at every visit to the stale currency, and cycles only once. */
	make_market(0.001, CURRENCIES - 1);
	allow_work(graph_size(graph) * CURRENCIES * 100);
	check_last(cycles_of(8, NO_NODE, 10), 10, 8);
	allow_work(graph_size(graph) * 100);
	check_last(cycles_of(8, 7, 10), 10, 8);
}

static void
test_ring(Direction direction)
{
	begin_graph(direction);
	for (int node = 0; node < LONG; node++)
		add_edge(node, (node + 1) % LONG, -1);
	end_graph();
	allow_work(100 * graph_size(graph));
	check_last(cycles_of(UNLIMITED, NO_NODE, UNLIMITED), 1, LONG);
}

/*
 * Components of ten nodes: a line with a shortcut, and if "closed", an edge
 * back.
 */
static void
make_components(bool closed)
{
	begin_graph(DIRECTION_OUT);
	for (int node = 0; node < LONG; node++)
	{
		if (node % 10 < 9)
			add_edge(node, node + 1, -1);
		else if (closed)
			add_edge(node, node - 9, 1);
		if (node % 10 == 0)
			add_edge(node, node + 5, -1);
	}
	end_graph();
}

static void
test_components(void)
{
	NodeNum source = 500;
	Problem problem = {.sources = {&source, 1}};
	BoundedTree tree;

	make_components(false);
	CHECK(solver_solve(solver, &problem) == SOLVED);
	allow_work(2000);
	check_last(routes_of(500, 509, 5, UNLIMITED, INFINITY), 2, 5);
	CHECK(bounded_tree_solve(solver, graph, &host.host, &problem, -4, &tree) ==
		  SOLVED);
	CHECK(tree.count == 6 && tree.tree_arcs[5].depth == 9);

	make_components(true);
	allow_work(2000);
	check_last(cycles_of(UNLIMITED, 503, UNLIMITED), 1, 10);
	allow_work(100 * graph_size(graph));
	check_last(cycles_of(UNLIMITED, NO_NODE, UNLIMITED), LONG / 5, 6);
}

/* With a limit on distance, the rest of a long line is not examined. */
static void
test_short_reach(void)
{
	NodeNum source = LONG / 2;
	Problem problem = {.sources = {&source, 1}};
	BoundedTree tree;

	begin_graph(DIRECTION_BOTH);
	for (int node = 0; node < LONG; node++)
		add_edge(node, node + 1, 0.5);
	end_graph();
	allow_work(5000);
	CHECK(bounded_tree_solve(solver, graph, &host.host, &problem, 50, &tree) ==
		  SOLVED);
	CHECK(tree.count == 201 && tree.steps[200].distance == 50);
}

int
main(void)
{
	if (setjmp(host.escape) != 0)
		check_failed("the work is within its allowance", __FILE__, __LINE__);
	test_tied_routes(1);
	test_tied_routes(0.1);
	test_ring(DIRECTION_OUT);
	test_ring(DIRECTION_IN);
	test_tight_limit();
	test_comb();
	test_markets();
	test_components();
	test_short_reach();
	test_host_release(&host);
	return 0;
}
