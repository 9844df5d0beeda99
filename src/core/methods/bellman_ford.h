/*
 * bellman_ford.h
 *	  Bellman, Ford and Moore: each pass scans the nodes that the last one
 *	  improved.  O(nm).  A template: see methods.h.
 *
 * A small pass goes first in, first out.  A wide one goes through the nodes by
 * number, which is how their arcs lie in memory; upwards and downwards in turn,
 * as Yen suggests.  A node that improves just ahead of it joins the pass, so
 * where the numbers follow the paths, one pass takes many steps along them.
 */

/* A pass is wide if it has more than one in so many of the nodes. */
#define WIDE_SHARE 256
#define MIN_WIDE_PASS 16

/* An arc is short if it leads up to so many nodes ahead. */
#define SHORT_ARC 256

static ALWAYS_INLINE bool
is_short(NodeNum lower, NodeNum higher)
{
	return higher - lower - 1 < SHORT_ARC;
}

/*
 * The nodes of a wide pass are ORDERED, and have a bit in solver->marks at
 * their place in it.  This maps a node to its place, and back.
 */
static ALWAYS_INLINE uint32_t
mirror(const Solver *solver, uint32_t number, bool upwards)
{
	return upwards ? number : solver->graph.nodes - 1 - number;
}

static ALWAYS_INLINE void
set_bit(uint32_t *bits, uint32_t place)
{
	bits[place / 32] |= 1U << place % 32;
}

/* Moves the queue into the pass, and lists its nodes in order. */
static ALWAYS_INLINE NodeList
line_up(Solver *solver, bool upwards)
{
	NodeList list = {solver->spare, 0};
	Queue queue = solver->queue;
	uint32_t *bits;

	need_marks(solver);
	bits = solver->marks;
	while (queue.count > 0)
	{
		host_poll(solver->host);
		set_bit(bits, mirror(solver, queue_pop(&queue), upwards));
	}
	for (uint32_t i = 0; list.count < solver->queue.count; i++)
	{
		host_poll(solver->host);
		for (uint32_t word = bits[i]; word != 0; word &= word - 1)
		{
			NodeNum node =
				mirror(solver, i * 32 + __builtin_ctz(word), upwards);

			solver->flags[node] ^= PENDING | ORDERED;
			list.nodes[list.count++] = node;
		}
	}
	solver->queue = queue;
	return list;
}

/*
 * A node's first label is seldom its last, so only a better one is worth
 * carrying further in the same pass.
 */
static ALWAYS_INLINE void
relax_short_arc(Solver *solver, Offer offer, bool upwards)
{
	uint8_t flags;

	host_poll(solver->host);
	if (!(offer.label < labels_of(solver)[offer.node]))
		return;
	flags = solver->flags[offer.node];
	set_label(solver, offer.node, offer.label, offer.parent);
	if ((flags & (REACHED | HELD)) == REACHED)
	{
		solver->flags[offer.node] |= ORDERED;
		set_bit(solver->marks, mirror(solver, offer.node, upwards));
	}
	else
		enqueue(solver, offer.node, &solver->queue);
}

static ALWAYS_INLINE void
wide_pass(Solver *solver, bool upwards)
{
	const Label *labels = labels_of(solver);
	NodeList list = line_up(solver, upwards);
	uint32_t *bits = solver->marks;
	uint32_t words = solver->graph.nodes / 32 + 1;
	const NodeNum *due = list.nodes;
	Offer offers[BATCH_OFFERS];
	size_t count = 0;

	for (uint32_t i = 0; i < words; i++)
	{
		host_poll(solver->host);
		while (bits[i] != 0)
		{
			NodeNum node =
				mirror(solver, i * 32 + __builtin_ctz(bits[i]), upwards);
			uint8_t queued = solver->flags[node] & PENDING;
			Label label = labels[node];

			bits[i] &= bits[i] - 1;
			if (due + 4 * LOOKAHEAD < list.nodes + list.count)
			{
				prefetch_node(solver, due[4 * LOOKAHEAD]);
				prefetch_arcs(solver, due[2 * LOOKAHEAD]);
				due += *due == node;
			}

			/* A node that joined the pass may be in the queue as well. */
			begin_scan(solver, node);
			solver->flags[node] |= queued;
			for_each_arc(arc, &solver->graph, node)
			{
				Offer offer = {extend(solver, label, arc->weight), arc->head,
							   node};

				if (upwards ? is_short(node, arc->head)
							: is_short(arc->head, node))
				{
					relax_short_arc(solver, offer, upwards);
					continue;
				}
				PREFETCH(&labels[arc->head]);
				offers[count++] = offer;
				if (RARELY(count == BATCH_OFFERS))
				{
					accept_offers(solver, offers, count);
					count = 0;
				}
			}
		}
	}
	accept_offers(solver, offers, count);
}

/*
 * A pass from few nodes can still grow wide, if the last one in its direction
 * did.
 */
static Stop
bellman_ford(Solver *solver)
{
	Queue *queue = &solver->queue;
	size_t wide = solver->graph.nodes / WIDE_SHARE + MIN_WIDE_PASS;
	bool was_wide[2] = {false, false};
	Stop stop = STOP_NONE;

	while (queue->count > 0 && stop == STOP_NONE)
	{
		bool upwards = ++solver->effort.passes % 2;
		uint64_t scans = solver->effort.scans;

		if (queue->count < wide && !was_wide[upwards])
			for (size_t left = queue->count; left > 0; left--)
				scan(solver, next_in(solver, queue), enqueue, queue);
		else if (upwards)
			wide_pass(solver, true);
		else
			wide_pass(solver, false);
		was_wide[upwards] = solver->effort.scans - scans >= wide;
		stop = checkpoint(solver);
	}
	return stop != STOP_NONE ? stop : STOP_SETTLED;
}
