/*
 * dijkstra.h
 *	  Dijkstra: scan the pending node with the least label.  O(m log n).  A
 *	  template: see methods.h.
 *
 * In the plain method no weight may be negative, unless the solver is
 * reweighted.  Then, after Johnson, the order is that of label minus potential,
 * in which no arc leads backwards.  The labels stay sums of true weights.
 */

/*
 * Stops once the targets, if there are any, are scanned; for that no other
 * method may have run before.  Gives up when the work reaches the limit.
 * Either way the pending nodes are dropped, so nothing can take over.
 */
static Stop
dijkstra(Solver *solver, NodeList targets, uint64_t work_limit)
{
	Stop stop = STOP_SETTLED;
	uint32_t found = 0;
	Frontier frontier;

	if (work_limit > solver->max_work)
		work_limit = solver->max_work;
	frontier_begin(solver, &frontier,
				   solver->reweighted ? solver->potentials : NULL);
	while (frontier.count > 0 && (found < targets.count || targets.count == 0))
	{
		if (solver->effort.work >= work_limit)
		{
			stop = work_limit == solver->max_work ? STOP_LIMIT : STOP_BUDGET;
			break;
		}
		scan(solver, frontier_pop(solver, &frontier), frontier_offer,
			 &frontier);
		while (found < targets.count &&
			   (solver->flags[targets.nodes[found]] & SCANNED))
		{
			host_poll(solver->host);
			found++;
		}
	}

	for (size_t i = 0; i < frontier.heap.count; i++)
	{
		host_poll(solver->host);
		solver->marks[frontier.heap.entries[i].node] = 0;
	}
	return stop;
}

/* The place of a node that has had its scan in this pass. */
#define LEFT_HEAP UINT32_MAX

static ALWAYS_INLINE void
offer_or_defer(Solver *solver, NodeNum node, void *frontier)
{
	if (solver->marks[node] == LEFT_HEAP || (solver->flags[node] & HELD))
		enqueue(solver, node, &solver->queue);
	else
		frontier_offer(solver, node, frontier);
}

/*
 * For graphs with few negative weights.  A node that improves after its scan
 * waits for the next pass, so it takes at most one pass more than a shortest
 * path has negative arcs.
 */
static Stop
dijkstra_passes(Solver *solver)
{
	Stop stop = STOP_NONE;

	while (solver->queue.count > 0 && stop == STOP_NONE)
	{
		NodeList scanned = {solver->spare, 0};
		Frontier frontier;

		frontier_begin(solver, &frontier, NULL);
		solver->effort.passes++;
		while (frontier.count > 0)
		{
			NodeNum node = frontier_pop(solver, &frontier);

			solver->marks[node] = LEFT_HEAP;
			scanned.nodes[scanned.count++] = node;
			scan(solver, node, offer_or_defer, &frontier);
		}
		clear_marks(solver, scanned);
		stop = checkpoint(solver);
	}
	return stop != STOP_NONE ? stop : STOP_SETTLED;
}
