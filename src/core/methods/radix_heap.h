/*
 * radix_heap.h
 *	  A radix heap (Ahuja, Mehlhorn, Orlin and Tarjan, 1990) that yields nodes
 *	  in batches.  An entry moves at most once per digit of its key.
 *
 * A key has four digits of 8 bits.  No key is below the heap's "floor".  A
 * key's bucket is given by the most significant digit in which it differs from
 * the floor: by that digit's position, and by its value in the key.  Distant
 * keys thus share a bucket, which is split only when it becomes the lowest.
 *
 * There is no decrease-key: a node that improves is added again, and the caller
 * skips stale entries.  So memory is accessed sequentially.
 */
#ifndef GRSP_RADIX_HEAP_H
#define GRSP_RADIX_HEAP_H

#include <string.h>

#include "core/graph/id_map.h"

#define DIGIT_BITS 8
#define DIGIT_VALUES (1 << DIGIT_BITS)
#define BUCKETS (4 * DIGIT_VALUES)

/* A bucket of more entries than this is split, if their keys may differ. */
#define BATCH_SIZE 128

#define BLOCK_ENTRIES 31 /* makes a RadixBlock 256 bytes */

typedef struct RadixEntry
{
	uint32_t key;
	NodeNum node;
} RadixEntry;

/* A bucket is a list of blocks, of which all but the first are full. */
typedef struct RadixBlock
{
	struct RadixBlock *next;
	RadixEntry entries[BLOCK_ENTRIES];
} RadixBlock;

typedef struct RadixHeap
{
	Host *host;
	uint32_t floor;	 /* a lower bound on all keys */
	bool overflowed; /* out of room: some entries were lost */

	RadixBlock *recycled; /* a list of blocks that were emptied */
	RadixBlock *unused;	  /* an array of blocks that were never used */
	size_t unused_count;

	uint64_t occupied[BUCKETS / 64]; /* a bit per bucket with entries */
	uint32_t sizes[BUCKETS];		 /* each bucket's number of entries */
	RadixBlock *blocks[BUCKETS];	 /* first block of each occupied bucket */
} RadixHeap;

/*
 * Maps a double to a 32-bit key, such that a larger double never has a smaller
 * key.  Doubles that are close may share a key.
 */
static inline uint32_t
radix_key(double value)
{
	uint64_t bits;

	memcpy(&bits, &value, sizeof(bits));
	return (uint32_t) (bits >> 32) ^ (bits >> 63 ? UINT32_MAX : 1U << 31);
}

/* Initializes an empty heap, which takes all its blocks from "memory". */
extern void radix_init(RadixHeap *radix, Host *host, void *memory,
					   size_t bytes);

/* Gives the bucket a new first block.  False if there is none left. */
extern bool radix_extend(RadixHeap *radix, uint32_t bucket);

/*
 * Moves the nodes of the lowest entries to "nodes", raises the floor to their
 * highest key, and returns their number.  The number exceeds BATCH_SIZE only if
 * all have the same key.  Sets "overflowed" if it would exceed "room".
 */
extern uint32_t radix_take(RadixHeap *radix, NodeNum *nodes, uint32_t room);

static ALWAYS_INLINE void
radix_add(RadixHeap *radix, RadixEntry entry)
{
	uint32_t level =
		(31 - __builtin_clz((entry.key ^ radix->floor) | 1)) / DIGIT_BITS;
	uint32_t bucket =
		level * DIGIT_VALUES + (entry.key >> level * DIGIT_BITS) % DIGIT_VALUES;
	uint32_t place = radix->sizes[bucket] % BLOCK_ENTRIES;

	Assert(entry.key >= radix->floor);
	if (place == 0 && !radix_extend(radix, bucket))
		return;
	radix->blocks[bucket]->entries[place] = entry;
	radix->sizes[bucket]++;
}

#endif /* GRSP_RADIX_HEAP_H */
