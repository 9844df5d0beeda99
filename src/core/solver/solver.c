/*
 * solver.c
 *	  A solver's memory, its choice of arithmetic, and its answers.
 */
#include <float.h>
#include <math.h>

#include "core/graph/array.h"
#include "core/solver/strategy.h"

/*
 * A bound on any label.  While the parents form a tree, no label is beyond the
 * weight of a simple path.  Going round a negative cycle, labels sink by at
 * most one weight per unit of work, until the next check of the parents.
 */
static double
label_bound(const Graph *graph)
{
	return graph->largest * (double) graph_size(graph) * MAX_WORK_PER_CHECK;
}

static const Arithmetic *
plain_arithmetic(const Graph *graph)
{
	if (graph->floating)
		return &double_arithmetic;
	return label_bound(graph) < 0x1p62 ? &int64_arithmetic : &int128_arithmetic;
}

/* Whole numbers in a floating-point column are common, and add exactly. */
bool
sums_are_exact(const Solver *solver)
{
	const Graph *graph = &solver->graph;

	return !graph->floating || (graph->whole && label_bound(graph) < 0x1p52);
}

bool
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

	/* accept_offers writes a node first, and then decides whether it counts. */
	solver->reached.nodes = host_alloc(host, nodes + 1, sizeof(NodeNum));
	solver->queue.ring = host_alloc(host, nodes + 1, sizeof(NodeNum));
	solver->queue.capacity = nodes + 1;
	solver->spare = host_alloc(host, nodes, sizeof(NodeNum));
	solver->flags = array_filled(host, nodes, sizeof(uint8_t), 0);
	solver->arithmetic->clear_labels(solver, NULL, nodes);
	return solver;
}

/* A sum that overflows upwards improves nothing, and so leaves no trace. */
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

/* For trial_work, see run_strategy. */
Outcome
solve_with_trial(Solver *solver, const Problem *problem, uint64_t trial_work)
{
	Stop stop;

	if (problem->method == METHOD_DIJKSTRA && solver->graph.negative)
		return NEGATIVE_WEIGHT;

	solver->effort = (Effort){0};
	solver->max_work = problem->max_work > 0 ? problem->max_work : UINT64_MAX;
	solver->arithmetic = plain_arithmetic(&solver->graph);
	stop = run_strategy(solver, problem, trial_work);
	if (stop == STOP_NOISE)
	{
		solver->arithmetic = &tolerant_arithmetic;
		stop = run_strategy(solver, problem, 0);
		if (stop == STOP_SETTLED)
			remove_tolerance(solver);
	}

	if (stop == STOP_LIMIT)
		return GAVE_UP;
	if (stop == STOP_CYCLE)
		return NEGATIVE_CYCLE;
	return sums_may_overflow(solver) && overflowed(solver) ? OUT_OF_RANGE
														   : SOLVED;
}

/*
 * The work that Dijkstra's method may spend on stopping early at the targets,
 * given that of a full run.  A unit of its work takes about four times as
 * long, so a trial that fails at most doubles the time.
 */
uint64_t
trial_allowance(const Solver *solver, const Problem *problem,
				uint64_t full_work)
{
	if (problem->targets.count == 0 || sums_may_overflow(solver) ||
		(solver->graph.negative && !solver->reweighted))
		return 0;
	if (problem->method == METHOD_DIJKSTRA)
		return UINT64_MAX;
	return problem->method == METHOD_AUTO ? full_work / 4 + 1 : 0;
}

Outcome
solver_solve(Solver *solver, const Problem *problem)
{
	solver->reweighted = false;
	return solve_with_trial(
		solver, problem,
		trial_allowance(solver, problem, graph_size(&solver->graph)));
}

NodeList
solver_reached(Solver *solver)
{
	NodeList *reached = &solver->reached;

	/* For much of the graph, sorting is cheaper than the cache misses. */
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
	forget_labels(solver);
	order_components(solver, all, false);
	for (uint32_t i = 0; i < all.count; i++)
	{
		NodeNum node = solver->reached.nodes[i];

		host_poll(solver->host);
		count += (solver->flags[node] & LEADER) != 0;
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
