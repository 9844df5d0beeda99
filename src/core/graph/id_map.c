/*
 * id_map.c
 *	  The hash table behind an IdMap.
 *
 * Open addressing with linear probing over buckets of one cache line.  A
 * bucket's slots are compared without a branch, and the probe continues only
 * past a full bucket.  A large table is bound by cache misses, so ids come in
 * batches, and each level of indirection is prefetched for the whole batch.
 */
#include "core/graph/id_map.h"

#include <string.h>

#include "core/graph/array.h"

#define FIRST_BUCKETS_LOG2 4 /* a new table has 2^4 buckets */
#define BUCKET_SLOTS 5
#define MAX_IDS_PER_BUCKET 4 /* the average at which the table grows */
/* String ids are copied into blocks of up to about this many bytes. */
#define MAX_STRING_BLOCK ((size_t) 8 << 20)

typedef struct IdBucket
{
	uint64_t hashes[BUCKET_SLOTS];
	NodeNum nodes[BUCKET_SLOTS];
	uint32_t count;
} IdBucket;

typedef struct IdString
{
	uint32_t length;
	char bytes[];
} IdString;

typedef union IdEntry
{
	int64_t integer;
	const IdString *string;
} IdEntry;

/*
 * Hashes a word.  This is a bijection, so equal hashes mean equal integer ids.
 */
static inline uint64_t
mix_bits(uint64_t x)
{
	const uint64_t golden_ratio = UINT64_C(0x9E3779B97F4A7C15);

	x *= golden_ratio;
	return (x ^ (x >> 32)) * golden_ratio;
}

static inline uint64_t
load_word(const char *bytes, size_t length)
{
	uint64_t word = 0;

	memcpy(&word, bytes, length);
	return word;
}

static inline uint64_t
hash_id(Id id)
{
	size_t length = (size_t) id.value;
	uint64_t hash = mix_bits((uint64_t) id.value);
	uint64_t last = 0;

	if (id.bytes == NULL)
		return hash;

	/* Hash by words.  To avoid a loop over bytes, the last two may overlap. */
	for (size_t i = 0; i + 8 < length; i += 8)
		hash = mix_bits(hash ^ load_word(id.bytes + i, 8));
	if (length >= 8)
		last = load_word(id.bytes + length - 8, 8);
	else if (length >= 4)
		last = load_word(id.bytes, 4) ^
			   __builtin_bswap64(load_word(id.bytes + length - 4, 4));
	else
		for (size_t i = 0; i < length; i++)
			last = last << 8 | (unsigned char) id.bytes[i];
	return mix_bits(hash ^ last);
}

static inline bool
same_string(const IdString *string, Id id)
{
	size_t length = string->length;

	if (string->length != id.value)
		return false;
	if (length < 8 || length > 16)
		return memcmp(string->bytes, id.bytes, length) == 0;
	return load_word(string->bytes, 8) == load_word(id.bytes, 8) &&
		   load_word(string->bytes + length - 8, 8) ==
			   load_word(id.bytes + length - 8, 8);
}

/* Returns a mask with a bit for each used slot that holds the hash. */
static ALWAYS_INLINE unsigned
match_slots(const IdBucket *bucket, uint64_t hash)
{
	unsigned matches = 0;

#pragma GCC unroll 8
	for (int i = BUCKET_SLOTS - 1; i >= 0; i--)
		matches = 2 * matches + (bucket->hashes[i] == hash);
	return matches & ((1U << bucket->count) - 1);
}

/*
 * Returns the id's node, or NO_NODE.  For an integer id, only the hash is
 * compared.
 */
static ALWAYS_INLINE NodeNum
probe(const IdMap *map, Id id, uint64_t hash)
{
	for (size_t i = hash >> map->shift;; i = (i + 1) & map->mask)
	{
		const IdBucket *bucket = &map->buckets[i];

		for (unsigned left = match_slots(bucket, hash); left != 0;
			 left &= left - 1)
		{
			NodeNum node = bucket->nodes[__builtin_ctz(left)];

			if (id.bytes == NULL || same_string(map->entries[node].string, id))
				return node;
		}
		if (bucket->count < BUCKET_SLOTS)
			return NO_NODE;
		host_poll(map->host);
	}
}

static ALWAYS_INLINE void
insert_slot(const IdMap *map, uint64_t hash, NodeNum node)
{
	size_t i = hash >> map->shift;
	IdBucket *bucket;

	while (map->buckets[i].count == BUCKET_SLOTS)
		i = (i + 1) & map->mask;
	bucket = &map->buckets[i];
	bucket->hashes[bucket->count] = hash;
	bucket->nodes[bucket->count++] = node;
}

/*
 * Doubles the table.  A hash's high bits choose its bucket, so the old and the
 * new table are both accessed in order.
 */
static __attribute__((noinline)) void
grow_table(IdMap *map)
{
	IdBucket *old = map->buckets;
	size_t old_size = old != NULL ? map->mask + 1 : 0;
	size_t size;

	map->shift = old != NULL ? map->shift - 1 : 64 - FIRST_BUCKETS_LOG2;
	size = (size_t) 1 << (64 - map->shift);
	map->mask = size - 1;
	map->capacity = size * MAX_IDS_PER_BUCKET;
	map->buckets = array_filled(map->host, size, sizeof(IdBucket), 0);
	for (size_t i = 0; i < old_size; i++)
	{
		host_poll(map->host);
		for (uint32_t slot = 0; slot < old[i].count; slot++)
			insert_slot(map, old[i].hashes[slot], old[i].nodes[slot]);
	}
	if (old != NULL)
		host_free(map->host, old);
	map->entries = array_grow(map->host, map->entries, map->count,
							  map->capacity, sizeof(IdEntry));
}

static const IdString *
store_string(IdMap *map, Id id)
{
	size_t bytes = (sizeof(IdString) + (size_t) id.value + 3) & ~(size_t) 3;
	IdString *string;

	if (bytes > map->spare_bytes)
	{
		size_t block = map->capacity * 8;

		block = block < MAX_STRING_BLOCK ? block : MAX_STRING_BLOCK;
		map->spare_bytes = block + bytes;
		map->spare = host_alloc(map->host, map->spare_bytes, 1);
	}
	string = (IdString *) map->spare;
	map->spare += bytes;
	map->spare_bytes -= bytes;
	string->length = (uint32_t) id.value;
	memcpy(string->bytes, id.bytes, string->length);
	return string;
}

/* Returns the id's node, adding it if it is new.  The table must have room. */
static ALWAYS_INLINE NodeNum
add_hashed(IdMap *map, Id id, uint64_t hash)
{
	NodeNum node = probe(map, id, hash);

	if (node != NO_NODE)
		return node;
	if (id.bytes != NULL)
		map->entries[map->count].string = store_string(map, id);
	else
		map->entries[map->count].integer = id.value;
	insert_slot(map, hash, map->count);
	return map->count++;
}

/*
 * Adds string ids.  The first node with the same hash nearly always has the
 * same string, so those nodes are found first (an integer id makes probe
 * compare only hashes), and their strings are prefetched before any is
 * compared.
 */
static void
add_strings(IdMap *map, const Id *ids, const uint64_t *hashes, int count,
			NodeNum *nodes)
{
	const IdString *guesses[IDS_BATCH];

	for (int i = 0; i < count; i++)
	{
		nodes[i] = probe(map, integer_id(0), hashes[i]);
		if (nodes[i] != NO_NODE)
			PREFETCH(&map->entries[nodes[i]]);
	}
	for (int i = 0; i < count; i++)
	{
		guesses[i] = nodes[i] != NO_NODE ? map->entries[nodes[i]].string : NULL;
		PREFETCH(guesses[i]);
	}
	for (int i = 0; i < count; i++)
		if (guesses[i] == NULL || !same_string(guesses[i], ids[i]))
			nodes[i] = add_hashed(map, ids[i], hashes[i]);
}

void
ids_init(IdMap *map, Host *host, bool strings)
{
	*map = (IdMap){.host = host, .strings = strings};
}

void
ids_set_range(IdMap *map, uint64_t base, uint32_t count)
{
	Assert(map->count == 0 && ids_are_range(map));
	map->base = base;
	map->count = count;
}

void
ids_add_batch(IdMap *map, const Id *ids, int count, NodeNum *nodes)
{
	uint64_t hashes[IDS_BATCH];

	Assert(count <= IDS_BATCH);
	while (map->count + (size_t) count > map->capacity)
		grow_table(map);

	for (int i = 0; i < count; i++)
	{
		hashes[i] = hash_id(ids[i]);
		PREFETCH(&map->buckets[hashes[i] >> map->shift]);
	}
	if (map->strings)
		add_strings(map, ids, hashes, count, nodes);
	else
		for (int i = 0; i < count; i++)
			nodes[i] = add_hashed(map, integer_id(ids[i].value), hashes[i]);
}

NodeNum
ids_add(IdMap *map, Id id)
{
	NodeNum node;

	ids_add_batch(map, &id, 1, &node);
	return node;
}

NodeNum
ids_find(const IdMap *map, Id id)
{
	uint64_t offset = (uint64_t) id.value - map->base;

	if (map->buckets != NULL)
		return probe(map, id, hash_id(id));
	return offset < map->count ? (NodeNum) offset : NO_NODE;
}

Id
ids_get_hashed(const IdMap *map, NodeNum node)
{
	if (!map->strings)
		return integer_id(map->entries[node].integer);
	return string_id(map->entries[node].string->bytes,
					 map->entries[node].string->length);
}
