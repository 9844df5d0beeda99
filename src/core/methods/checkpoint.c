/*
 * checkpoint.c
 *	  Enforcing a method's work budget, and detecting negative cycles.
 *
 * Both are scheduled by work, never by time, so a run is repeatable.  Both are
 * scaled to the active nodes, so a small problem in a large graph stays cheap.
 *
 * In exact arithmetic, any cycle of parent pointers is a negative cycle.  If a
 * negative cycle is reachable, the parents always contain a cycle after at most
 * n passes, and in practice far sooner.
 */
#include "core/methods/checkpoint.h"

#include "core/graph/sum.h"

/*
 * The work per active node between two calls of check_parents.  A check costs a
 * few steps per node.  At this interval it is seldom due in a run with no
 * negative cycle, and a run with one takes about as long.  Finishing a pass
 * delays a check by at most 3 * graph_size, so MAX_WORK_PER_CHECK holds with
 * room to spare.
 */
#define CHECK_WORK_PER_NODE 16

/*
 * find_parent_cycle's mark for an active node that it has not visited.  A
 * visited node has the number of the walk that visited it, and other nodes
 * zero.
 */
#define UNVISITED UINT32_MAX

/* Returns an active node on a cycle of parents, or NO_NODE. */
static NodeNum
find_parent_cycle(Solver *solver)
{
	NodeList nodes = active_nodes(solver);
	const NodeNum *parents = solver->parents;
	NodeNum on_cycle = NO_NODE;
	uint32_t *marks;

	ensure_marks(solver);
	marks = solver->marks;
	for (uint32_t i = 0; i < nodes.count; i++)
	{
		host_poll(solver->host);
		marks[nodes.nodes[i]] = UNVISITED;
	}

	/* Follow the parents from each node, up to a root or a visited node. */
	for (uint32_t walk = 1; walk <= nodes.count && on_cycle == NO_NODE; walk++)
	{
		NodeNum node = nodes.nodes[walk - 1];

		host_poll(solver->host);
		for (; node != NO_NODE && marks[node] == UNVISITED;
			 node = parents[node])
		{
			host_poll(solver->host);
			marks[node] = walk;
		}
		if (node != NO_NODE && marks[node] == walk)
			on_cycle = node;
	}
	clear_marks(solver, nodes);
	return on_cycle;
}

/* Is the weight of the parent cycle through "start" zero but for rounding? */
static bool
is_rounding_error(const Solver *solver, NodeNum start)
{
	const Graph *graph = &solver->graph;
	Total total = {0};
	NodeNum node = start;

	do
	{
		NodeNum parent = solver->parents[node];

		total_add(&total, graph,
				  graph_lightest_arc(graph, parent, node)->weight);
		node = parent;
	} while (node != start);

	return !total_is_negative(&total, graph);
}

StopReason
check_parents(Solver *solver)
{
	NodeNum node = find_parent_cycle(solver);

	if (node == NO_NODE)
		return STOP_NONE;
	if (solver->arithmetic == &double_arithmetic &&
		is_rounding_error(solver, node))
		return STOP_ROUNDING;
	solver->on_cycle = node;
	return STOP_CYCLE;
}

StopReason
run_checkpoint(Solver *solver)
{
	uint64_t work = solver->effort.work;
	uint64_t interval =
		(uint64_t) CHECK_WORK_PER_NODE * active_nodes(solver).count;
	uint64_t check_due = UINT64_MAX;
	uint64_t budget_end = UINT64_MAX;

	if (work >= solver->max_work)
		return STOP_MAX_WORK;
	if (solver->graph.negative)
	{
		if (work >= solver->last_check + interval)
		{
			StopReason stop = check_parents(solver);

			if (stop != STOP_NONE)
				return stop;
			solver->last_check = work;
		}
		check_due = solver->last_check + interval;
	}
	if (solver->budget.scans_per_node != UNLIMITED_SCANS)
		budget_end = solver->budget_start +
					 solver->budget.scans_per_node * solver->scanned_size +
					 solver->budget.extra_work;

	solver->next_checkpoint = check_due < budget_end ? check_due : budget_end;
	if (solver->next_checkpoint > solver->max_work)
		solver->next_checkpoint = solver->max_work;
	return work >= budget_end ? STOP_BUDGET : STOP_NONE;
}
