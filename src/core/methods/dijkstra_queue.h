/*
 * dijkstra_queue.h
 *	  The priority queue of Dijkstra's method.  A template: see methods.h.
 *
 * The nearest nodes are in a 4-ary heap, which orders them exactly.  The rest
 * wait in a radix heap, and move to the 4-ary heap in batches, so that the
 * memory their scans will read can be prefetched together.
 *
 * All parts share the array solver->heap, which has a DaryEntry per node: first
 * the 4-ary heap, then the batch, then the radix heap's blocks.  If any part
 * runs out of room, the 4-ary heap takes over the whole array and all the
 * nodes.
 */

/* The 4-ary heap starts with 1 / HEAP_DIVISOR of the array. */
#define HEAP_DIVISOR 8

/* The most nodes of a batch to prefetch; more would evict the first ones. */
#define MAX_PREFETCHED 512

typedef struct DijkstraQueue
{
	size_t count;	  /* number of PENDING nodes, in either heap */
	DaryHeap heap;	  /* its "places" are solver->marks */
	size_t heap_room; /* the capacity of "heap", and of "batch" */
	NodeNum *batch;	  /* nodes on their way from "radix" to "heap" */
	RadixHeap radix;
} DijkstraQueue;

/* Is the node pending, but not in the 4-ary heap? */
static ALWAYS_INLINE bool
awaits_heap(const Solver *solver, NodeNum node)
{
	return (solver->flags[node] & PENDING) && solver->marks[node] == 0;
}

/*
 * An ImprovedCallback.  Adds the node to the DijkstraQueue "context", or lowers
 * its key there.
 */
static ALWAYS_INLINE void
dijkstra_push(Solver *solver, NodeNum node, void *context)
{
	DijkstraQueue *pending = context;
	DaryEntry entry = {labels_of(solver)[node], node};
	uint32_t key = radix_key((double) entry.key);

	pending->count += !(solver->flags[node] & PENDING);
	solver->flags[node] |= PENDING;
	if (key > pending->radix.floor)
		radix_add(&pending->radix, (RadixEntry){key, node});
	else if (RARELY(pending->heap.count == pending->heap_room &&
					solver->marks[node] == 0))
		pending->radix.overflowed = true;
	else
	{
		PREFETCH(&solver->graph.arcs[solver->graph.first[node]]);
		heap_push(&pending->heap, entry);
	}
}

/* Moves the pending nodes of the list into the 4-ary heap. */
static void
fill_heap(Solver *solver, DijkstraQueue *pending, NodeList list)
{
	for (uint32_t i = 0; i < list.count; i++)
	{
		NodeNum node = list.nodes[i];

		host_poll(solver->host);
		if (awaits_heap(solver, node))
		{
			prefetch_arcs(solver, node);
			heap_push(&pending->heap,
					  (DaryEntry){labels_of(solver)[node], node});
		}
	}
}

/*
 * After an overflow, moves all pending nodes into the 4-ary heap.  The highest
 * possible floor keeps dijkstra_push from using the radix heap again.
 */
static void
abandon_radix_heap(Solver *solver, DijkstraQueue *pending)
{
	pending->radix.floor = UINT32_MAX;
	pending->radix.overflowed = false;
	pending->heap_room = solver->graph.nodes;
	fill_heap(solver, pending, active_nodes(solver));
}

/* Moves the radix heap's lowest nodes into the 4-ary heap. */
static void
take_batch(Solver *solver, DijkstraQueue *pending)
{
	NodeList batch = {pending->batch, 0};

	batch.count =
		radix_take(&pending->radix, batch.nodes, (uint32_t) pending->heap_room);
	for (uint32_t i = 0; i < batch.count && i < MAX_PREFETCHED; i++)
	{
		prefetch_node(solver, batch.nodes[i]);
		PREFETCH(&solver->marks[batch.nodes[i]]);
	}
	fill_heap(solver, pending, batch);
	for (size_t i = 0; i < pending->heap.count && i < MAX_PREFETCHED; i++)
		prefetch_heads(solver, pending->heap.entries[i].node);
}

/* Removes and returns the pending node with the least key. */
static ALWAYS_INLINE NodeNum
dijkstra_pop(Solver *solver, DijkstraQueue *pending)
{
	Assert(pending->count > 0);
	while (pending->heap.count == 0 && !pending->radix.overflowed)
		take_batch(solver, pending);
	if (RARELY(pending->radix.overflowed))
		abandon_radix_heap(solver, pending);
	pending->count--;
	return heap_pop(&pending->heap);
}

/* Initializes the priority queue, and moves solver->queue into it. */
static void
dijkstra_queue_init(Solver *solver, DijkstraQueue *pending)
{
	size_t nodes = solver->graph.nodes;
	size_t room = nodes / HEAP_DIVISOR;
	size_t used = room + (room * sizeof(NodeNum) + sizeof(DaryEntry) - 1) /
							 sizeof(DaryEntry);

	ensure_marks(solver);
	if (solver->heap == NULL)
		solver->heap = host_alloc(solver->host, nodes, sizeof(DaryEntry));
	pending->count = 0;
	pending->heap = (DaryHeap){solver->heap, solver->marks, 0};
	pending->heap_room = room;
	pending->batch = (NodeNum *) (pending->heap.entries + room);
	radix_init(&pending->radix, solver->host, pending->heap.entries + used,
			   (nodes - used) * sizeof(DaryEntry));

	while (solver->queue.count > 0)
	{
		NodeNum node = queue_pop(&solver->queue);

		host_poll(solver->host);
		solver->flags[node] &= ~PENDING;
		dijkstra_push(solver, node, pending);
	}
}
