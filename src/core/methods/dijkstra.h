/*
 * dijkstra.h
 *	  Dijkstra's algorithm (1959): scan the pending node with the least label.
 *	  O(m log n).  A template: see methods.h.
 */

/* In solver->marks: the current pass has scanned the node. */
#define LEFT_HEAP UINT32_MAX

/*
 * An ImprovedCallback.  Adds the node to the DijkstraQueue "pending", or leaves
 * it for the next pass if this pass has scanned it.
 */
static ALWAYS_INLINE void
push_or_defer(Solver *solver, NodeNum node, void *pending)
{
	if (solver->marks[node] == LEFT_HEAP || (solver->flags[node] & INACTIVE))
		enqueue(solver, node, &solver->queue);
	else
		dijkstra_push(solver, node, pending);
}

/*
 * Scans nodes in order of label, until none is pending or all targets (if there
 * are any) are scanned.  Returns false if the work reaches work_limit first.
 * After either early stop the pending nodes are lost, so no other method can
 * continue.
 *
 * If "defer", arcs may be negative: a node that improves after its scan is left
 * in solver->queue for another pass.
 */
static ALWAYS_INLINE bool
dijkstra_pass(Solver *solver, NodeList targets, uint64_t work_limit, bool defer)
{
	NodeList scanned = {solver->scratch, 0};
	uint32_t found = 0;
	bool finished = true;
	DijkstraQueue pending;

	dijkstra_queue_init(solver, &pending);
	while (pending.count > 0 && (found < targets.count || targets.count == 0))
	{
		NodeNum node;

		if (solver->effort.work >= work_limit)
		{
			finished = false;
			break;
		}
		node = dijkstra_pop(solver, &pending);
		if (defer)
		{
			solver->marks[node] = LEFT_HEAP;
			scanned.nodes[scanned.count++] = node;
			scan(solver, node, push_or_defer, &pending);
		}
		else
			scan(solver, node, dijkstra_push, &pending);
		for (; found < targets.count &&
			   (solver->flags[targets.nodes[found]] & SCANNED);
			 found++)
			host_poll(solver->host);
	}

	clear_marks(solver, scanned);
	for (size_t i = 0; i < pending.heap.count; i++)
	{
		host_poll(solver->host);
		solver->marks[pending.heap.entries[i].node] = 0;
	}
	return finished;
}

/*
 * Runs dijkstra_pass once.  With targets, this must be the first method since
 * the restart, because a SCANNED target is taken to be final.
 */
static StopReason
dijkstra(Solver *solver, NodeList targets, uint64_t work_limit)
{
	Assert(!solver->graph.negative);
	Assert(targets.count == 0 || solver->scanned_size == 0);
	if (work_limit > solver->max_work)
		work_limit = solver->max_work;
	if (dijkstra_pass(solver, targets, work_limit, false))
		return STOP_SOLVED;
	return work_limit == solver->max_work ? STOP_MAX_WORK : STOP_BUDGET;
}

/*
 * Repeats dijkstra_pass until no label improves, which suits graphs with few
 * negative weights.  If no shortest path has more than k negative arcs, it
 * takes at most k + 1 passes.
 */
static StopReason
dijkstra_passes(Solver *solver)
{
	StopReason stop = STOP_NONE;

	while (solver->queue.count > 0 && stop == STOP_NONE)
	{
		solver->effort.passes++;
		dijkstra_pass(solver, (NodeList){NULL, 0}, UINT64_MAX, true);
		stop = checkpoint(solver);
	}
	return stop != STOP_NONE ? stop : STOP_SOLVED;
}
