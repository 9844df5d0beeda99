/*
 * radix_heap.h
 *	  A radix heap, which sorts nodes coarsely and as late as it can.
 *
 * A key is read as four digits.  Every key held is above "floor", and its
 * bucket is named by the first digit in which the two differ.  So distant keys
 * share a bucket, which is split only when its turn comes.
 *
 * Nothing is ever looked up or removed: a node that improves is added again,
 * and the caller skips what is stale.  Memory is thus read and written in
 * order, where a heap would miss the cache at every level.
 */
#ifndef GRSP_RADIX_HEAP_H
#define GRSP_RADIX_HEAP_H

#include <stddef.h>
#include <string.h>

#include "core/graph/id_map.h"

#define DIGIT_BITS 8
#define DIGIT_VALUES (1 << DIGIT_BITS)
#define BUCKETS (4 * DIGIT_VALUES)

/* A bucket of more entries than this is split, if their keys may differ. */
#define BATCH_SIZE 128

#define BLOCK_ENTRIES 31

typedef struct BucketEntry
{
	uint32_t key;
	NodeNum node;
} BucketEntry;

/* A bucket is a list of these, all full but the first. */
typedef struct Block
{
	struct Block *next;
	BucketEntry entries[BLOCK_ENTRIES];
} Block;

typedef struct Buckets
{
	Host *host;
	uint32_t floor;
	bool overflowed; /* they no longer yield every entry */

	Block *recycled;
	Block *unused;
	size_t unused_count;

	uint64_t occupied[BUCKETS / 64]; /* a bit for each bucket */
	uint32_t sizes[BUCKETS];
	Block *blocks[BUCKETS]; /* undefined where the size is zero */
} Buckets;

/* The leading bits of a double, in the order of the doubles. */
static inline uint32_t
bucket_key(double value)
{
	uint64_t bits;

	memcpy(&bits, &value, sizeof(bits));
	return (uint32_t) (bits >> 32) ^ (bits >> 63 ? UINT32_MAX : 1U << 31);
}

/* The buckets use "memory" and no other. */
extern void buckets_init(Buckets *buckets, Host *host, void *memory,
						 size_t bytes);

/* Gives the bucket a new first block.  False if there is none left. */
extern bool buckets_extend(Buckets *buckets, uint32_t bucket);

/*
 * Moves the nodes of the lowest entries to "nodes", raises the floor to their
 * highest key, and returns their number.  That passes BATCH_SIZE only if all
 * have one key.  If it would pass "room", the buckets have overflowed.
 */
extern uint32_t buckets_take(Buckets *buckets, NodeNum *nodes, uint32_t room);

/* The key must be above the floor. */
static ALWAYS_INLINE void
buckets_add(Buckets *buckets, BucketEntry entry)
{
	uint32_t level =
		(31 - __builtin_clz((entry.key ^ buckets->floor) | 1)) / DIGIT_BITS;
	uint32_t bucket =
		level * DIGIT_VALUES + (entry.key >> level * DIGIT_BITS) % DIGIT_VALUES;
	uint32_t place = buckets->sizes[bucket] % BLOCK_ENTRIES;

	if (place == 0 && !buckets_extend(buckets, bucket))
		return;
	buckets->blocks[bucket]->entries[place] = entry;
	buckets->sizes[bucket]++;
}

#endif /* GRSP_RADIX_HEAP_H */
