/*
 * dary_heap.h
 *	  A four-way heap of nodes.  A template: see methods.h.
 */

#define HEAP_WAYS 4

typedef struct HeapEntry
{
	Label key;
	NodeNum node;
} HeapEntry;

typedef struct Heap
{
	HeapEntry *entries;
	uint32_t *places; /* per node, counting from 1; or 0 */
	size_t count;
} Heap;

static ALWAYS_INLINE void
heap_put(Heap *heap, size_t place, HeapEntry entry)
{
	heap->entries[place] = entry;
	heap->places[entry.node] = (uint32_t) place + 1;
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

/* Adds the node, or lowers its key. */
static ALWAYS_INLINE void
heap_offer(Heap *heap, HeapEntry entry)
{
	uint32_t place = heap->places[entry.node];

	heap_sift_up(heap, place > 0 ? place - 1 : heap->count++, entry);
}
