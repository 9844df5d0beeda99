/*
 * radix_heap.c
 *	  The blocks of a radix heap, and taking its lowest entries.
 */
#include "core/methods/radix_heap.h"

/*
 * The first bucket for keys that differ from the floor above their two low
 * digits.  Such a bucket is always split, since taking it whole would raise the
 * floor above many keys that have yet to be added.
 */
#define FIRST_COARSE_BUCKET (2 * DIGIT_VALUES)

void
radix_init(RadixHeap *radix, Host *host, void *memory, size_t bytes)
{
	memset(radix, 0, offsetof(RadixHeap, blocks));
	radix->host = host;
	radix->unused = memory;
	radix->unused_count = bytes / sizeof(RadixBlock);
}

bool
radix_extend(RadixHeap *radix, uint32_t bucket)
{
	RadixBlock *block = radix->recycled;

	if (block != NULL)
		radix->recycled = block->next;
	else if (radix->unused_count > 0)
	{
		block = radix->unused++;
		radix->unused_count--;
	}
	else
	{
		radix->overflowed = true;
		return false;
	}
	block->next = radix->sizes[bucket] > 0 ? radix->blocks[bucket] : NULL;
	radix->blocks[bucket] = block;
	radix->occupied[bucket / 64] |= (uint64_t) 1 << bucket % 64;
	return true;
}

/* Returns the lowest bucket that has entries, or BUCKETS if there is none. */
static uint32_t
lowest_bucket(const RadixHeap *radix)
{
	for (uint32_t i = 0; i < BUCKETS / 64; i++)
		if (radix->occupied[i] != 0)
			return i * 64 + __builtin_ctzll(radix->occupied[i]);
	return BUCKETS;
}

/* Returns the least key that the bucket can hold. */
static uint32_t
least_key(const RadixHeap *radix, uint32_t bucket)
{
	uint32_t shift = bucket / DIGIT_VALUES * DIGIT_BITS;
	uint32_t prefix = radix->floor >> shift >> DIGIT_BITS;

	return (prefix << DIGIT_BITS | bucket % DIGIT_VALUES) << shift;
}

/*
 * Empties the lowest bucket, and raises the floor.  Stores the entries' nodes
 * in "nodes", or if that is NULL, splits the bucket: its entries go to lower
 * ones.
 */
static ALWAYS_INLINE void
empty_bucket(RadixHeap *radix, uint32_t bucket, NodeNum *nodes)
{
	RadixBlock *block = radix->blocks[bucket];
	uint32_t count = (radix->sizes[bucket] - 1) % BLOCK_ENTRIES + 1;
	uint32_t floor = least_key(radix, bucket);

	radix->floor = floor;
	radix->sizes[bucket] = 0;
	radix->occupied[bucket / 64] &= ~((uint64_t) 1 << bucket % 64);
	for (RadixBlock *next; block != NULL; block = next, count = BLOCK_ENTRIES)
	{
		host_poll(radix->host);
		next = block->next;
		for (size_t line = 0; next != NULL && line < sizeof(RadixBlock);
			 line += 64)
			PREFETCH((char *) next + line);
		for (uint32_t i = 0; i < count; i++)
		{
			RadixEntry entry = block->entries[i];

			if (nodes == NULL)
				radix_add(radix, entry);
			else
			{
				*nodes++ = entry.node;
				floor = entry.key > floor ? entry.key : floor;
			}
		}
		block->next = radix->recycled;
		radix->recycled = block;
	}
	radix->floor = floor;
}

uint32_t
radix_take(RadixHeap *radix, NodeNum *nodes, uint32_t room)
{
	uint32_t count = 0;

	for (uint32_t bucket; (bucket = lowest_bucket(radix)) < BUCKETS;)
	{
		uint32_t size = radix->sizes[bucket];
		bool one_key = bucket < DIGIT_VALUES;

		if (count > 0 && (!one_key || count + size > BATCH_SIZE / 2))
			break;
		if (bucket >= FIRST_COARSE_BUCKET || (!one_key && size > BATCH_SIZE))
			empty_bucket(radix, bucket, NULL);
		else if (size > room - count)
		{
			radix->overflowed = true;
			break;
		}
		else
		{
			empty_bucket(radix, bucket, nodes + count);
			count += size;
		}
	}
	return count;
}
