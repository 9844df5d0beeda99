/*
 * radix_heap.c
 *	  The blocks of a radix heap, and taking its lowest entries.
 */
#include "core/methods/radix_heap.h"

/*
 * From here on a bucket is split however small it is.  Taking it whole would
 * lift the floor over much that has yet to be added.
 */
#define FIRST_COARSE_BUCKET (2 * DIGIT_VALUES)

void
buckets_init(Buckets *buckets, Host *host, void *memory, size_t bytes)
{
	memset(buckets, 0, offsetof(Buckets, blocks));
	buckets->host = host;
	buckets->unused = memory;
	buckets->unused_count = bytes / sizeof(Block);
}

bool
buckets_extend(Buckets *buckets, uint32_t bucket)
{
	Block *block = buckets->recycled;

	if (block != NULL)
		buckets->recycled = block->next;
	else if (buckets->unused_count > 0)
	{
		block = buckets->unused++;
		buckets->unused_count--;
	}
	else
	{
		buckets->overflowed = true;
		return false;
	}
	block->next = buckets->sizes[bucket] > 0 ? buckets->blocks[bucket] : NULL;
	buckets->blocks[bucket] = block;
	buckets->occupied[bucket / 64] |= (uint64_t) 1 << bucket % 64;
	return true;
}

/* BUCKETS if all are empty. */
static uint32_t
lowest_bucket(const Buckets *buckets)
{
	for (uint32_t i = 0; i < BUCKETS / 64; i++)
		if (buckets->occupied[i] != 0)
			return i * 64 + __builtin_ctzll(buckets->occupied[i]);
	return BUCKETS;
}

/* The least key that the bucket can hold. */
static uint32_t
least_key(const Buckets *buckets, uint32_t bucket)
{
	uint32_t shift = bucket / DIGIT_VALUES * DIGIT_BITS;
	uint32_t prefix = buckets->floor >> shift >> DIGIT_BITS;

	return (prefix << DIGIT_BITS | bucket % DIGIT_VALUES) << shift;
}

/*
 * Empties the lowest bucket into "nodes", or if that is NULL, into lower ones.
 */
static ALWAYS_INLINE void
empty_bucket(Buckets *buckets, uint32_t bucket, NodeNum *nodes)
{
	Block *block = buckets->blocks[bucket];
	uint32_t count = (buckets->sizes[bucket] - 1) % BLOCK_ENTRIES + 1;
	uint32_t floor = least_key(buckets, bucket);

	buckets->floor = floor;
	buckets->sizes[bucket] = 0;
	buckets->occupied[bucket / 64] &= ~((uint64_t) 1 << bucket % 64);
	for (Block *next; block != NULL; block = next, count = BLOCK_ENTRIES)
	{
		host_poll(buckets->host);
		next = block->next;
		for (size_t line = 0; next != NULL && line < sizeof(Block); line += 64)
			PREFETCH((char *) next + line);
		for (uint32_t i = 0; i < count; i++)
		{
			BucketEntry entry = block->entries[i];

			if (nodes == NULL)
				buckets_add(buckets, entry);
			else
			{
				*nodes++ = entry.node;
				floor = entry.key > floor ? entry.key : floor;
			}
		}
		block->next = buckets->recycled;
		buckets->recycled = block;
	}
	buckets->floor = floor;
}

uint32_t
buckets_take(Buckets *buckets, NodeNum *nodes, uint32_t room)
{
	uint32_t count = 0;

	for (uint32_t bucket; (bucket = lowest_bucket(buckets)) < BUCKETS;)
	{
		uint32_t size = buckets->sizes[bucket];
		bool one_key = bucket < DIGIT_VALUES;

		if (count > 0 && (!one_key || count + size > BATCH_SIZE / 2))
			break;
		if (bucket >= FIRST_COARSE_BUCKET || (!one_key && size > BATCH_SIZE))
			empty_bucket(buckets, bucket, NULL);
		else if (size > room - count)
		{
			buckets->overflowed = true;
			break;
		}
		else
		{
			empty_bucket(buckets, bucket, nodes + count);
			count += size;
		}
	}
	return count;
}
