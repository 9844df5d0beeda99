/*
 * arith_tolerant.c
 *	  Floating-point labels for which rounding never makes a negative cycle.
 *
 * The weights arrive rounded, so that 0.1 + 0.7 - 0.8 is below zero; therefore
 * every weight is raised by its weight_tolerance.  Our own sums are rounded
 * too, so that 1e9 + 6.8 - 6.8 is below 1e9; therefore every sum is raised by
 * at least a unit in its last place.
 *
 * These labels serve only to choose the shortest-path tree.  remove_tolerance
 * then replaces them by the sums of the true weights.
 */
#include "core/methods/state.h"

#define ARITHMETIC tolerant_arithmetic
#define UNREACHED ((double) INFINITY)

typedef double Label;

static ALWAYS_INLINE Label
extend(const Solver *solver, Label label, Weight weight)
{
	double tolerance = weight_tolerance(weight.real, solver->graph.noise);
	double sum = label + (weight.real + tolerance);

	return sum + fabs(sum) * DBL_EPSILON;
}

#include "core/methods/methods.h"

/* Adds up the true weights down the tree, breadth first from its roots. */
void
remove_tolerance(Solver *solver)
{
	Label *labels = labels_of(solver);
	Queue queue = {solver->scratch, solver->graph.nodes, 0, 0};

	for (uint32_t i = 0; i < solver->reached.count; i++)
	{
		NodeNum node = solver->reached.nodes[i];

		host_poll(solver->host);
		solver->flags[node] &= ~(PENDING | INACTIVE);
		if (solver->parents[node] == NO_NODE)
			enqueue(solver, node, &queue);
		else
			labels[node] = UNREACHED;
	}

	while (queue.count > 0)
	{
		NodeNum node = queue_pop(&queue);

		host_poll(solver->host);
		for_each_arc(arc, &solver->graph, node)
		{
			NodeNum head = arc->head;

			host_poll(solver->host);
			if ((solver->flags[head] & (REACHED | UNBOUNDED)) == REACHED &&
				solver->parents[head] == node)
			{
				labels[head] =
					fmin(labels[head], labels[node] + arc->weight.real);
				enqueue(solver, head, &queue);
			}
		}
	}
}
