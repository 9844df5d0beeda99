/*
 * state.c
 *	  A solver's work space, and clearing it between problems.
 */
#include "core/methods/state.h"

#include "core/graph/array.h"

void
ensure_frames(Solver *solver)
{
	if (solver->frames == NULL)
		solver->frames =
			host_alloc(solver->host, solver->graph.nodes, sizeof(DfsFrame));
}

void
ensure_marks(Solver *solver)
{
	if (solver->marks == NULL)
		solver->marks = array_filled(solver->host, solver->graph.nodes,
									 sizeof(uint32_t), 0);
}

void
clear_marks(Solver *solver, NodeList nodes)
{
	/* For many nodes, clearing the whole array causes fewer cache misses. */
	bool all = nodes.count > solver->graph.nodes / 4;

	for (uint32_t i = 0; i < (all ? solver->graph.nodes : nodes.count); i++)
	{
		host_poll(solver->host);
		solver->marks[all ? i : nodes.nodes[i]] = 0;
	}
}

void
forget_labels(Solver *solver)
{
	NodeList reached = solver->reached;

	solver->arithmetic->clear_labels(solver, reached.nodes, reached.count);
	for (uint32_t i = 0; i < reached.count; i++)
	{
		host_poll(solver->host);
		solver->flags[reached.nodes[i]] = 0;
	}
	solver->reached.count = 0;
	solver->queue.count = 0;
	solver->queue.front = 0;
}
