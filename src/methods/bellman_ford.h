/*
 * bellman_ford.h
 *	  Bellman, Ford and Moore: scan improved nodes first in, first out.  O(nm).
 *	  A template: see methods.h.
 */

static Stop
bellman_ford(Solver *solver)
{
	Queue *queue = &solver->queue;
	Stop stop = STOP_NONE;

	while (queue->count > 0 && stop == STOP_NONE)
	{
		solver->effort.passes++;
		for (size_t left = queue->count; left > 0; left--)
			scan(solver, next_in(solver, queue), enqueue, queue);
		stop = checkpoint(solver);
	}
	return stop != STOP_NONE ? stop : STOP_SETTLED;
}
