/*
 * ids.c
 *	  The hash table behind an IdMap.
 *
 * Open addressing with linear probing.  A large table is bound by cache
 * misses, so ids come in batches, and each level of memory is prefetched for
 * the whole batch before any of it is read.
 */
#include "graph/ids.h"

#include <string.h>

#include "graph/array.h"

#define FIRST_SLOTS_LOG2 6
#define MAX_STRING_BLOCK ((size_t) 8 << 20)

typedef struct __attribute__((packed, aligned(4))) IdSlot
{
	uint64_t hash;
	NodeNum node; /* NO_NODE in an empty slot */
} IdSlot;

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

/* One-to-one, so that equal hashes prove two integers equal. */
static inline uint64_t
scramble(uint64_t x)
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
	uint64_t hash = scramble((uint64_t) id.value);
	uint64_t last = 0;

	if (id.bytes == NULL)
		return hash;

	/* The last word overlaps its neighbour rather than loop over bytes. */
	for (size_t i = 0; i + 8 < length; i += 8)
		hash = scramble(hash ^ load_word(id.bytes + i, 8));
	if (length >= 8)
		last = load_word(id.bytes + length - 8, 8);
	else if (length >= 4)
		last = load_word(id.bytes, 4) ^
			   __builtin_bswap64(load_word(id.bytes + length - 4, 4));
	else
		for (size_t i = 0; i < length; i++)
			last = last << 8 | (unsigned char) id.bytes[i];
	return scramble(hash ^ last);
}

static inline bool
same_string(const IdString *string, Id id)
{
	return string->length == id.value &&
		   memcmp(string->bytes, id.bytes, string->length) == 0;
}

/* The slot that holds the id, or the empty one where it belongs. */
static ALWAYS_INLINE IdSlot *
probe(const IdMap *map, Id id, uint64_t hash)
{
	for (size_t i = hash >> map->shift;; i = (i + 1) & map->mask)
	{
		IdSlot *slot = &map->slots[i];

		if (slot->node == NO_NODE ||
			(slot->hash == hash &&
			 (id.bytes == NULL ||
			  same_string(map->entries[slot->node].string, id))))
			return slot;
		host_poll(map->host);
	}
}

/* Doubles the table.  Slots are in hash order, so this streams through both. */
static void
grow_table(IdMap *map)
{
	IdSlot *old = map->slots;
	size_t old_size = old != NULL ? map->mask + 1 : 0;
	size_t size;

	map->shift = old != NULL ? map->shift - 1 : 64 - FIRST_SLOTS_LOG2;
	size = (size_t) 1 << (64 - map->shift);
	map->mask = size - 1;
	map->capacity = size / 4 * 3;
	map->slots = array_filled(map->host, size, sizeof(IdSlot), 0xFF);
	for (size_t i = 0; i < old_size; i++)
	{
		size_t to = old[i].hash >> map->shift;

		host_poll(map->host);
		if (old[i].node == NO_NODE)
			continue;
		while (map->slots[to].node != NO_NODE)
			to = (to + 1) & map->mask;
		map->slots[to] = old[i];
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

static ALWAYS_INLINE NodeNum
add_hashed(IdMap *map, Id id, uint64_t hash)
{
	IdSlot *slot = probe(map, id, hash);

	if (slot->node == NO_NODE)
	{
		if (id.bytes != NULL)
			map->entries[map->count].string = store_string(map, id);
		else
			map->entries[map->count].integer = id.value;
		slot->hash = hash;
		slot->node = map->count++;
	}
	return slot->node;
}

void
ids_init(IdMap *map, Host *host, bool strings)
{
	*map = (IdMap){.host = host, .strings = strings};
}

void
ids_set_range(IdMap *map, uint64_t base, uint32_t count)
{
	map->base = base;
	map->count = count;
}

void
ids_add_batch(IdMap *map, const Id *ids, int count, NodeNum *nodes)
{
	uint64_t hashes[IDS_BATCH];

	while (map->count + (size_t) count > map->capacity)
		grow_table(map);

	for (int i = 0; i < count; i++)
	{
		hashes[i] = hash_id(ids[i]);
		PREFETCH(&map->slots[hashes[i] >> map->shift]);
	}
	if (map->strings)
	{
		/* Guess each node from its hash alone, to fetch its string early. */
		for (int i = 0; i < count; i++)
		{
			nodes[i] = probe(map, integer_id(0), hashes[i])->node;
			if (nodes[i] != NO_NODE)
				PREFETCH(&map->entries[nodes[i]]);
		}
		for (int i = 0; i < count; i++)
			if (nodes[i] != NO_NODE)
				PREFETCH(map->entries[nodes[i]].string);
	}
	for (int i = 0; i < count; i++)
		nodes[i] = add_hashed(map, ids[i], hashes[i]);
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

	if (map->slots != NULL)
		return probe(map, id, hash_id(id))->node;
	return offset < map->count ? (NodeNum) offset : NO_NODE;
}

Id
ids_get(const IdMap *map, NodeNum node)
{
	if (map->slots == NULL)
		return integer_id((int64_t) (map->base + node));
	if (!map->strings)
		return integer_id(map->entries[node].integer);
	return string_id(map->entries[node].string->bytes,
					 map->entries[node].string->length);
}
