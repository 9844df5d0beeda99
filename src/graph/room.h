/*
 * room.h
 *	  Arrays that grow an item at a time.
 */
#ifndef GRSP_ROOM_H
#define GRSP_ROOM_H

#include "graph/array.h"

/* The array, moved if need be, with room for an item after the first "count".
 */
static inline void *
room_for_one(Host *host, void *items, size_t count, size_t *capacity,
			 size_t size)
{
	if (RARELY(count == *capacity))
	{
		*capacity = 2 * count + 16;
		return array_grow(host, items, count, *capacity, size);
	}
	return items;
}

#endif /* GRSP_ROOM_H */
