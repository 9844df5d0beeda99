/*
 * test_large.c
 *	  Graphs large and hard enough that "auto" hands over between its methods.
 *
 * Too large for brute force, they are built around a known answer: no edge is
 * shorter than the difference of its ends' heights, and those of one path
 * through all nodes are exactly that long.
 */
#include "graph/edges.h"
#include "solve/walk.h"
#include "test_host.h"

#define NODES 4000
#define GRAPHS 60

static int64_t heights[NODES];
static int64_t ids[NODES];

static void
add(EdgeList *list, int tail, int head, int64_t detour)
{
	int64_t units = heights[head] - heights[tail] + detour;

	CHECK(edges_add(list, integer_id(ids[tail]), integer_id(ids[head]),
					edges_decimal(list, units, 0), (EdgeTag){0}));
}

static Graph *
build(Host *host, uint64_t seed, bool cyclic)
{
	EdgeList *list = edges_create(host, DIRECTION_OUT, false, false, 0);
	uint64_t state = seed;

	/* Either half of the edges are negative, or few. */
	for (int i = 0; i < NODES; i++)
	{
		int other = (int) draw(&state, i + 1);

		heights[i] =
			seed % 2 ? (int64_t) draw(&state, 1000000) : i - i / 500 * 2;
		ids[i] = ids[other];
		ids[other] = i;
	}
	for (int i = 0; i < 3 * NODES; i++)
	{
		int tail = (int) draw(&state, NODES);
		int head = (int) draw(&state, NODES);

		add(list, tail, head, (int64_t) (head - tail) * (head - tail));
	}
	for (int i = 1; i < NODES; i++)
	{
		add(list, i, i - 1, cyclic && i == NODES - 1 ? -1 : 2);
		add(list, i - 1, i, 0);
	}
	return graph_build(list);
}

static void
hand_overs_keep_the_answer(void)
{
	bool ran[METHOD_COUNT] = {false};

	for (uint64_t seed = 0; seed < GRAPHS; seed++)
	{
		bool cyclic = seed % 3 == 0;
		TestHost host;
		Graph *graph;
		Solver *solver;
		NodeNum source;

		test_host_init(&host);
		graph = build(&host.host, seed, cyclic);
		solver = solver_create(graph);
		source = graph_find(graph, integer_id(ids[0]));
		CHECK(solver_solve(solver, &(Problem){.sources = {&source, 1}}) ==
			  (cyclic ? NEGATIVE_CYCLE : SOLVED));
		if (cyclic)
		{
			Walk cycle = walk_cycle(solver, &host.host);

			CHECK(cycle.count == 2 && cycle.steps[1].distance == -1);
		}
		for (int i = 0; i < NODES && !cyclic; i++)
			CHECK(solver_distance(solver,
								  graph_find(graph, integer_id(ids[i]))) ==
				  (double) (heights[i] - heights[0]));
		for (int i = 0; i < solver_effort(solver)->nmethods; i++)
			ran[solver_effort(solver)->methods[i]] = true;
		test_host_release(&host);
	}
	CHECK(ran[METHOD_TWO_QUEUE] && ran[METHOD_DIJKSTRA] &&
		  ran[METHOD_BELLMAN_FORD]);
}

static void
edges_stop_at_the_limit(void)
{
	TestHost host;
	EdgeList *list;
	int count = 0;

	test_host_init(&host);
	list = edges_create(&host.host, DIRECTION_BOTH, false, false, 0);
	CHECK(2 * (uint64_t) list->limit <= MAX_ARCS);
	list->limit = 1000;
	while (edges_add(list, integer_id(count), integer_id(0), (Weight){1},
					 (EdgeTag){0}))
		count++;
	CHECK(count == 1000 && graph_build(list)->edges == 1000);
	test_host_release(&host);
}

int
main(void)
{
	hand_overs_keep_the_answer();
	edges_stop_at_the_limit();
	return 0;
}
