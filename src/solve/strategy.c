/*
 * strategy.c
 *	  Which method runs on which part of the graph, and for how long.
 */
#include <math.h>

#include "solve/strategy.h"

#define OPENING_PATIENCE 4
#define FIRST_PATIENCE 4
#define MAX_PATIENCE (1 << 20)
#define MAX_HEAP_PATIENCE 256

static const NodeList no_targets = {NULL, 0};

static void
note_method(Solver *solver, Method method)
{
	Effort *effort = &solver->effort;

	for (int i = 0; i < effort->nmethods; i++)
		if (effort->methods[i] == method)
			return;
	effort->methods[effort->nmethods++] = method;
}

static Stop
take_turn(Solver *solver, Method method, uint64_t patience)
{
	const Arithmetic *arithmetic = solver->arithmetic;

	note_method(solver, method);
	begin_turn(solver, patience);
	switch (method)
	{
		case METHOD_BELLMAN_FORD:
			return arithmetic->bellman_ford(solver);
		case METHOD_PAPE:
			return arithmetic->pape(solver);
		case METHOD_TWO_QUEUE:
			return arithmetic->two_queue(solver);
		case METHOD_DIJKSTRA:
			return arithmetic->dijkstra(solver, no_targets, UINT64_MAX);
		default:
			return arithmetic->topological_scan(solver);
	}
}

/* Is at most one in sixteen of the arcs in scope negative? */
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
	return negative <= arcs / 16;
}

/*
 * Each of three O(nm) methods is quadratic on graphs that another finds easy,
 * so they take turns, each twice as long as the last round's.  Every turn has
 * at least one whole pass, which keeps the bound.  Where few arcs are negative,
 * Dijkstra's method joins in; but only for the first rounds, or its heap would
 * put a logarithm into the bound.
 */
static Stop
rotate_methods(Solver *solver)
{
	Stop stop = STOP_BUDGET;

	for (uint64_t patience = FIRST_PATIENCE; stop == STOP_BUDGET;
		 patience += patience < MAX_PATIENCE ? patience : 0)
	{
		begin_turn(solver, patience);
		stop = solver->arithmetic->eager_scan(solver);
		if (stop == STOP_BUDGET && patience <= MAX_HEAP_PATIENCE &&
			few_negative_arcs(solver))
		{
			note_method(solver, METHOD_DIJKSTRA);
			begin_turn(solver, patience);
			stop = solver->arithmetic->dijkstra_passes(solver);
		}
		if (stop == STOP_BUDGET)
			stop = take_turn(solver, METHOD_TOPOLOGICAL_SCAN, patience);
		if (stop == STOP_BUDGET)
			stop = take_turn(solver, METHOD_BELLMAN_FORD, patience);
	}
	return stop;
}

/* Rounding can close a loop of parents once, and then improve nothing more. */
static Stop
confirm(Solver *solver, Stop stop)
{
	if (stop != STOP_SETTLED || !solver->graph.negative ||
		sums_are_exact(solver))
		return stop;
	stop = check_parents(solver);
	return stop != STOP_NONE ? stop : STOP_SETTLED;
}

static void
start_at_sources(Solver *solver, const Problem *problem)
{
	for (uint32_t i = 0; i < problem->sources.count; i++)
	{
		host_poll(solver->host);
		solver->arithmetic->start_at(solver, problem->sources.nodes[i]);
	}
}

static void
start_afresh(Solver *solver, const Problem *problem)
{
	forget_labels(solver);
	begin_scope(solver, 0, 0);
	start_at_sources(solver, problem);
}

/* Solves the component in scope, from the labels its predecessors gave it. */
static Stop
solve_component(Solver *solver, Method method)
{
	NodeList nodes = scope(solver);

	for (uint32_t i = 0; i < nodes.count; i++)
	{
		NodeNum node = nodes.nodes[i];

		host_poll(solver->host);
		solver->flags[node] &= ~HELD;
		if (solver->arithmetic->distance(solver, node) != INFINITY &&
			make_pending(solver, node))
			queue_push(&solver->queue, node);
	}
	return confirm(solver, method == METHOD_AUTO
							   ? rotate_methods(solver)
							   : take_turn(solver, method, ENDLESS_PATIENCE));
}

/* Where the run of nodes ends whose flags under "mask" are "wanted". */
static uint32_t
end_of_run(const Solver *solver, uint32_t from, uint8_t mask, uint8_t wanted)
{
	while (from < solver->reached.count &&
		   (solver->flags[solver->reached.nodes[from]] & mask) == wanted)
	{
		host_poll(solver->host);
		from++;
	}
	return from;
}

/* Goes through the components that order_components has lined up. */
static Stop
solve_in_order(Solver *solver, const Problem *problem)
{
	NodeList order = solver->reached;
	uint32_t end;

	start_at_sources(solver, problem);
	for (uint32_t begin = 0; begin < order.count; begin = end)
	{
		Stop stop;

		/* Nodes that are on no cycle need one scan each. */
		end = end_of_run(solver, begin, LEADER | CYCLIC, LEADER);
		if (end > begin)
		{
			solver->arithmetic->scan_in_order(
				solver, (NodeList){order.nodes + begin, end - begin});
			continue;
		}

		host_poll(solver->host);
		end = end_of_run(solver, begin + 1, LEADER, 0);
		if (solver->flags[order.nodes[begin]] & UNBOUNDED)
			continue;
		begin_scope(solver, begin, order.count - end);
		stop = solve_component(solver, problem->method);
		if (stop == STOP_SETTLED)
			continue;
		if (stop != STOP_CYCLE || problem->cycles == CYCLES_FAIL)
			return stop;

		solver->queue.count = 0;
		spread_unbounded(solver);
		if (problem->cycles == CYCLES_FAIL_ON_TARGET &&
			(solver->flags[problem->targets.nodes[0]] & UNBOUNDED))
			return STOP_CYCLE;
	}
	return STOP_SETTLED;
}

/* Runs on the graph as a whole; STOP_BUDGET if that is going badly. */
static Stop
solve_whole(Solver *solver, const Problem *problem)
{
	Stop stop;

	start_afresh(solver, problem);
	if (problem->method != METHOD_AUTO)
		return take_turn(solver, problem->method, ENDLESS_PATIENCE);

	stop = take_turn(solver, METHOD_TWO_QUEUE, OPENING_PATIENCE);
	if (stop == STOP_BUDGET && !solver->graph.negative)
		stop = take_turn(solver, METHOD_DIJKSTRA, ENDLESS_PATIENCE);
	return stop;
}

/*
 * Solves the problem in the solver's present arithmetic.  If trial_work is not
 * zero, Dijkstra's method first gets that much to settle the targets.
 */
Stop
run_strategy(Solver *solver, const Problem *problem, uint64_t trial_work)
{
	Stop stop;

	if (trial_work > 0)
	{
		start_afresh(solver, problem);
		note_method(solver, METHOD_DIJKSTRA);
		if (solver->arithmetic->dijkstra(solver, problem->targets,
										 trial_work) == STOP_SETTLED)
			return STOP_SETTLED;
	}

	/* If there is an order in which one pass will do, find it. */
	if (problem->method == METHOD_AUTO)
	{
		note_method(solver, METHOD_TOPOLOGICAL_SCAN);
		start_afresh(solver, problem);
		if (solver->arithmetic->sweep(solver) == STOP_SETTLED)
			return STOP_SETTLED;

		forget_labels(solver);
		if (order_components(solver, problem->sources, true))
		{
			solver->effort.passes++;
			return solve_in_order(solver, problem);
		}
	}

	stop = confirm(solver, solve_whole(solver, problem));
	if (stop == STOP_BUDGET ||
		(stop == STOP_CYCLE && problem->cycles != CYCLES_FAIL))
	{
		forget_labels(solver);
		order_components(solver, problem->sources, false);
		stop = solve_in_order(solver, problem);
	}
	return stop;
}
