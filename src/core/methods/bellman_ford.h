/*
 * bellman_ford.h
 *	  The Bellman-Ford-Moore algorithm: each pass scans the nodes that the
 *	  previous one improved.  O(nm).  A template: see methods.h.
 *
 * A pass over few nodes is first in, first out.  A "wide" pass, over many,
 * takes them in order of node number, which is how their arcs lie in memory.
 * Wide passes go upwards and downwards in turn (Yen, 1970).  If a scan improves
 * a node that is a little further on in that order, the node joins the pass.
 * So where node numbers follow the paths, one pass advances many arcs.
 */

/* A pass is wide if it has nodes / WIDE_DIVISOR + MIN_WIDE_PASS or more. */
#define WIDE_DIVISOR 256
#define MIN_WIDE_PASS 16

/* An arc is long if the numbers of its ends differ by more than this. */
#define SHORT_ARC 256

/* Is "higher" above "lower" by 1 to SHORT_ARC?  The subtraction may wrap. */
static ALWAYS_INLINE bool
is_short(NodeNum lower, NodeNum higher)
{
	return higher - lower - 1 < SHORT_ARC;
}

/*
 * A wide pass uses solver->marks as a bitmap of its IN_PASS nodes.  This maps a
 * node to its bit's position, and being its own inverse, a position to its
 * node.
 */
static ALWAYS_INLINE uint32_t
pass_position(const Solver *solver, uint32_t number, bool upwards)
{
	return upwards ? number : solver->graph.nodes - 1 - number;
}

static ALWAYS_INLINE void
set_bit(uint32_t *bits, uint32_t place)
{
	bits[place / 32] |= 1U << place % 32;
}

/* Empties the queue into the bitmap, and lists its nodes in pass order. */
static ALWAYS_INLINE NodeList
begin_wide_pass(Solver *solver, bool upwards)
{
	NodeList list = {solver->scratch, 0};
	Queue queue = solver->queue;
	uint32_t *bits;

	ensure_marks(solver);
	bits = solver->marks;
	while (queue.count > 0)
	{
		host_poll(solver->host);
		set_bit(bits, pass_position(solver, queue_pop(&queue), upwards));
	}
	for (uint32_t i = 0; list.count < solver->queue.count; i++)
	{
		host_poll(solver->host);
		for (uint32_t word = bits[i]; word != 0; word &= word - 1)
		{
			NodeNum node =
				pass_position(solver, i * 32 + __builtin_ctz(word), upwards);

			solver->flags[node] ^= PENDING | IN_PASS;
			list.nodes[list.count++] = node;
		}
	}
	solver->queue = queue;
	return list;
}

/*
 * Relaxes a short arc in the pass's direction.  If its head improves, it joins
 * the current pass.  But a newly reached head is only queued, since its first
 * label is seldom its last.
 */
static ALWAYS_INLINE void
relax_short_arc(Solver *solver, Candidate candidate, bool upwards)
{
	uint8_t flags;

	host_poll(solver->host);
	if (!(candidate.label < labels_of(solver)[candidate.node]))
		return;
	flags = solver->flags[candidate.node];
	set_label(solver, candidate.node, candidate.label, candidate.parent);
	if ((flags & (REACHED | INACTIVE)) == REACHED)
	{
		solver->flags[candidate.node] |= IN_PASS;
		set_bit(solver->marks, pass_position(solver, candidate.node, upwards));
	}
	else
		enqueue(solver, candidate.node, &solver->queue);
}

static ALWAYS_INLINE void
wide_pass(Solver *solver, bool upwards)
{
	const Label *labels = labels_of(solver);
	NodeList list = begin_wide_pass(solver, upwards);
	uint32_t *bits = solver->marks;
	uint32_t words = solver->graph.nodes / 32 + 1;
	const NodeNum *upcoming = list.nodes; /* only for prefetching */
	Candidate candidates[BATCH_CANDIDATES];
	size_t count = 0;

	for (uint32_t i = 0; i < words; i++)
	{
		host_poll(solver->host);
		while (bits[i] != 0)
		{
			NodeNum node =
				pass_position(solver, i * 32 + __builtin_ctz(bits[i]), upwards);
			uint8_t queued = solver->flags[node] & PENDING;
			Label label = labels[node];

			bits[i] &= bits[i] - 1;
			if (upcoming + 4 * LOOKAHEAD < list.nodes + list.count)
			{
				prefetch_node(solver, upcoming[4 * LOOKAHEAD]);
				prefetch_arcs(solver, upcoming[2 * LOOKAHEAD]);
				upcoming += *upcoming == node;
			}

			/* A node that joined the pass may be in the queue as well. */
			begin_scan(solver, node);
			solver->flags[node] |= queued;
			for_each_arc(arc, &solver->graph, node)
			{
				Candidate candidate = {extend(solver, label, arc->weight),
									   arc->head, node};

				if (upwards ? is_short(node, arc->head)
							: is_short(arc->head, node))
				{
					relax_short_arc(solver, candidate, upwards);
					continue;
				}
				PREFETCH(&labels[arc->head]);
				candidates[count++] = candidate;
				if (RARELY(count == BATCH_CANDIDATES))
				{
					apply_candidates(solver, candidates, count);
					count = 0;
				}
			}
		}
	}
	apply_candidates(solver, candidates, count);
}

/*
 * Runs passes until the queue is empty.  Nodes can join a wide pass, so a pass
 * that starts with few is still run as a wide one if the previous pass in its
 * direction scanned many.
 */
static StopReason
bellman_ford(Solver *solver)
{
	Queue *queue = &solver->queue;
	size_t wide = solver->graph.nodes / WIDE_DIVISOR + MIN_WIDE_PASS;
	bool was_wide[2] = {false, false};
	StopReason stop = STOP_NONE;

	while (queue->count > 0 && stop == STOP_NONE)
	{
		bool upwards = ++solver->effort.passes % 2;
		uint64_t scans = solver->effort.scans;

		if (queue->count < wide && !was_wide[upwards])
			for (size_t left = queue->count; left > 0; left--)
				scan(solver, pop_prefetching(solver, queue), enqueue, queue);
		else if (upwards)
			wide_pass(solver, true);
		else
			wide_pass(solver, false);
		was_wide[upwards] = solver->effort.scans - scans >= wide;
		stop = checkpoint(solver);
	}
	return stop != STOP_NONE ? stop : STOP_SOLVED;
}
