/*
 * test_large.c
 *	  Graphs large and hard enough that "auto" switches between its methods.
 *
 * They are too large for brute force.  The first group is built around a known
 * answer: no edge is shorter than the difference of its ends' potentials, and
 * those of one path through all nodes are exactly that long.  The second has
 * the kinds of graph that "auto" tells apart, and is checked by the optimality
 * conditions.
 */
#include <math.h>
#include <stdio.h>

#include "core/graph/edge_list.h"
#include "core/solver/solver.h"
#include "test_host.h"

#define NODES 4000
#define GRAPHS 60

static int64_t potentials[NODES];
static int64_t ids[NODES];

static void
add(EdgeList *list, int tail, int head, int64_t reduced_cost)
{
	int64_t units = potentials[head] - potentials[tail] + reduced_cost;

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
		int other = (int) random_below(&state, i + 1);

		potentials[i] = seed % 2 ? (int64_t) random_below(&state, 1000000)
								 : i - i / 500 * 2;
		ids[i] = ids[other];
		ids[other] = i;
	}
	for (int i = 0; i < 3 * NODES; i++)
	{
		int tail = (int) random_below(&state, NODES);
		int head = (int) random_below(&state, NODES);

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
switching_methods_keeps_the_answer(void)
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
				  (double) (potentials[i] - potentials[0]));
		for (int i = 0; i < solver_effort(solver)->nmethods; i++)
			ran[solver_effort(solver)->methods[i]] = true;
		test_host_release(&host);
	}
	CHECK(ran[METHOD_TWO_QUEUE] && ran[METHOD_DIJKSTRA] &&
		  ran[METHOD_BELLMAN_FORD]);
}

/* The number of nodes in each kind of graph.  Node 0 must reach all others. */
#define KIND_NODES 40000
#define SIDE 200

typedef struct Generator
{
	EdgeList *list;
	uint64_t state;
	int64_t potential_range; /* the largest potential; see add_arc */
	int64_t unit;			 /* multiplies integer weights; 0 for doubles */
	int ids[KIND_NODES];
} Generator;

static int
pick(Generator *generator, int bound)
{
	return (int) random_below(&generator->state, bound);
}

static int64_t
potential_of(const Generator *generator, int node)
{
	uint64_t state = node;

	return (int64_t) random_below(&state, generator->potential_range + 1);
}

/*
 * Adds an arc, unless an end is beyond the graph.  Its weight is the cost plus
 * a difference of potentials, which can be negative but changes no cycle's
 * total.
 */
static void
add_arc(Generator *generator, int tail, int head, int64_t cost)
{
	EdgeList *list = generator->list;

	if (tail < 0 || tail >= KIND_NODES || head < 0 || head >= KIND_NODES)
		return;
	cost += potential_of(generator, head) - potential_of(generator, tail);
	CHECK(edges_add(list, integer_id(generator->ids[tail]),
					integer_id(generator->ids[head]),
					generator->unit == 0
						? edges_real(list, (double) cost)
						: edges_decimal(list, (Wide) cost * generator->unit, 0),
					(EdgeTag){0}));
}

/* Adds "degree" random arcs per node, of weights in [least, least + range). */
static void
add_random_arcs(Generator *generator, int degree, int least, int range)
{
	for (int i = 0; i < degree * KIND_NODES; i++)
	{
		int tail = pick(generator, KIND_NODES);
		int head = pick(generator, KIND_NODES);

		add_arc(generator, tail, head, least + pick(generator, range));
	}
}

static void
ring(Generator *generator, int range)
{
	for (int i = 0; i < KIND_NODES; i++)
		add_arc(generator, i, (i + 1) % KIND_NODES, 1 + pick(generator, range));
}

static void
make_random(Generator *generator)
{
	ring(generator, 10000);
	add_random_arcs(generator, 3, 1, 10000);
}

static void
make_long_paths(Generator *generator)
{
	ring(generator, 1);
	add_random_arcs(generator, 3, 0, 100000);
}

/* Puts so many nodes at one distance that the radix heap overflows. */
static void
make_ties(Generator *generator)
{
	ring(generator, 1);
	add_random_arcs(generator, 16, 1, 1);
}

static void
make_grid(Generator *generator)
{
	for (int i = 0; i < KIND_NODES; i++)
		for (int way = -1; way <= 1; way += 2)
		{
			add_arc(generator, i, i + way * SIDE, 1 + pick(generator, 10000));
			if ((i + way + SIDE) / SIDE == (i + SIDE) / SIDE)
				add_arc(generator, i, i + way, 1 + pick(generator, 10000));
		}
}

/* A depot's arcs give poor labels to all the grid, long before the true ones.
 */
static void
make_depot(Generator *generator)
{
	make_grid(generator);
	for (int i = 97; i < KIND_NODES; i += 131)
	{
		add_arc(generator, i, KIND_NODES - 1, 90000000);
		add_arc(generator, KIND_NODES - 1, i, 90000000);
	}
}

static void
make_tree(Generator *generator)
{
	for (int i = 1; i < KIND_NODES; i++)
		add_arc(generator, pick(generator, i), i, -1);
}

/* Acyclic, but for some steps back. */
static void
make_small_loops(Generator *generator)
{
	for (int i = 0; i < KIND_NODES; i++)
	{
		add_arc(generator, i, i + 1, -1);
		add_arc(generator, i, i + 1 + pick(generator, KIND_NODES - i), -1);
		if (i % 4 == 3)
			add_arc(generator, i, i - 1, 1);
	}
}

/* Minimum and maximum lags between tasks, all met if task i starts at 10i. */
static void
project(Generator *generator, int reach, int released)
{
	for (int i = 1; i < KIND_NODES; i++)
	{
		if (i <= released)
			add_arc(generator, 0, i, -pick(generator, 10 * i));
		for (int j = 0; j < 3; j++)
		{
			int back = 1 + pick(generator, reach);

			if (back >= i)
				continue;
			add_arc(generator, i - back, i, -pick(generator, 10 * back));
			if (pick(generator, 2))
				add_arc(generator, i, i - back,
						10 * back + pick(generator, 100));
		}
	}
}

static void
make_schedule(Generator *generator)
{
	project(generator, 200, KIND_NODES);
}

static void
make_deep_schedule(Generator *generator)
{
	project(generator, 4, KIND_NODES);
}

static void
make_unreleased_schedule(Generator *generator)
{
	project(generator, 200, 200);
}

/* Each detour of a ladder improves a hub, all hidden among heavy arcs. */
static void
make_noisy_ladder(Generator *generator)
{
	int hub = KIND_NODES / 3 * 2;

	for (int i = 0; i < hub; i += 2)
	{
		add_arc(generator, i, i + 1, -1);
		add_arc(generator, i, i + 2, -1);
		add_arc(generator, i + 1, i + 2, -1);
		add_arc(generator, i + 1, hub, -1);
	}
	for (int i = hub + 1; i < KIND_NODES; i++)
		add_arc(generator, hub, i, -1);
	add_random_arcs(generator, 5, 4 * KIND_NODES, 1);
}

typedef struct Kind
{
	const char *name;
	void (*make)(Generator *generator);
	int64_t potential_range;

	/* The most work for "auto", in graph_size: unshuffled, and shuffled. */
	double limits[2];
} Kind;

static const Kind kinds[] = {
	{"random", make_random, 0, {2.6, 2.6}},
	{"random with potentials", make_random, 50000, {2.8, 2.8}},
	{"long paths", make_long_paths, 0, {1.4, 1.4}},
	{"long paths with potentials", make_long_paths, 100000, {6, 22}},
	{"ties", make_ties, 0, {1.2, 1.2}},
	{"grid with potentials", make_grid, 50000, {1.5, 1.5}},
	{"grid with a depot", make_depot, 50000, {11, 11}},
	{"tree", make_tree, 0, {1.1, 1.1}},
	{"small loops", make_small_loops, 0, {1.1, 3.5}},
	{"schedule", make_schedule, 0, {3.5, 5}},
	{"deep schedule", make_deep_schedule, 0, {3, 6}},
	{"unreleased schedule", make_unreleased_schedule, 0, {2.6, 2.6}},
	{"noisy ladder", make_noisy_ladder, 0, {1.1, 2.4}},
};

/* The source keeps the number 0. */
static Graph *
make_kind(Host *host, const Kind *kind, bool shuffled, int64_t unit)
{
	static Generator generator;

	generator.list =
		edges_create(host, DIRECTION_OUT, false, false, NOISE_DOUBLE);
	generator.state = 1;
	generator.potential_range = kind->potential_range;
	generator.unit = unit;
	for (int i = 1; i < KIND_NODES; i++)
	{
		int other = shuffled ? 1 + pick(&generator, i) : i;

		generator.ids[i] = generator.ids[other];
		generator.ids[other] = i;
	}
	kind->make(&generator);
	return graph_build(generator.list);
}

/*
 * Distances are shortest if no arc improves one, and the tight arcs lead from
 * the source to every node.  Units are powers of two, so doubles are exact.
 */
static void
check_optimal(const Graph *graph, const Solver *solver)
{
	static NodeNum found[KIND_NODES];
	uint32_t count = 1;

	CHECK(solver_distance(solver, 0) == 0 &&
		  solver_parent(solver, 0) == NO_NODE);
	found[0] = 0;
	for (uint32_t i = 0; i < count; i++)
		for_each_arc(arc, graph, found[i])
		{
			double offer = solver_distance(solver, found[i]) +
						   (graph->floating ? arc->weight.real
											: (double) arc->weight.units);
			double distance = solver_distance(solver, arc->head);

			CHECK(offer >= distance);
			if (offer == distance &&
				solver_parent(solver, arc->head) == found[i] &&
				arc == graph_lightest_arc(graph, found[i], arc->head))
				found[count++] = arc->head;
		}
	CHECK(count == KIND_NODES);
}

/* Redirects an arc of a solved graph to the source, for a cycle of -1 unit. */
static void
check_planted_cycle(Graph *graph, const Solver *solved, int64_t unit)
{
	NodeNum source = 0;
	NodeNum tail = KIND_NODES / 2;
	Problem problem = {.sources = {&source, 1}};
	double step = unit == 0 ? 1 : (double) unit;
	double weight;
	Solver *solver;
	Walk cycle;
	Arc *arc;

	while (graph_degree(graph, tail) == 0)
		tail++;
	weight = -solver_distance(solved, tail) - step;
	arc = &graph->arcs[graph->first[tail]];
	arc->head = source;
	arc->weight = graph->floating ? (Weight){.real = weight}
								  : (Weight){.units = (int64_t) weight};
	graph->negative |= weight < 0;
	graph->largest = fmax(graph->largest, fabs(weight));

	solver = solver_create(graph);
	CHECK(solver_solve(solver, &problem) == NEGATIVE_CYCLE);
	cycle = walk_cycle(solver, graph->host);
	CHECK(cycle.steps[cycle.count - 1].distance == -step);
}

static void
each_kind_takes_little_work(void)
{
	/* Doubles, 64-bit and 128-bit labels. */
	static const int64_t units[] = {0, 1, (int64_t) 1 << 40};
	NodeNum source = 0;

	for (size_t i = 0; i < 2 * sizeof(kinds) / sizeof(Kind); i++)
	{
		const Kind *kind = &kinds[i / 2];
		Problem problem = {.sources = {&source, 1}};
		TestHost host;
		Graph *graph;
		Solver *solver;
		double work;

		test_host_init(&host);
		graph = make_kind(&host.host, kind, i % 2, units[i % 3]);
		solver = solver_create(graph);
		CHECK(solver_solve(solver, &problem) == SOLVED);
		work =
			(double) solver_effort(solver)->work / (double) graph_size(graph);
		if (work > kind->limits[i % 2])
			(void) fprintf(stderr, "%s: %.2f scans\n", kind->name, work);
		CHECK(work <= kind->limits[i % 2]);
		check_optimal(graph, solver);

		problem.method = METHOD_DIJKSTRA;
		if (!graph->negative)
		{
			CHECK(solver_solve(solver, &problem) == SOLVED);
			CHECK(solver_effort(solver)->scans == KIND_NODES);
			check_optimal(graph, solver);
		}
		check_planted_cycle(graph, solver, units[i % 3]);
		test_host_release(&host);
	}
}

/* Every method gives up in time, and leaves the solver fit for use. */
static void
work_can_be_limited(void)
{
	TestHost host;
	NodeNum source = 0;
	Graph *graph;
	Solver *solver;

	test_host_init(&host);
	graph = make_kind(&host.host, &(Kind){.make = make_grid}, false, 1);
	solver = solver_create(graph);
	for (Method method = 0; method < METHOD_COUNT; method++)
	{
		Problem problem = {
			.method = method, .sources = {&source, 1}, .max_work = 10000};

		CHECK(solver_solve(solver, &problem) == GAVE_UP);
		CHECK(solver_effort(solver)->work >= problem.max_work &&
			  solver_effort(solver)->work < 2 * problem.max_work);
		problem.max_work = 100 * graph_size(graph);
		CHECK(solver_solve(solver, &problem) == SOLVED);
		check_optimal(graph, solver);
	}
	test_host_release(&host);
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
	switching_methods_keeps_the_answer();
	each_kind_takes_little_work();
	work_can_be_limited();
	edges_stop_at_the_limit();
	return 0;
}
