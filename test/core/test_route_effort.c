/*
 * test_route_effort.c
 *	  Graphs on which a search for routes takes little work only by its own
 *	  precautions.  Work is counted in polls.
 */
#include "core/graph/edge_list.h"
#include "core/questions/top_k.h"
#include "test_host.h"

#define STAGES 40
#define LONG 50000

static TestHost host;
static EdgeList *list;

static void
begin_graph(void)
{
	test_host_init(&host);
	list = edges_create(&host.host, DIRECTION_OUT, false, false, NOISE_DOUBLE);
}

static void
add_edge(int tail, int head, int64_t weight)
{
	CHECK(edges_add(list, integer_id(tail), integer_id(head),
					edges_decimal(list, weight, 0), (EdgeTag){0}));
}

/* Adds a long two-way street from a node, whose first edge costs nothing. */
static void
add_dead_end(int node, int first)
{
	for (int i = 0; i < LONG; node = first + i++)
	{
		add_edge(node, first + i, i > 0 ? 1000 : 0);
		add_edge(first + i, node, i > 0 ? 1000 : 0);
	}
}

/* Checks the routes from node 0, and bounds the polls per node and arc. */
static void
check_routes(int target, uint32_t k, uint64_t polls, uint32_t count,
			 double last)
{
	Graph *graph = graph_build(list);
	Solver *solver = solver_create(graph);
	RoutesQuery query = {METHOD_AUTO,
						 graph_find(graph, integer_id(0)),
						 graph_find(graph, integer_id(target)),
						 k,
						 UNLIMITED,
						 INFINITY};
	TopK routes;
	Walk walk;
	bool branched;

	if (setjmp(host.escape) != 0)
		check_failed("the work is within its allowance", __FILE__, __LINE__);
	host.attention = true;
	host.failing_poll = host.polls + polls * graph_size(graph);
	CHECK(bounded_routes_solve(solver, graph, &host.host, &query, &routes,
							   &branched) == SOLVED);
	CHECK(routes.count == count);
	walk = top_k_walk(&routes, count - 1);
	CHECK(walk.steps[walk.count - 1].distance == last);
	test_host_release(&host);
}

/*
 * Each route has a deviation into the dead end, which looks cheap and holds no
 * route.  Its spur search must give way before it has scanned the street.
 */
static void
test_spur_gives_way(void)
{
	begin_graph();
	add_edge(0, 1, 0);
	for (int weight = 0; weight < 200; weight++)
		add_edge(1, 2, weight);
	add_dead_end(1, 3);
	check_routes(2, 100, 20, 100, 99);
}

/*
 * Two spur searches overtake each other all along their dead ends.  Each begins
 * afresh when it has given way, so its budget must grow.
 */
static void
test_spur_budget_grows(void)
{
	begin_graph();
	add_edge(0, 1, 0);
	add_edge(1, 2, 0);
	add_dead_end(1, 3);
	add_edge(2, 3 + 2 * LONG, 0);
	add_dead_end(2, 3 + LONG);
	check_routes(3 + 2 * LONG, 2, 20, 1, 0);
}

/* In the order of their edges, each of 2^40 routes is better than the last. */
static void
test_best_arc_first(void)
{
	begin_graph();
	add_edge(0, 0, -1);
	for (int stage = 0; stage < STAGES; stage++)
	{
		add_edge(stage, stage + 1, (int64_t) 1 << (STAGES - 1 - stage));
		add_edge(stage, stage + 1, 0);
	}
	check_routes(STAGES, 10, 100, 10, 9);
}

int
main(void)
{
	test_spur_gives_way();
	test_spur_budget_grows();
	test_best_arc_first();
	return 0;
}
