/*
 * node_map.c
 *	  The hash table behind a NodeMap: open addressing with linear probing.
 */
#include "core/graph/node_map.h"

#include <string.h>

#include "core/graph/array.h"

/* A table starts with this many slots, and doubles when half full. */
#define FIRST_SLOTS 64

/* Items are allocated in blocks, whose capacity grows between these limits. */
#define FIRST_BLOCK_ITEMS 32
#define MAX_BLOCK_ITEMS 1024

typedef struct ItemBlock
{
	struct ItemBlock *next;
	size_t used;
	size_t capacity;
	char items[];
} ItemBlock;

static void
grow_slots(NodeMap *map)
{
	NodeSlot *old = map->slots;
	size_t old_size = old != NULL ? map->mask + 1 : 0;
	size_t size = old != NULL ? 2 * old_size : FIRST_SLOTS;

	map->slots = array_filled(map->host, size, sizeof(NodeSlot), 0);
	map->mask = size - 1;
	for (size_t i = 0; i < old_size; i++)
	{
		host_poll(map->host);
		if (old[i].item != NULL)
			*node_map_probe(map, old[i].node) = old[i];
	}
	if (old != NULL)
		host_free(map->host, old);
}

static void *
new_item(NodeMap *map)
{
	ItemBlock *block = map->blocks;

	if (block == NULL || block->used == block->capacity)
	{
		size_t capacity = FIRST_BLOCK_ITEMS + map->count;

		capacity = capacity < MAX_BLOCK_ITEMS ? capacity : MAX_BLOCK_ITEMS;
		block = host_alloc(map->host, 1,
						   sizeof(ItemBlock) + capacity * map->item_size);
		*block = (ItemBlock){map->blocks, 0, capacity};
		map->blocks = block;
	}
	return block->items + block->used++ * map->item_size;
}

void *
node_map_add(NodeMap *map, NodeNum node)
{
	void *item = new_item(map);

	Assert(map->item_size % 8 == 0 && node_map_find(map, node) == NULL);
	if (2 * map->count >= map->mask)
		grow_slots(map);
	*node_map_probe(map, node) = (NodeSlot){node, item};
	map->count++;
	return item;
}

void
node_map_clear(NodeMap *map)
{
	if (map->count == 0)
		return;
	map->count = 0;

	while (map->blocks->next != NULL)
	{
		ItemBlock *block = map->blocks;

		map->blocks = block->next;
		host_free(map->host, block);
	}
	map->blocks->used = 0;

	if (map->mask < FIRST_SLOTS)
		memset(map->slots, 0, FIRST_SLOTS * sizeof(NodeSlot));
	else
	{
		host_free(map->host, map->slots);
		map->slots = NULL;
		map->mask = 0;
	}
}
