/*
 * dary_heap.h
 *	  A 4-ary heap of nodes, with decrease-key.  A template: see methods.h.
 */

#define HEAP_ARITY 4

typedef struct DaryEntry
{
	Label key;
	NodeNum node;
} DaryEntry;

typedef struct DaryHeap
{
	DaryEntry *entries;
	uint32_t *places; /* per node: its index in entries plus 1, or 0 */
	size_t count;
} DaryHeap;

/* Stores the entry at an index, and records that index for its node. */
static ALWAYS_INLINE void
heap_put(DaryHeap *heap, size_t place, DaryEntry entry)
{
	heap->entries[place] = entry;
	heap->places[entry.node] = (uint32_t) place + 1;
}

static ALWAYS_INLINE void
heap_sift_up(DaryHeap *heap, size_t place, DaryEntry entry)
{
	while (place > 0 && entry.key < heap->entries[(place - 1) / HEAP_ARITY].key)
	{
		heap_put(heap, place, heap->entries[(place - 1) / HEAP_ARITY]);
		place = (place - 1) / HEAP_ARITY;
	}
	heap_put(heap, place, entry);
}

/*
 * Removes and returns the node with the least key.  The hole at the root sinks
 * to a leaf, and the last entry is sifted up from there.  The least of four
 * children is chosen by arithmetic, to avoid unpredictable branches.
 */
static ALWAYS_INLINE NodeNum
heap_pop(DaryHeap *heap)
{
	const DaryEntry *entries = heap->entries;
	NodeNum least = entries[0].node;
	size_t count = --heap->count;
	size_t hole = 0;

	Assert(heap->places[least] == 1);
	for (size_t child = 1; child < count; child = hole * HEAP_ARITY + 1)
	{
		size_t best = child;

		if (child + HEAP_ARITY <= count)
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
heap_push(DaryHeap *heap, DaryEntry entry)
{
	uint32_t place = heap->places[entry.node];

	heap_sift_up(heap, place > 0 ? place - 1 : heap->count++, entry);
}
