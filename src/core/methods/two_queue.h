/*
 * two_queue.h
 *	  Pallottino's algorithm (1984): nodes that have been scanned before wait
 *	  in a second queue, which is served first.  O(n^2 m).  A template: see
 *	  methods.h.
 *
 * Under a limited budget, the method also stops when the search spreads.  Such
 * a graph has so little locality that only prefetching makes it fast, and the
 * second queue is too short to prefetch from.
 */

static ALWAYS_INLINE void
enqueue_in_either(Solver *solver, NodeNum node, void *returning)
{
	if (!make_pending(solver, node))
		return;
	if (solver->flags[node] & SCANNED)
	{
		/* The node will be scanned too soon for pop_prefetching to help. */
		PREFETCH(&solver->graph.arcs[solver->graph.first[node]]);
		queue_push(returning, node);
	}
	else
		queue_push(&solver->queue, node);
}

static StopReason
two_queue(Solver *solver)
{
	Queue *fresh = &solver->queue;
	Queue returning = {solver->scratch, solver->graph.nodes, 0, 0};
	StopReason stop = STOP_NONE;

	while (returning.count + fresh->count > 0 && stop == STOP_NONE)
	{
		NodeNum node = returning.count > 0 ? pop_prefetching(solver, &returning)
										   : pop_prefetching(solver, fresh);

		scan(solver, node, enqueue_in_either, &returning);
		stop = checkpoint(solver);
		if (RARELY(search_spreads(solver)) && stop == STOP_NONE &&
			solver->budget.scans_per_node != UNLIMITED_SCANS)
			stop = STOP_BUDGET;
	}

	while (returning.count > 0)
	{
		host_poll(solver->host);
		queue_push(fresh, queue_pop(&returning));
	}
	return stop != STOP_NONE ? stop : STOP_SOLVED;
}
