/*
 * batch_relax.h
 *	  Relaxing a batch of arcs in any order.  A template: see methods.h.
 *
 * Whether an arc improves its head is an unpredictable branch on a label that
 * is seldom cached.  So the candidate labels of many scans are collected, and
 * then filtered and applied in loops that lack that branch, whose reads
 * overlap.
 */

/* The number of candidates that are collected before they are applied. */
#define BATCH_CANDIDATES 256

/* A label for "node", by way of "parent", that may be better than its own. */
typedef struct Candidate
{
	Label label;
	NodeNum node;
	NodeNum parent;
} Candidate;

/* Keeps the candidates that improve their nodes, and returns their number. */
static ALWAYS_INLINE size_t
filter_candidates(const Solver *solver, Candidate *candidates, size_t count)
{
	const Label *labels = labels_of(solver);
	size_t kept = 0;

	for (size_t i = 0; i < count; i++)
	{
		Candidate candidate = candidates[i];

		candidates[kept] = candidate;
		kept += candidate.label < labels[candidate.node];
	}
	return kept;
}

/*
 * Applies the candidates, and queues the nodes that they improve.  This is
 * set_label and enqueue without branches: a node is always written to the end
 * of both lists, and the count is raised only if it belongs there.
 */
static void
apply_candidates(Solver *solver, Candidate *candidates, size_t count)
{
	Label *labels = labels_of(solver);
	NodeNum *parents = solver->parents;
	uint8_t *all_flags = solver->flags;
	NodeList reached = solver->reached;
	Queue queue = solver->queue;

	host_poll(solver->host);
	count = filter_candidates(solver, candidates, count);
	for (size_t i = 0; i < count; i++)
	{
		PREFETCH(&parents[candidates[i].node]);
		PREFETCH(&all_flags[candidates[i].node]);
	}
	for (size_t i = 0; i < count; i++)
	{
		NodeNum node = candidates[i].node;
		uint8_t flags = all_flags[node];
		bool unqueued;

		/* An earlier candidate of this batch may have been better. */
		if (RARELY(candidates[i].label >= labels[node]))
			continue;
		labels[node] = candidates[i].label;
		parents[node] = candidates[i].parent;
		unqueued = !(flags & (PENDING | IN_PASS | INACTIVE));
		all_flags[node] = flags | REACHED | unqueued * PENDING;
		reached.nodes[reached.count] = node;
		reached.count += !(flags & REACHED);
		*queue_at(&queue, queue.count) = node;
		queue.count += unqueued;
	}
	solver->reached.count = reached.count;
	solver->queue.count = queue.count;
}
