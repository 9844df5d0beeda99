/*
 * driver.c
 *	  Running a method on a whole graph, or on one strong component at a time.
 */
#include "core/solver/driver.h"

void
note_method(Solver *solver, Method method)
{
	Effort *effort = &solver->effort;

	for (int i = 0; i < effort->nmethods; i++)
		if (effort->methods[i] == method)
			return;
	effort->methods[effort->nmethods++] = method;
}

void
set_budget(Solver *solver, WorkBudget budget)
{
	solver->budget = budget;
	solver->budget_start = solver->effort.work;
	solver->next_checkpoint = 0;
}

StopReason
run_method(Solver *solver, Method method, WorkBudget budget)
{
	const Arithmetic *arithmetic = solver->arithmetic;

	note_method(solver, method);
	set_budget(solver, budget);
	switch (method)
	{
		case METHOD_BELLMAN_FORD:
			return arithmetic->bellman_ford(solver);
		case METHOD_PAPE:
			return arithmetic->pape(solver);
		case METHOD_TWO_QUEUE:
			return arithmetic->two_queue(solver);
		case METHOD_DIJKSTRA:
			return arithmetic->dijkstra(solver, (NodeList){NULL, 0},
										UINT64_MAX);
		default:
			return arithmetic->topological_scan(solver);
	}
}

StopReason
recheck_parents(Solver *solver, StopReason stop)
{
	if (stop != STOP_SOLVED || !solver->graph.negative ||
		sums_are_exact(solver))
		return stop;
	stop = check_parents(solver);
	return stop != STOP_NONE ? stop : STOP_SOLVED;
}

/* Makes all reached nodes active, except for some at either end of the list. */
static void
set_active_nodes(Solver *solver, uint32_t inactive_before,
				 uint32_t inactive_after)
{
	Assert(inactive_before + inactive_after <= solver->reached.count);
	solver->inactive_before = inactive_before;
	solver->inactive_after = inactive_after;
	solver->scanned_size = 0;
	solver->last_check = solver->effort.work;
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
restart(Solver *solver, const Problem *problem)
{
	forget_labels(solver);
	set_active_nodes(solver, 0, 0);
	start_at_sources(solver, problem);
}

/* Flags as UNBOUNDED every node that solver->on_cycle leads to. */
static void
mark_unbounded(Solver *solver)
{
	NodeNum *stack = solver->scratch;
	uint32_t depth = 0;

	solver->flags[solver->on_cycle] |= UNBOUNDED;
	stack[depth++] = solver->on_cycle;
	while (depth > 0)
	{
		NodeNum node = stack[--depth];

		host_poll(solver->host);
		count_scan(solver, graph_degree(&solver->graph, node));
		for_each_arc(arc, &solver->graph, node)
		{
			host_poll(solver->host);
			Assert(solver->flags[arc->head] & REACHED);
			if (!(solver->flags[arc->head] & UNBOUNDED))
			{
				solver->flags[arc->head] |= UNBOUNDED;
				stack[depth++] = arc->head;
			}
		}
	}
}

/* Activates the component's nodes, and queues those that have a label. */
static void
queue_component(Solver *solver)
{
	NodeList nodes = active_nodes(solver);

	for (uint32_t i = 0; i < nodes.count; i++)
	{
		NodeNum node = nodes.nodes[i];

		host_poll(solver->host);
		solver->flags[node] &= ~INACTIVE;
		if (solver->arithmetic->distance(solver, node) != INFINITY &&
			make_pending(solver, node))
			queue_push(&solver->queue, node);
	}
}

/*
 * Returns the first index in solver->reached, from "from" on, whose node has
 * (flags & mask) != wanted; or the list's length if there is none.
 */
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

StopReason
solve_in_order(Solver *solver, const Problem *problem, ComponentSolver solve)
{
	NodeList order = solver->reached;
	uint32_t end;

	start_at_sources(solver, problem);
	for (uint32_t begin = 0; begin < order.count; begin = end)
	{
		StopReason stop;

		/* Nodes that are on no cycle need one scan each. */
		end =
			end_of_run(solver, begin, COMPONENT_ROOT | CYCLIC, COMPONENT_ROOT);
		if (end > begin)
		{
			solver->arithmetic->scan_in_order(
				solver, (NodeList){order.nodes + begin, end - begin});
			continue;
		}

		host_poll(solver->host);
		end = end_of_run(solver, begin + 1, COMPONENT_ROOT, 0);
		if (solver->flags[order.nodes[begin]] & UNBOUNDED)
			continue;
		set_active_nodes(solver, begin, order.count - end);
		queue_component(solver);
		stop = recheck_parents(solver, solve(solver, problem->method));
		Assert(stop != STOP_BUDGET);
		if (stop == STOP_SOLVED)
			continue;
		if (stop != STOP_CYCLE || problem->cycles == CYCLES_FAIL)
			return stop;

		solver->queue.count = 0;
		mark_unbounded(solver);
		if (problem->cycles == CYCLES_FAIL_ON_TARGET &&
			(solver->flags[problem->targets.nodes[0]] & UNBOUNDED))
			return STOP_CYCLE;
	}
	return STOP_SOLVED;
}

StopReason
finish_by_components(Solver *solver, const Problem *problem, StopReason stop,
					 ComponentSolver solve)
{
	stop = recheck_parents(solver, stop);
	if (stop == STOP_BUDGET ||
		(stop == STOP_CYCLE && problem->cycles != CYCLES_FAIL))
	{
		order_components(solver, problem->sources, false);
		stop = solve_in_order(solver, problem, solve);
	}
	return stop;
}
