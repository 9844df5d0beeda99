/*
 * dijkstra.h
 *	  Dijkstra: scan the pending node with the least label.  O(m log n).  A
 *	  template: see methods.h.
 *
 * In the plain method no weight may be negative, unless the solver is
 * reweighted.  Then, after Johnson, the order is that of label minus potential,
 * in which no arc leads backwards.  The labels stay sums of true weights.
 */

/* A four-way heap.  solver->marks holds each pending node's place in it. */
#define HEAP_WAYS 4

typedef struct HeapEntry
{
	Label key;
	NodeNum node;
} HeapEntry;

typedef struct Heap
{
	HeapEntry *entries;
	uint32_t *places;
	size_t count;
	const Label *potentials;
} Heap;

static ALWAYS_INLINE void
heap_put(Heap *heap, size_t place, HeapEntry entry)
{
	heap->entries[place] = entry;
	heap->places[entry.node] = (uint32_t) place;
}

static ALWAYS_INLINE void
heap_sift_up(Heap *heap, size_t place, HeapEntry entry)
{
	while (place > 0 && entry.key < heap->entries[(place - 1) / HEAP_WAYS].key)
	{
		heap_put(heap, place, heap->entries[(place - 1) / HEAP_WAYS]);
		place = (place - 1) / HEAP_WAYS;
	}
	heap_put(heap, place, entry);
}

/*
 * Sinks the hole at the root to a leaf, and refills it from the end.  The
 * choice among a full set of children is written so as to need no branch.
 */
static ALWAYS_INLINE NodeNum
heap_pop(Heap *heap)
{
	const HeapEntry *entries = heap->entries;
	NodeNum least = entries[0].node;
	size_t count = --heap->count;
	size_t hole = 0;

	for (size_t child = 1; child < count; child = hole * HEAP_WAYS + 1)
	{
		size_t best = child;

		if (child + HEAP_WAYS <= count)
		{
			size_t other =
				child + 2 + (entries[child + 3].key < entries[child + 2].key);

			best += entries[child + 1].key < entries[child].key;
			best += (other - best) * (entries[other].key < entries[best].key);
		}
		else
			for (size_t i = child + 1; i < count; i++)
				if (entries[i].key < entries[best].key)
					best = i;
		heap_put(heap, hole, entries[best]);
		hole = best;
	}
	heap_sift_up(heap, hole, entries[count]);
	heap->places[least] = 0;
	return least;
}

static ALWAYS_INLINE void
heap_offer(Solver *solver, NodeNum node, void *context)
{
	Heap *heap = context;
	HeapEntry entry = {labels_of(solver)[node], node};

	if (heap->potentials != NULL)
		entry.key -= heap->potentials[node];
	PREFETCH(&solver->graph.arcs[solver->graph.first[node]]);
	heap_sift_up(
		heap, make_pending(solver, node) ? heap->count++ : heap->places[node],
		entry);
}

/* Moves the queue into a heap. */
static Heap
heap_of_queue(Solver *solver, const Label *potentials)
{
	Heap heap;

	need_marks(solver);
	if (solver->heap == NULL)
		solver->heap =
			host_alloc(solver->host, solver->graph.nodes, sizeof(HeapEntry));
	heap = (Heap){solver->heap, solver->marks, 0, potentials};

	while (solver->queue.count > 0)
	{
		NodeNum node = queue_pop(&solver->queue);

		host_poll(solver->host);
		solver->flags[node] &= ~PENDING;
		heap_offer(solver, node, &heap);
	}
	return heap;
}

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
	Heap heap =
		heap_of_queue(solver, solver->reweighted ? solver->potentials : NULL);

	while (heap.count > 0 && (found < targets.count || targets.count == 0))
	{
		if (solver->effort.work >= work_limit)
		{
			stop = STOP_BUDGET;
			break;
		}
		scan(solver, heap_pop(&heap), heap_offer, &heap);
		while (found < targets.count &&
			   (solver->flags[targets.nodes[found]] & SCANNED))
		{
			host_poll(solver->host);
			found++;
		}
	}

	for (size_t i = 0; i < heap.count; i++)
	{
		host_poll(solver->host);
		heap.places[heap.entries[i].node] = 0;
	}
	return stop;
}

/* The place of a node that has had its scan in this pass. */
#define LEFT_HEAP UINT32_MAX

static ALWAYS_INLINE void
offer_or_defer(Solver *solver, NodeNum node, void *heap)
{
	if (solver->marks[node] == LEFT_HEAP || (solver->flags[node] & HELD))
		enqueue(solver, node, &solver->queue);
	else
		heap_offer(solver, node, heap);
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
		Heap heap = heap_of_queue(solver, NULL);
		NodeList scanned = {solver->spare, 0};

		solver->effort.passes++;
		while (heap.count > 0)
		{
			NodeNum node = heap_pop(&heap);

			solver->marks[node] = LEFT_HEAP;
			scanned.nodes[scanned.count++] = node;
			scan(solver, node, offer_or_defer, &heap);
		}
		clear_marks(solver, scanned);
		stop = checkpoint(solver);
	}
	return stop != STOP_NONE ? stop : STOP_SETTLED;
}
