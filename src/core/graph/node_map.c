/*
 * node_map.c
 *	  Open addressing with linear probing, over blocks of items.
 */
#include "core/graph/node_map.h"

#include <string.h>

#include "core/graph/array.h"

#define FIRST_SLOTS 64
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
grow_slots(NodeMap *table)
{
	NodeSlot *old = table->slots;
	size_t old_size = old != NULL ? table->mask + 1 : 0;
	size_t size = old != NULL ? 2 * old_size : FIRST_SLOTS;

	table->slots = array_filled(table->host, size, sizeof(NodeSlot), 0);
	table->mask = size - 1;
	for (size_t i = 0; i < old_size; i++)
	{
		host_poll(table->host);
		if (old[i].item != NULL)
			*node_map_probe(table, old[i].node) = old[i];
	}
	if (old != NULL)
		host_free(table->host, old);
}

static void *
new_item(NodeMap *table)
{
	ItemBlock *block = table->blocks;

	if (block == NULL || block->used == block->capacity)
	{
		size_t capacity = FIRST_BLOCK_ITEMS + table->count;

		capacity = capacity < MAX_BLOCK_ITEMS ? capacity : MAX_BLOCK_ITEMS;
		block = host_alloc(table->host, 1,
						   sizeof(ItemBlock) + capacity * table->item_size);
		*block = (ItemBlock){table->blocks, 0, capacity};
		table->blocks = block;
	}
	return block->items + block->used++ * table->item_size;
}

void *
node_map_add(NodeMap *table, NodeNum node)
{
	void *item = new_item(table);

	if (2 * table->count >= table->mask)
		grow_slots(table);
	*node_map_probe(table, node) = (NodeSlot){node, item};
	table->count++;
	return item;
}

void
node_map_clear(NodeMap *table)
{
	if (table->count == 0)
		return;
	table->count = 0;

	while (table->blocks->next != NULL)
	{
		ItemBlock *block = table->blocks;

		table->blocks = block->next;
		host_free(table->host, block);
	}
	table->blocks->used = 0;

	if (table->mask < FIRST_SLOTS)
		memset(table->slots, 0, FIRST_SLOTS * sizeof(NodeSlot));
	else
	{
		host_free(table->host, table->slots);
		table->slots = NULL;
		table->mask = 0;
	}
}
