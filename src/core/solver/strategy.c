/*
 * strategy.c
 *	  Solving a graph in one pass, as a whole, or component by component.
 */
#include <math.h>

#include "core/solver/strategy.h"

static const NodeList no_targets = {NULL, 0};

void
note_method(Solver *solver, Method method)
{
	Effort *effort = &solver->effort;

	for (int i = 0; i < effort->nmethods; i++)
		if (effort->methods[i] == method)
			return;
	effort->methods[effort->nmethods++] = method;
}

Stop
take_turn(Solver *solver, Method method, Turn turn)
{
	const Arithmetic *arithmetic = solver->arithmetic;

	note_method(solver, method);
	begin_turn(solver, turn);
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

void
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
							   ? auto_solve_component(solver)
							   : take_turn(solver, method, ENDLESS_TURN));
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
	if (problem->method == METHOD_AUTO)
		return auto_solve_whole(solver, problem);
	start_afresh(solver, problem);
	return take_turn(solver, problem->method, ENDLESS_TURN);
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
		stop =
			solver->arithmetic->dijkstra(solver, problem->targets, trial_work);
		if (stop != STOP_BUDGET)
			return stop;
	}

	/* If there is an order in which about one pass will do, find it. */
	if (problem->method == METHOD_AUTO)
	{
		note_method(solver, METHOD_TOPOLOGICAL_SCAN);
		start_afresh(solver, problem);
		if (solver->arithmetic->sweep(solver) == STOP_SETTLED)
			return STOP_SETTLED;

		stop = confirm(solver, auto_solve_tree(solver, problem));
		if (stop != STOP_BUDGET && stop != STOP_CYCLE)
			return stop;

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
