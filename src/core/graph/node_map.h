/*
 * node_map.h
 *	  An item for each of a few nodes, in memory that follows their number and
 *	  not the size of the graph.  Items never move.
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
	size_t item_size; /* a multiple of 8 */
	size_t count;
	NodeSlot *slots;
	size_t mask;			  /* number of slots - 1 */
	struct ItemBlock *blocks; /* the newest first */
} NodeMap;

static inline NodeMap
node_map(Host *host, size_t item_size)
{
	return (NodeMap){.host = host, .item_size = item_size};
}

/* The slot that holds the node, or the empty one where it belongs. */
static inline NodeSlot *
node_map_probe(const NodeMap *table, NodeNum node)
{
	size_t i = (node * UINT64_C(0x9E3779B97F4A7C15)) >> 32 & table->mask;

	while (table->slots[i].item != NULL && table->slots[i].node != node)
		i = (i + 1) & table->mask;
	return &table->slots[i];
}

/* The node's item, or NULL. */
static inline void *
node_map_find(const NodeMap *table, NodeNum node)
{
	return table->count > 0 ? node_map_probe(table, node)->item : NULL;
}

/* An uninitialised item for a node that has none. */
extern void *node_map_add(NodeMap *table, NodeNum node);

/* Empties the table, and frees all but a little of its memory. */
extern void node_map_clear(NodeMap *table);

#endif /* GRSP_NODE_MAP_H */
