/*
 * solver.c
 *	  Creating a solver, choosing its arithmetic, and reading its answers.
 */
#include "core/solver/solver.h"

#include "core/graph/array.h"
#include "core/solver/driver.h"

/* Returns the fastest arithmetic that holds the graph's labels. */
static const Arithmetic *
plain_arithmetic(const Graph *graph)
{
	if (graph->floating)
		return &double_arithmetic;
	return label_bound(graph) < 0x1p62 ? &int64_arithmetic : &int128_arithmetic;
}

static bool
sums_may_overflow(const Solver *solver)
{
	return label_bound(&solver->graph) > DBL_MAX / 2;
}

Solver *
solver_create(const Graph *graph)
{
	Host *host = graph->host;
	Solver *solver = host_alloc(host, 1, sizeof(Solver));
	uint32_t nodes = graph->nodes;

	*solver = (Solver){
		.host = host, .graph = *graph, .arithmetic = plain_arithmetic(graph)};
	solver->labels = host_alloc(host, nodes, solver->arithmetic->label_size);
	solver->parents = host_alloc(host, nodes, sizeof(NodeNum));

	/* These two need a spare element, for apply_candidates to write to. */
	solver->reached.nodes = host_alloc(host, nodes + 1, sizeof(NodeNum));
	solver->queue.ring = host_alloc(host, nodes + 1, sizeof(NodeNum));
	solver->queue.capacity = nodes + 1;
	solver->scratch = host_alloc(host, nodes, sizeof(NodeNum));
	solver->flags = array_filled(host, nodes, sizeof(uint8_t), 0);
	solver->arithmetic->clear_labels(solver, NULL, nodes);
	return solver;
}

/*
 * Did a floating-point sum overflow?  The arcs must be checked as well as the
 * labels, since a sum that overflows upwards improves nothing.
 */
static bool
overflowed(const Solver *solver)
{
	for (uint32_t i = 0; i < solver->reached.count; i++)
	{
		NodeNum node = solver->reached.nodes[i];
		double distance = solver_distance(solver, node);

		host_poll(solver->host);
		if (solver->flags[node] & UNBOUNDED)
			continue;
		if (!isfinite(distance))
			return true;
		for_each_arc(arc, &solver->graph, node)
		{
			double head = solver_distance(solver, arc->head);

			host_poll(solver->host);
			if (head == INFINITY ||
				(head != -INFINITY && distance + arc->weight.real == -INFINITY))
				return true;
		}
	}
	return false;
}

/* A ComponentSolver that runs the given method with no budget. */
static StopReason
run_to_end(Solver *solver, Method method)
{
	return run_method(solver, method, UNLIMITED_BUDGET);
}

/* Solves the problem in the solver's current arithmetic. */
static StopReason
solve_in_arithmetic(Solver *solver, const Problem *problem, uint64_t trial_work)
{
	StopReason stop;

	if (trial_work > 0)
	{
		restart(solver, problem);
		note_method(solver, METHOD_DIJKSTRA);
		stop =
			solver->arithmetic->dijkstra(solver, problem->targets, trial_work);
		if (stop != STOP_BUDGET)
			return stop;
	}
	if (problem->method == METHOD_AUTO)
		return auto_solve(solver, problem);

	restart(solver, problem);
	stop = run_to_end(solver, problem->method);
	return finish_by_components(solver, problem, stop, run_to_end);
}

Outcome
solve_with_trial(Solver *solver, const Problem *problem, uint64_t trial_work)
{
	StopReason stop;

	if (problem->method == METHOD_DIJKSTRA && solver->graph.negative)
		return NEGATIVE_WEIGHT;

	solver->earlier_scans += solver->effort.scans;
	solver->effort = (Effort){0};
	solver->max_work = problem->max_work > 0 ? problem->max_work : UINT64_MAX;
	solver->arithmetic = plain_arithmetic(&solver->graph);
	stop = solve_in_arithmetic(solver, problem, trial_work);
	if (stop == STOP_ROUNDING)
	{
		solver->arithmetic = &tolerant_arithmetic;
		stop = solve_in_arithmetic(solver, problem, 0);
		if (stop == STOP_SOLVED)
			remove_tolerance(solver);
	}

	Assert(stop == STOP_SOLVED || stop == STOP_MAX_WORK || stop == STOP_CYCLE);
	if (stop == STOP_MAX_WORK)
		return GAVE_UP;
	if (stop == STOP_CYCLE)
		return NEGATIVE_CYCLE;
	return sums_may_overflow(solver) && overflowed(solver) ? OUT_OF_RANGE
														   : SOLVED;
}

uint64_t
trial_budget(const Solver *solver, const Problem *problem, uint64_t full_work)
{
	if (problem->targets.count == 0 || sums_may_overflow(solver) ||
		solver->graph.negative)
		return 0;
	if (problem->method == METHOD_DIJKSTRA)
		return UINT64_MAX;
	return problem->method == METHOD_AUTO ? full_work / TRIAL_DIVISOR + 1 : 0;
}

Outcome
solver_solve(Solver *solver, const Problem *problem)
{
	return solve_with_trial(
		solver, problem,
		trial_budget(solver, problem, graph_size(&solver->graph)));
}

NodeList
solver_reached(Solver *solver)
{
	NodeList *reached = &solver->reached;

	/* Sorting many nodes by number saves the caller cache misses. */
	if (reached->count > solver->graph.nodes / 8)
	{
		uint32_t count = 0;

		for (NodeNum node = 0; count < reached->count; node++)
		{
			host_poll(solver->host);
			reached->nodes[count] = node;
			count += solver->flags[node] & REACHED;
		}
	}
	return *reached;
}

double
solver_distance(const Solver *solver, NodeNum node)
{
	if (solver->flags[node] & UNBOUNDED)
		return -INFINITY;

	/* Floating-point labels need no conversion, which saves a call per row. */
	if (solver->graph.floating)
		return ((const double *) solver->labels)[node];
	return solver->arithmetic->distance(solver, node);
}

NodeNum
solver_parent(const Solver *solver, NodeNum node)
{
	if ((solver->flags[node] & (REACHED | UNBOUNDED)) != REACHED)
		return NO_NODE;
	return solver->parents[node];
}

uint32_t
solver_components(Solver *solver, uint32_t *component_of)
{
	NodeList all = {component_of, solver->graph.nodes};
	uint32_t count = 0;

	for (NodeNum node = 0; node < all.count; node++)
	{
		host_poll(solver->host);
		all.nodes[node] = node;
	}
	order_components(solver, all, false);
	for (uint32_t i = 0; i < all.count; i++)
	{
		NodeNum node = solver->reached.nodes[i];

		host_poll(solver->host);
		count += (solver->flags[node] & COMPONENT_ROOT) != 0;
		component_of[node] = count - 1;
	}
	forget_labels(solver);
	return count;
}

const Effort *
solver_effort(const Solver *solver)
{
	return &solver->effort;
}

uint64_t
solver_take_scans(Solver *solver)
{
	uint64_t before = solver->scans_taken;

	solver->scans_taken = solver->earlier_scans + solver->effort.scans;
	return solver->scans_taken - before;
}
