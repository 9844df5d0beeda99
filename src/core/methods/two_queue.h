/*
 * two_queue.h
 *	  Pallottino: nodes that have been scanned before wait in a queue of their
 *	  own, which is served first.  O(n^2 m).  A template: see methods.h.
 *
 * Unless its turn is endless, it gives way once the search is spreading: the
 * first queue is then too short to fetch ahead from, and the graph too
 * scattered to do without.
 */

static ALWAYS_INLINE void
enqueue_in_either(Solver *solver, NodeNum node, void *returning)
{
	if (!make_pending(solver, node))
		return;
	if (solver->flags[node] & SCANNED)
	{
		/* Its turn comes too soon for next_in to see it coming. */
		PREFETCH(&solver->graph.arcs[solver->graph.first[node]]);
		queue_push(returning, node);
	}
	else
		queue_push(&solver->queue, node);
}

static Stop
two_queue(Solver *solver)
{
	Queue *fresh = &solver->queue;
	Queue returning = {solver->spare, solver->graph.nodes, 0, 0};
	Stop stop = STOP_NONE;

	while (returning.count + fresh->count > 0 && stop == STOP_NONE)
	{
		NodeNum node = returning.count > 0 ? next_in(solver, &returning)
										   : next_in(solver, fresh);

		scan(solver, node, enqueue_in_either, &returning);
		stop = checkpoint(solver);
		if (RARELY(is_spreading(solver)) && stop == STOP_NONE &&
			solver->turn.patience != ENDLESS_PATIENCE)
			stop = STOP_BUDGET;
	}

	while (returning.count > 0)
	{
		host_poll(solver->host);
		queue_push(fresh, queue_pop(&returning));
	}
	return stop != STOP_NONE ? stop : STOP_SETTLED;
}
