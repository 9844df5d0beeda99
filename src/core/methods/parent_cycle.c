/*
 * parent_cycle.c
 *	  Finding a negative cycle among the parents, and what it leads to.
 *
 * In exact arithmetic any loop of parents is a negative cycle; and if a
 * negative cycle is reached, then after at most n passes, and in practice at
 * once, the parents always have a loop.
 */
#include "core/graph/total.h"
#include "core/methods/state.h"

/* Marks.  Zero, as ever, is on the nodes outside the scope. */
#define UNWALKED UINT32_MAX

/* A node on a loop of parents within the scope, or NO_NODE. */
static NodeNum
find_loop(Solver *solver)
{
	NodeList nodes = scope(solver);
	const NodeNum *parents = solver->parents;
	NodeNum on_loop = NO_NODE;
	uint32_t *marks;

	need_marks(solver);
	marks = solver->marks;
	for (uint32_t i = 0; i < nodes.count; i++)
	{
		host_poll(solver->host);
		marks[nodes.nodes[i]] = UNWALKED;
	}

	/* Walk up from each node, until a root or the trail of some walk. */
	for (uint32_t walk = 1; walk <= nodes.count && on_loop == NO_NODE; walk++)
	{
		NodeNum node = nodes.nodes[walk - 1];

		host_poll(solver->host);
		for (; node != NO_NODE && marks[node] == UNWALKED; node = parents[node])
		{
			host_poll(solver->host);
			marks[node] = walk;
		}
		if (node != NO_NODE && marks[node] == walk)
			on_loop = node;
	}
	clear_marks(solver, nodes);
	return on_loop;
}

/* Is the loop through this node within rounding of zero? */
static bool
is_noise(const Solver *solver, NodeNum start)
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

/* STOP_NONE if the parents form a tree. */
Stop
check_parents(Solver *solver)
{
	NodeNum node = find_loop(solver);

	if (node == NO_NODE)
		return STOP_NONE;
	if (solver->arithmetic == &double_arithmetic && is_noise(solver, node))
		return STOP_NOISE;
	solver->on_cycle = node;
	return STOP_CYCLE;
}

/* Flags all that solver->on_cycle leads to, which must be REACHED already. */
void
spread_unbounded(Solver *solver)
{
	NodeNum *stack = solver->spare;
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
			if (!(solver->flags[arc->head] & UNBOUNDED))
			{
				solver->flags[arc->head] |= UNBOUNDED;
				stack[depth++] = arc->head;
			}
		}
	}
}
