/*
 * id_map.h
 *	  The map between users' ids and the nodes 0, 1, 2, ... of a graph.
 *
 * The ids of one map are all integers or all byte strings.  A dense range of
 * integers is mapped by subtraction.  Other ids go through a hash table, and
 * are numbered in order of first appearance.
 */
#ifndef GRSP_ID_MAP_H
#define GRSP_ID_MAP_H

#include <string.h>

#include "core/graph/host.h"

typedef uint32_t NodeNum;

#define NO_NODE UINT32_MAX

typedef struct NodeList
{
	NodeNum *nodes;
	uint32_t count;
} NodeList;

typedef struct Id
{
	const char *bytes; /* NULL for an integer */
	int64_t value;	   /* the integer, or the number of bytes */
} Id;

typedef struct IdList
{
	Id *ids;
	uint32_t count;
} IdList;

typedef struct IdMap
{
	Host *host;
	bool strings;	/* the ids are byte strings, not integers */
	uint32_t count; /* number of nodes */

	/* While there is no hash table, node i has the id base + i. */
	uint64_t base;

	struct IdBucket *buckets;
	size_t mask;			/* number of buckets - 1 */
	int shift;				/* hash >> shift is the first bucket to try */
	union IdEntry *entries; /* each node's id */
	size_t capacity;		/* nodes that fit before the table must grow */

	/* The unused part of the newest block of string storage. */
	char *spare;
	size_t spare_bytes;
} IdMap;

static inline Id
integer_id(int64_t value)
{
	return (Id){NULL, value};
}

static inline Id
string_id(const char *bytes, size_t length)
{
	return (Id){bytes, (int64_t) length};
}

static inline bool
same_id(Id one, Id other)
{
	return one.value == other.value &&
		   (one.bytes == NULL ||
			memcmp(one.bytes, other.bytes, (size_t) one.value) == 0);
}

/* Are the ids mapped by subtraction? */
static inline bool
ids_are_range(const IdMap *map)
{
	return map->buckets == NULL;
}

extern void ids_init(IdMap *map, Host *host, bool strings);

/* Maps the "count" integers from "base" on, in a map that is still empty. */
extern void ids_set_range(IdMap *map, uint64_t base, uint32_t count);

/* Returns the id's node, adding one if the id is new. */
extern NodeNum ids_add(IdMap *map, Id id);

/* Like ids_add for up to IDS_BATCH ids, but overlaps their cache misses. */
#define IDS_BATCH 128
extern void ids_add_batch(IdMap *map, const Id *ids, int count, NodeNum *nodes);

/* Returns the id's node, or NO_NODE. */
extern NodeNum ids_find(const IdMap *map, Id id);

/* The slow path of ids_get. */
extern Id ids_get_hashed(const IdMap *map, NodeNum node);

static inline Id
ids_get(const IdMap *map, NodeNum node)
{
	if (ids_are_range(map))
		return integer_id((int64_t) (map->base + node));
	return ids_get_hashed(map, node);
}

/*
 * Orders nodes in a way that is the same for an index and for its table:
 * integer ids by value, and strings by first appearance.
 */
static inline bool
ids_before(const IdMap *map, NodeNum one, NodeNum other)
{
	if (map->strings)
		return one < other;
	return ids_get(map, one).value < ids_get(map, other).value;
}

#endif /* GRSP_ID_MAP_H */
