/*
 * node_map.h
 *	  A hash table from nodes to items of a fixed size, for use where an array
 *	  over all the nodes would cost too much.  Items never move.
 */
#ifndef GRSP_NODE_MAP_H
#define GRSP_NODE_MAP_H

#include "core/graph/id_map.h"

typedef struct NodeSlot
{
	NodeNum node;
	void *item; /* NULL in an empty slot */
} NodeSlot;

typedef struct NodeMap
{
	Host *host;
	size_t item_size; /* in bytes; a multiple of 8 */
	size_t count;
	NodeSlot *slots;
	size_t mask;			  /* number of slots - 1 */
	struct ItemBlock *blocks; /* storage for items, newest block first */
} NodeMap;

/* Returns an empty map. */
static inline NodeMap
node_map(Host *host, size_t item_size)
{
	return (NodeMap){.host = host, .item_size = item_size};
}

/* The slot that holds the node, or the empty one where it belongs. */
static inline NodeSlot *
node_map_probe(const NodeMap *map, NodeNum node)
{
	size_t i = (node * UINT64_C(0x9E3779B97F4A7C15)) >> 32 & map->mask;

	while (map->slots[i].item != NULL && map->slots[i].node != node)
		i = (i + 1) & map->mask;
	return &map->slots[i];
}

/* The node's item, or NULL. */
static inline void *
node_map_find(const NodeMap *map, NodeNum node)
{
	return map->count > 0 ? node_map_probe(map, node)->item : NULL;
}

/* Adds a node that is not in the map, and returns its uninitialized item. */
extern void *node_map_add(NodeMap *map, NodeNum node);

/* Empties the map.  Keeps only its first block, and a table that never grew. */
extern void node_map_clear(NodeMap *map);

#endif /* GRSP_NODE_MAP_H */
