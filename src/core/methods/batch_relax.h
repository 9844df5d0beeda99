/*
 * batch_relax.h
 *	  Relaxing many arcs whose order does not matter.  A template: see
 *	  methods.h.
 *
 * Whether an arc improves its head is a branch that cannot be predicted, on a
 * label that is seldom in the cache.  So the offers of many scans are collected
 * first, and then sifted and accepted in loops that have no such branch, and
 * whose reads overlap.
 */

#define BATCH_OFFERS 256

typedef struct Offer
{
	Label label;
	NodeNum node;
	NodeNum parent;
} Offer;

/* Leaves the offers that improve their nodes, and returns how many. */
static ALWAYS_INLINE size_t
sift_offers(const Solver *solver, Offer *offers, size_t count)
{
	const Label *labels = labels_of(solver);
	size_t kept = 0;

	for (size_t i = 0; i < count; i++)
	{
		Offer offer = offers[i];

		offers[kept] = offer;
		kept += offer.label < labels[offer.node];
	}
	return kept;
}

/* Improved nodes join the solver's queue. */
static void
accept_offers(Solver *solver, Offer *offers, size_t count)
{
	Label *labels = labels_of(solver);
	NodeNum *parents = solver->parents;
	uint8_t *all_flags = solver->flags;
	NodeList reached = solver->reached;
	Queue queue = solver->queue;

	host_poll(solver->host);
	count = sift_offers(solver, offers, count);
	for (size_t i = 0; i < count; i++)
	{
		PREFETCH(&parents[offers[i].node]);
		PREFETCH(&all_flags[offers[i].node]);
	}
	for (size_t i = 0; i < count; i++)
	{
		NodeNum node = offers[i].node;
		uint8_t flags = all_flags[node];
		bool unqueued;

		/* Another offer of this batch may have been better. */
		if (RARELY(offers[i].label >= labels[node]))
			continue;
		labels[node] = offers[i].label;
		parents[node] = offers[i].parent;
		unqueued = !(flags & (PENDING | ORDERED | HELD));
		all_flags[node] = flags | REACHED | unqueued * PENDING;
		reached.nodes[reached.count] = node;
		reached.count += !(flags & REACHED);
		*queue_at(&queue, queue.count) = node;
		queue.count += unqueued;
	}
	solver->reached.count = reached.count;
	solver->queue.count = queue.count;
}
