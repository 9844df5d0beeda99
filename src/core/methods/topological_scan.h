/*
 * topological_scan.h
 *	  Goldberg and Radzik, "A heuristic improvement of the Bellman-Ford
 *	  algorithm" (1993).  O(nm).  A template: see methods.h.
 *
 * The reduced cost of an arc (v, w) is label(v) + weight - label(w), and the
 * arc is admissible if that is at most zero.  An improvement of v then reaches
 * w, so scanning w first would be wasted.  Each pass therefore
 *
 * 1. drops from B, the pending nodes, those with no arc of negative reduced
 *	  cost;
 * 2. searches depth first from the rest along admissible arcs, and pushes
 *	  each node on the stack A as it finishes;
 * 3. pops and scans all of A.  An improved node that is not waiting in A goes
 *	  into B.
 *
 * The search ignores back arcs.  Where they close a negative cycle, the scans
 * turn it into a cycle of parents, which the checkpoint finds.
 *
 * The eager variant (GOR1 in Cherkassky, Goldberg and Radzik's later study)
 * relaxes arcs during the search, and follows just those that improve their
 * head.  It takes more scans on easy graphs, and few on most hard ones.
 */

/*
 * Unreached nodes count as equally far away, so an arc between two of them is
 * admissible only if its weight is at most zero.  If all such arcs were, the
 * first pass would search the whole graph, in an order that ignores the
 * weights.
 */
static ALWAYS_INLINE bool
admissible(const Solver *solver, Label tail, const Arc *arc)
{
	Label head = labels_of(solver)[arc->head];

	if (tail == UNREACHED)
		return head == UNREACHED && extend(solver, 0, arc->weight) <= 0;
	return extend(solver, tail, arc->weight) <= head;
}

static ALWAYS_INLINE bool
improves(const Solver *solver, Label tail, const Arc *arc)
{
	return extend(solver, tail, arc->weight) < labels_of(solver)[arc->head];
}

/* The first arc of negative reduced cost out of the node, or NULL. */
static ALWAYS_INLINE const Arc *
first_improving_arc(Solver *solver, NodeNum node)
{
	Label label = labels_of(solver)[node];

	for_each_arc(arc, &solver->graph, node)
	{
		host_poll(solver->host);
		if (improves(solver, label, arc))
			return arc;
	}
	return NULL;
}

/* Should the search descend this arc?  The eager variant also relaxes it. */
static ALWAYS_INLINE bool
follow(Solver *solver, NodeNum node, const Arc *arc, bool eager)
{
	Label label = labels_of(solver)[node];

	if (eager ? !improves(solver, label, arc) : !admissible(solver, label, arc))
		return false;
	if (eager)
		set_label(solver, arc->head, extend(solver, label, arc->weight), node);
	return !(solver->flags[arc->head] & (IN_PASS | INACTIVE));
}

/*
 * Runs step 2 from one node, skipping its arcs before "arc".  "top" is the top
 * of the stack A, and the new top is returned.
 */
static ALWAYS_INLINE NodeNum *
search(Solver *solver, NodeNum node, const Arc *arc, NodeNum *top, bool eager)
{
	const Graph *graph = &solver->graph;
	DfsFrame *path = solver->frames;

	solver->flags[node] |= IN_PASS;
	for (;;)
	{
		const Arc *end = graph->arcs + graph->first[node + 1];

		host_poll(solver->host);
		for (; arc < end && !follow(solver, node, arc, eager); arc++)
			host_poll(solver->host);

		if (arc < end)
		{
			*path++ = (DfsFrame){node, (uint32_t) (arc - graph->arcs) + 1};
			node = arc->head;
			arc = graph->arcs + graph->first[node];
			solver->flags[node] |= IN_PASS;
			continue;
		}

		count_scan(solver, graph_degree(graph, node));
		*--top = node;
		if (path == solver->frames)
			return top;
		path--;
		node = path->node;
		arc = graph->arcs + path->next_arc;
	}
}

static ALWAYS_INLINE void
topological_pass(Solver *solver, bool eager)
{
	/* The stack A grows downwards, so that it can be popped as a Queue. */
	NodeNum *bottom = solver->scratch + solver->graph.nodes;
	NodeNum *top = bottom;
	Queue *b = &solver->queue;
	Queue a;

	while (b->count > 0)
	{
		NodeNum node = pop_prefetching(solver, b);
		const Arc *arc;

		host_poll(solver->host);
		solver->flags[node] &= ~PENDING;
		if (solver->flags[node] & IN_PASS)
			continue;
		arc = first_improving_arc(solver, node);
		if (arc != NULL)
			top = search(solver, node, arc, top, eager);
		else
			count_scan(solver, graph_degree(&solver->graph, node));
	}

	a = (Queue){top, bottom - top, 0, bottom - top};
	while (a.count > 0)
	{
		NodeNum node = pop_prefetching(solver, &a);

		/* A node on the stack is unreached only if its label overflowed. */
		if (RARELY(!(solver->flags[node] & REACHED)))
			solver->flags[node] = 0;
		else
			scan(solver, node, enqueue, b);
	}
}

static ALWAYS_INLINE StopReason
topological_passes(Solver *solver, bool eager)
{
	StopReason stop = STOP_NONE;

	ensure_frames(solver);
	while (solver->queue.count > 0 && stop == STOP_NONE)
	{
		solver->effort.passes++;
		topological_pass(solver, eager);
		stop = checkpoint(solver);
	}
	return stop != STOP_NONE ? stop : STOP_SOLVED;
}

static StopReason
topological_scan(Solver *solver)
{
	return topological_passes(solver, false);
}

static StopReason
eager_scan(Solver *solver)
{
	return topological_passes(solver, true);
}
