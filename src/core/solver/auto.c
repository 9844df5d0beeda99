/*
 * auto.c
 *	  How METHOD_AUTO chooses its methods.  The thresholds are in
 *	  thresholds.h.
 *
 * Each method is slow on graphs that another finds easy, and trying them in
 * turn would waste more time than the right one takes.  So the choice rests on
 * what can be observed early, such as the length of the queue.  A wrong choice
 * costs a few scans per node, after which the methods that keep the O(nm) bound
 * run in rotation.  docs/code.md lists the steps.
 */
#include "core/solver/driver.h"

#include <stdlib.h>

/* With an empty budget, a method still finishes its first pass. */
#define ONE_PASS ((WorkBudget){0, 0})

static WorkBudget
scans_budget(uint64_t scans_per_node)
{
	return (WorkBudget){scans_per_node, EXTRA_WORK};
}

static WorkBudget
two_queue_budget(const Graph *graph)
{
	uint64_t extra = graph_size(graph) / TWO_QUEUE_EXTRA_DIVISOR;

	if (extra > MAX_TWO_QUEUE_EXTRA_WORK)
		extra = MAX_TWO_QUEUE_EXTRA_WORK;
	return (WorkBudget){FIRST_BUDGET, EXTRA_WORK + extra};
}

/*
 * Tries the two methods that quickly solve most graphs that defeat the others:
 * the eager topological scan, and passes of Dijkstra's method.
 */
static StopReason
try_eager_and_dijkstra(Solver *solver, uint64_t scans_per_node)
{
	StopReason stop;

	set_budget(solver, scans_budget(scans_per_node));
	stop = solver->arithmetic->eager_scan(solver);
	if (stop != STOP_BUDGET || scans_per_node > MAX_DIJKSTRA_BUDGET)
		return stop;
	note_method(solver, METHOD_DIJKSTRA);
	set_budget(solver, scans_budget(scans_per_node));
	return solver->arithmetic->dijkstra_passes(solver);
}

/*
 * A ComponentSolver that runs methods in rotation.  Each round doubles the
 * budget, and each run makes at least one whole pass, which keeps the O(nm)
 * bound.  "method" is ignored.
 */
static StopReason
rotate_methods(Solver *solver, Method method)
{
	StopReason stop = STOP_BUDGET;

	for (uint64_t scans_per_node = FIRST_BUDGET; stop == STOP_BUDGET;
		 scans_per_node *= 2)
	{
		stop = try_eager_and_dijkstra(solver, scans_per_node);
		if (stop == STOP_BUDGET)
			stop = run_method(solver, METHOD_TOPOLOGICAL_SCAN,
							  scans_budget(scans_per_node));
		if (stop == STOP_BUDGET)
			stop = run_method(solver, METHOD_BELLMAN_FORD,
							  scans_budget(scans_per_node));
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
 * Are many arcs far lighter than the typical one?  Then shortest paths have
 * many arcs, and Bellman-Ford needs as many passes.
 */
static bool
weights_are_skewed(const Graph *graph)
{
	uint64_t arcs = graph->first[graph->nodes];
	double sample[WEIGHT_SAMPLES];

	/* Golden-ratio steps avoid any periodic pattern in the arcs. */
	for (uint32_t i = 0; i < WEIGHT_SAMPLES; i++)
	{
		uint32_t fraction = i * 0x9E3779B9U;
		Weight weight = graph->arcs[arcs * fraction >> 32].weight;

		sample[i] = graph->floating ? weight.real : (double) weight.units;
	}
	qsort(sample, WEIGHT_SAMPLES, sizeof(double), compare_doubles);
	return sample[WEIGHT_SAMPLES / 8] * SKEW < sample[WEIGHT_SAMPLES * 5 / 8];
}

/*
 * Finishes a graph with no negative weight.  Bellman-Ford gets one budget if it
 * is likely to need few passes, and Dijkstra's method does whatever is left.
 */
static StopReason
finish_nonnegative(Solver *solver)
{
	const Graph *graph = &solver->graph;
	StopReason stop = STOP_BUDGET;

	if (search_spreads(solver) &&
		graph->first[graph->nodes] / graph->nodes < DENSE_DEGREE &&
		!weights_are_skewed(graph))
		stop =
			run_method(solver, METHOD_BELLMAN_FORD, scans_budget(FIRST_BUDGET));
	if (stop == STOP_BUDGET)
		stop = run_method(solver, METHOD_DIJKSTRA, UNLIMITED_BUDGET);
	return stop;
}

/*
 * Continues Bellman-Ford while its passes shrink, that is, while each budget
 * pays for more passes than the previous one.  If the scanned part of the graph
 * more than doubled during a run, that run is no fair comparison, so the next
 * one always counts as shrinking.
 */
static StopReason
continue_bellman_ford(Solver *solver)
{
	StopReason stop = STOP_BUDGET;
	bool shrinking = true;

	for (uint64_t previous_passes = 0; stop == STOP_BUDGET && shrinking;)
	{
		uint64_t before = solver->effort.passes;
		uint64_t scanned_size = solver->scanned_size;

		stop = run_method(solver, METHOD_BELLMAN_FORD,
						  scans_budget(BELLMAN_FORD_BUDGET));
		shrinking = solver->effort.passes - before > previous_passes;
		previous_passes = solver->scanned_size > 2 * scanned_size
							  ? 0
							  : solver->effort.passes - before;
	}
	return stop == STOP_BUDGET ? try_eager_and_dijkstra(solver, FIRST_BUDGET)
							   : stop;
}

/* Will the sources' own arcs make the queue large? */
static bool
sources_fill_queue(const Solver *solver, NodeList sources)
{
	uint64_t arcs = 0;

	for (uint32_t i = 0; i < sources.count; i++)
	{
		host_poll(solver->host);
		arcs += graph_degree(&solver->graph, sources.nodes[i]);
	}
	return arcs > large_queue_size(solver);
}

/*
 * Tries Bellman-Ford on a large graph with no more arcs than nodes.  In a tree
 * any order scans each node once, and a search for a topological order would
 * double the cache misses.  Returns STOP_BUDGET if the graph is not like that.
 */
static StopReason
try_as_tree(Solver *solver, const Problem *problem)
{
	const Graph *graph = &solver->graph;

	if (graph->nodes < MIN_UNCACHED_NODES ||
		graph->first[graph->nodes] > graph->nodes ||
		sources_fill_queue(solver, problem->sources))
		return STOP_BUDGET;
	restart(solver, problem);
	return run_method(solver, METHOD_BELLMAN_FORD, scans_budget(1));
}

/* Solves the graph as a whole; STOP_BUDGET if that is going badly. */
static StopReason
solve_whole_graph(Solver *solver, const Problem *problem)
{
	StopReason stop;

	restart(solver, problem);
	stop =
		run_method(solver, METHOD_TWO_QUEUE, two_queue_budget(&solver->graph));
	if (stop != STOP_BUDGET)
		return stop;
	if (!solver->graph.negative)
		return finish_nonnegative(solver);

	/*
	 * If the search has not spread, poor labels are being corrected over and
	 * over, as behind a depot's heavy arcs.  The topological scan does best
	 * without them.
	 */
	if (!search_spreads(solver))
	{
		restart(solver, problem);
		return run_method(solver, METHOD_TOPOLOGICAL_SCAN,
						  scans_budget(TOPOLOGICAL_BUDGET));
	}

	/*
	 * One topological pass follows any long path of negative arcs before
	 * Bellman-Ford can leave poor labels along it, and is cheap if there is no
	 * such path.  But if the sources' arcs lead to much of the graph, the pass
	 * is costly.  Then Bellman-Ford goes first, and the pass is made only if
	 * improvements travel far.
	 */
	if (sources_fill_queue(solver, problem->sources))
	{
		stop = run_method(solver, METHOD_BELLMAN_FORD,
						  scans_budget(BELLMAN_FORD_BUDGET));
		if (stop != STOP_BUDGET)
			return stop;
		if (!solver->arithmetic->improvements_travel_far(solver))
			return continue_bellman_ford(solver);
	}
	restart(solver, problem);
	stop = run_method(solver, METHOD_TOPOLOGICAL_SCAN, ONE_PASS);
	return stop == STOP_BUDGET ? continue_bellman_ford(solver) : stop;
}

StopReason
auto_solve(Solver *solver, const Problem *problem)
{
	StopReason stop;

	/* First look for an order in which about one pass is enough. */
	note_method(solver, METHOD_TOPOLOGICAL_SCAN);
	restart(solver, problem);
	if (solver->arithmetic->ordered_pass(solver) == STOP_SOLVED)
		return STOP_SOLVED;

	stop = recheck_parents(solver, try_as_tree(solver, problem));
	if (stop != STOP_BUDGET && stop != STOP_CYCLE)
		return stop;

	if (order_components(solver, problem->sources, true))
	{
		solver->effort.passes++;
		return solve_in_order(solver, problem, rotate_methods);
	}

	stop = solve_whole_graph(solver, problem);
	return finish_by_components(solver, problem, stop, rotate_methods);
}
