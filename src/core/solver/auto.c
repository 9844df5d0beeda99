/*
 * auto.c
 *	  How "auto" picks its methods where one topological pass will not do.
 *
 * Each method is slow on graphs that another finds easy, and finding that out
 * by letting it fail costs more than the right one takes.  So the choice rests
 * on signs that show early.  A wrong one costs a few scans per node, after
 * which the methods that keep the O(nm) bound take turns.
 */
#include <stdlib.h>

#include "core/solver/strategy.h"

/* In scans per node; see Turn. */
#define BELLMAN_FORD_PATIENCE 2
#define FIRST_PATIENCE 4
#define MAX_PATIENCE (1 << 20)
#define MAX_HEAP_PATIENCE 256

/* In work. */
#define GRACE 256
#define MAX_OPENING_GRACE ((uint64_t) 1 << 17)

#define ONE_PASS ((Turn){0, 0})

/* A graph with fewer nodes stays in the cache. */
#define MIN_UNCACHED_NODES (1 << 15)

/* From so many arcs per node, a second scan costs more than a heap. */
#define DENSE_DEGREE 16

/* Weights are skewed if the first and fifth octile differ by this factor. */
#define SKEW 32
#define WEIGHT_SAMPLES 256

/* Early in a run, the ratio of work to extent says little. */
static Turn
turn_of(uint64_t patience)
{
	return (Turn){patience, GRACE};
}

/*
 * In a large graph, the two queues are forgiven a bad patch at the start.  They
 * get more time where Dijkstra's method cannot take over.
 */
static Turn
opening_turn(const Graph *graph)
{
	uint64_t grace = graph_size(graph) / 16;
	Turn turn = turn_of(graph->negative ? 2 * FIRST_PATIENCE : FIRST_PATIENCE);

	turn.grace += grace < MAX_OPENING_GRACE ? grace : MAX_OPENING_GRACE;
	return turn;
}

/* Is at most one in eight of the arcs in scope negative? */
static bool
few_negative_arcs(Solver *solver)
{
	const Graph *graph = &solver->graph;
	NodeList nodes = scope(solver);
	uint64_t arcs = 0;
	uint64_t negative = 0;

	for (uint32_t i = 0; i < nodes.count; i++)
		for_each_arc(arc, graph, nodes.nodes[i])
		{
			host_poll(solver->host);
			arcs++;
			negative += !(solver->flags[arc->head] & HELD) &&
						weight_is_negative(arc->weight, graph->floating);
		}
	return negative <= arcs / 8;
}

/*
 * The two methods that finish most hard shapes at once.  Dijkstra's joins only
 * the first rounds, or its heap would put a logarithm into the bound.
 */
static Stop
try_hard_shapes(Solver *solver, uint64_t patience)
{
	Stop stop;

	begin_turn(solver, turn_of(patience));
	stop = solver->arithmetic->eager_scan(solver);
	if (stop != STOP_BUDGET || patience > MAX_HEAP_PATIENCE ||
		!few_negative_arcs(solver))
		return stop;
	note_method(solver, METHOD_DIJKSTRA);
	begin_turn(solver, turn_of(patience));
	return solver->arithmetic->dijkstra_passes(solver);
}

/*
 * Solves the component in scope.  The turns of each round are twice as long as
 * the last round's, and each has at least one whole pass, which keeps the
 * bound.
 */
Stop
auto_solve_component(Solver *solver)
{
	Stop stop = STOP_BUDGET;

	for (uint64_t patience = FIRST_PATIENCE; stop == STOP_BUDGET;
		 patience += patience < MAX_PATIENCE ? patience : 0)
	{
		stop = try_hard_shapes(solver, patience);
		if (stop == STOP_BUDGET)
			stop =
				take_turn(solver, METHOD_TOPOLOGICAL_SCAN, turn_of(patience));
		if (stop == STOP_BUDGET)
			stop = take_turn(solver, METHOD_BELLMAN_FORD, turn_of(patience));
	}
	return stop;
}

static int
compare_doubles(const void *a, const void *b)
{
	double x = *(const double *) a;
	double y = *(const double *) b;

	return (x > y) - (x < y);
}

/*
 * Where many arcs are nearly free, shortest paths take many steps, and
 * Bellman-Ford as many passes.
 */
static bool
weights_are_skewed(const Graph *graph)
{
	uint64_t arcs = graph->first[graph->nodes];
	double sample[WEIGHT_SAMPLES];

	/* Steps of the golden ratio fall in with no pattern in the arcs. */
	for (uint32_t i = 0; i < WEIGHT_SAMPLES; i++)
	{
		uint32_t fraction = i * 0x9E3779B9U;
		Weight weight = graph->arcs[arcs * fraction >> 32].weight;

		sample[i] = graph->floating ? weight.real : (double) weight.units;
	}
	qsort(sample, WEIGHT_SAMPLES, sizeof(double), compare_doubles);
	return sample[WEIGHT_SAMPLES / 8] * SKEW < sample[WEIGHT_SAMPLES * 5 / 8];
}

/* Dijkstra's method finishes any graph that has no negative weight. */
static Stop
finish_positive(Solver *solver)
{
	const Graph *graph = &solver->graph;
	Stop stop = STOP_BUDGET;

	if (is_spreading(solver) &&
		graph->first[graph->nodes] / graph->nodes < DENSE_DEGREE &&
		!weights_are_skewed(graph))
		stop = take_turn(solver, METHOD_BELLMAN_FORD, turn_of(FIRST_PATIENCE));
	if (stop == STOP_BUDGET)
		stop = take_turn(solver, METHOD_DIJKSTRA, ENDLESS_TURN);
	return stop;
}

/*
 * Bellman-Ford goes on while its passes shrink, which is while each turn holds
 * more of them than the one before.  A turn in which the search was still
 * growing sets no mark.
 */
static Stop
follow_spread(Solver *solver)
{
	Stop stop = STOP_BUDGET;
	bool shrinking = true;

	for (uint64_t most = 0; stop == STOP_BUDGET && shrinking;)
	{
		uint64_t before = solver->effort.passes;
		uint64_t extent = solver->extent;

		stop = take_turn(solver, METHOD_BELLMAN_FORD,
						 turn_of(BELLMAN_FORD_PATIENCE));
		shrinking = solver->effort.passes - before > most;
		most = solver->extent > 2 * extent ? 0 : solver->effort.passes - before;
	}
	return stop == STOP_BUDGET ? try_hard_shapes(solver, FIRST_PATIENCE) : stop;
}

/* Will the sources' own arcs make the search spread? */
static bool
starts_wide(const Solver *solver, NodeList sources)
{
	uint64_t arcs = 0;

	for (uint32_t i = 0; i < sources.count; i++)
	{
		host_poll(solver->host);
		arcs += graph_degree(&solver->graph, sources.nodes[i]);
	}
	return arcs > spread_limit(solver);
}

/*
 * In a tree any order scans each node once, and the search for a topological
 * one would double the cache misses.  STOP_BUDGET if the graph is not like a
 * tree, or too small for that to matter.
 */
Stop
auto_solve_tree(Solver *solver, const Problem *problem)
{
	const Graph *graph = &solver->graph;

	if (graph->nodes < MIN_UNCACHED_NODES ||
		graph->first[graph->nodes] > graph->nodes ||
		starts_wide(solver, problem->sources))
		return STOP_BUDGET;
	start_afresh(solver, problem);
	return take_turn(solver, METHOD_BELLMAN_FORD, turn_of(1));
}

/* Solves the graph as a whole; STOP_BUDGET if that is going badly. */
Stop
auto_solve_whole(Solver *solver, const Problem *problem)
{
	Stop stop;

	start_afresh(solver, problem);
	stop = take_turn(solver, METHOD_TWO_QUEUE, opening_turn(&solver->graph));
	if (stop != STOP_BUDGET)
		return stop;
	if (!solver->graph.negative)
		return finish_positive(solver);
	if (!is_spreading(solver))
		return STOP_BUDGET;

	/*
	 * A first topological pass runs down any long way of negative arcs, before
	 * Bellman-Ford can scatter poor labels along it.  That costs nothing where
	 * there is none; but if it has to set out from much of the graph, there
	 * must be a sign that it will pay.
	 */
	if (starts_wide(solver, problem->sources))
	{
		stop = take_turn(solver, METHOD_BELLMAN_FORD,
						 turn_of(BELLMAN_FORD_PATIENCE));
		if (stop != STOP_BUDGET)
			return stop;
		if (!solver->arithmetic->improvements_run_far(solver))
			return follow_spread(solver);
	}
	start_afresh(solver, problem);
	stop = take_turn(solver, METHOD_TOPOLOGICAL_SCAN, ONE_PASS);
	return stop == STOP_BUDGET ? follow_spread(solver) : stop;
}
