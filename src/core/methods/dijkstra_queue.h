/*
 * dijkstra_queue.h
 *	  The pending nodes of Dijkstra's method, in order.  A template: see
 *	  methods.h.
 *
 * The nearest few are in a heap, which orders them exactly.  The rest wait in
 * buckets, and move to the heap in batches, for which all that their scans will
 * read can be fetched at once.
 *
 * The buckets live in the part of the heap's array that it seldom needs.  If
 * either runs out of room, the heap takes over all nodes for the rest of the
 * run.
 */

/* The heap's share of the array, while there are buckets. */
#define HEAP_SHARE 8

/* Fetching for more nodes at once would only evict the first. */
#define MAX_FETCHED 512

typedef struct Frontier
{
	size_t count;
	const Label *potentials; /* or NULL */
	Heap heap;
	size_t heap_room;
	NodeNum *batch; /* with as much room */
	Buckets buckets;
} Frontier;

static ALWAYS_INLINE HeapEntry
entry_for(const Solver *solver, const Frontier *frontier, NodeNum node)
{
	HeapEntry entry = {labels_of(solver)[node], node};

	if (frontier->potentials != NULL)
		entry.key -= frontier->potentials[node];
	return entry;
}

/* Is the node in the frontier, but not in its heap? */
static ALWAYS_INLINE bool
awaits_heap(const Solver *solver, NodeNum node)
{
	return (solver->flags[node] & PENDING) && solver->marks[node] == 0;
}

static ALWAYS_INLINE void
frontier_offer(Solver *solver, NodeNum node, void *context)
{
	Frontier *frontier = context;
	HeapEntry entry = entry_for(solver, frontier, node);
	uint32_t key = bucket_key((double) entry.key);

	frontier->count += !(solver->flags[node] & PENDING);
	solver->flags[node] |= PENDING;
	if (key > frontier->buckets.floor)
		buckets_add(&frontier->buckets, (BucketEntry){key, node});
	else if (RARELY(frontier->heap.count == frontier->heap_room &&
					solver->marks[node] == 0))
		frontier->buckets.overflowed = true;
	else
	{
		PREFETCH(&solver->graph.arcs[solver->graph.first[node]]);
		heap_offer(&frontier->heap, entry);
	}
}

/* Those of these nodes that await the heap go into it. */
static void
fill_heap(Solver *solver, Frontier *frontier, NodeList list)
{
	for (uint32_t i = 0; i < list.count; i++)
	{
		NodeNum node = list.nodes[i];

		host_poll(solver->host);
		if (awaits_heap(solver, node))
		{
			prefetch_arcs(solver, node);
			heap_offer(&frontier->heap, entry_for(solver, frontier, node));
		}
	}
}

static void
give_up_buckets(Solver *solver, Frontier *frontier)
{
	frontier->buckets.floor = UINT32_MAX;
	frontier->buckets.overflowed = false;
	frontier->heap_room = solver->graph.nodes;
	fill_heap(solver, frontier, scope(solver));
}

static void
take_batch(Solver *solver, Frontier *frontier)
{
	NodeList batch = {frontier->batch, 0};

	batch.count = buckets_take(&frontier->buckets, batch.nodes,
							   (uint32_t) frontier->heap_room);
	for (uint32_t i = 0; i < batch.count && i < MAX_FETCHED; i++)
	{
		prefetch_node(solver, batch.nodes[i]);
		PREFETCH(&solver->marks[batch.nodes[i]]);
	}
	fill_heap(solver, frontier, batch);
	for (size_t i = 0; i < frontier->heap.count && i < MAX_FETCHED; i++)
		prefetch_heads(solver, frontier->heap.entries[i].node);
}

/* The frontier must not be empty. */
static ALWAYS_INLINE NodeNum
frontier_pop(Solver *solver, Frontier *frontier)
{
	while (frontier->heap.count == 0 && !frontier->buckets.overflowed)
		take_batch(solver, frontier);
	if (RARELY(frontier->buckets.overflowed))
		give_up_buckets(solver, frontier);
	frontier->count--;
	return heap_pop(&frontier->heap);
}

/* Moves the solver's queue into the frontier. */
static void
frontier_begin(Solver *solver, Frontier *frontier, const Label *potentials)
{
	size_t nodes = solver->graph.nodes;
	size_t room = nodes / HEAP_SHARE;
	size_t used = room + (room * sizeof(NodeNum) + sizeof(HeapEntry) - 1) /
							 sizeof(HeapEntry);

	need_marks(solver);
	if (solver->heap == NULL)
		solver->heap = host_alloc(solver->host, nodes, sizeof(HeapEntry));
	frontier->count = 0;
	frontier->potentials = potentials;
	frontier->heap = (Heap){solver->heap, solver->marks, 0};
	frontier->heap_room = room;
	frontier->batch = (NodeNum *) (frontier->heap.entries + room);
	buckets_init(&frontier->buckets, solver->host,
				 frontier->heap.entries + used,
				 (nodes - used) * sizeof(HeapEntry));

	while (solver->queue.count > 0)
	{
		NodeNum node = queue_pop(&solver->queue);

		host_poll(solver->host);
		solver->flags[node] &= ~PENDING;
		frontier_offer(solver, node, frontier);
	}
}
