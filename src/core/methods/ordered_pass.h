/*
 * ordered_pass.h
 *	  A topological scan that takes the numbering of the nodes for its order.
 *	  A template: see methods.h.
 *
 * Tasks and events are mostly numbered so that edges lead upwards, and then one
 * scan of each node does, with no search.  Where the guess is wrong, that tends
 * to show within a few nodes.
 */

/* The sweep may pass over so many nodes for each one that it scans. */
#define SKIPS_PER_SCAN 16

typedef struct Sweep
{
	NodeNum node;
	bool in_order;
} Sweep;

static ALWAYS_INLINE void
check_order(Solver *solver, NodeNum improved, void *context)
{
	Sweep *sweep = context;

	sweep->in_order &= improved > sweep->node;
}

/* After STOP_BUDGET, nothing can take over: it queues no nodes. */
static Stop
sweep(Solver *solver)
{
	Sweep sweep = {NO_NODE, true};
	uint64_t scanned = 0;
	uint64_t skipped = 0;

	while (solver->queue.count > 0)
	{
		NodeNum source = queue_pop(&solver->queue);

		host_poll(solver->host);
		sweep.node = source < sweep.node ? source : sweep.node;
	}

	solver->effort.passes++;
	for (; scanned < solver->reached.count; sweep.node++)
	{
		host_poll(solver->host);
		if (solver->flags[sweep.node] & REACHED)
		{
			scan(solver, sweep.node, check_order, &sweep);
			scanned++;
		}
		else if (++skipped > SKIPS_PER_SCAN * scanned)
			return STOP_BUDGET;
		if (!sweep.in_order)
			return STOP_BUDGET;
	}
	return STOP_SETTLED;
}
