/*
 * pape.h
 *	  The D'Esopo-Pape algorithm (1974): a node that has been scanned before
 *	  goes to the front of the queue.  Exponential at worst.  A template: see
 *	  methods.h.
 */

static ALWAYS_INLINE void
enqueue_at_either_end(Solver *solver, NodeNum node, void *queue)
{
	if (!make_pending(solver, node))
		return;
	if (solver->flags[node] & SCANNED)
		queue_push_front(queue, node);
	else
		queue_push(queue, node);
}

static StopReason
pape(Solver *solver)
{
	Queue *queue = &solver->queue;
	StopReason stop = STOP_NONE;

	while (queue->count > 0 && stop == STOP_NONE)
	{
		scan(solver, pop_prefetching(solver, queue), enqueue_at_either_end,
			 queue);
		stop = checkpoint(solver);
	}
	return stop != STOP_NONE ? stop : STOP_SOLVED;
}
