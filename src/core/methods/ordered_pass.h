/*
 * ordered_pass.h
 *	  One pass that scans the nodes in order of number, on the guess that this
 *	  is a topological order.  A template: see methods.h.
 *
 * Tasks and events are often numbered so that every edge leads to a higher
 * number, and then one scan of each node is enough.  A wrong guess usually
 * shows within a few nodes.
 */

typedef struct OrderedPass
{
	NodeNum node;  /* the node being scanned */
	bool in_order; /* no scan has improved a node already passed */
} OrderedPass;

static ALWAYS_INLINE void
check_order(Solver *solver, NodeNum improved, void *context)
{
	OrderedPass *pass = context;

	pass->in_order &= improved > pass->node;
}

/*
 * Returns STOP_BUDGET if the guess is wrong, or the reached nodes are too far
 * apart.  No nodes are then queued, so the next method must restart from the
 * sources.
 */
static StopReason
ordered_pass(Solver *solver)
{
	OrderedPass pass = {NO_NODE, true};
	uint64_t scanned = 0;
	uint64_t skipped = 0;

	while (solver->queue.count > 0)
	{
		NodeNum source = queue_pop(&solver->queue);

		host_poll(solver->host);
		pass.node = source < pass.node ? source : pass.node;
	}

	solver->effort.passes++;
	for (; scanned < solver->reached.count; pass.node++)
	{
		host_poll(solver->host);
		if (solver->flags[pass.node] & REACHED)
		{
			scan(solver, pass.node, check_order, &pass);
			scanned++;
		}
		else if (++skipped > SKIPS_PER_SCAN * scanned)
			return STOP_BUDGET;
		if (!pass.in_order)
			return STOP_BUDGET;
	}
	return STOP_SOLVED;
}
