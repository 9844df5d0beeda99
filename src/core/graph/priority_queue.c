/*
 * priority_queue.c
 *	  A priority queue that grows as needed.
 */
#include "core/graph/priority_queue.h"

#include "core/graph/array.h"

static inline bool
precedes(const AgendaItem *item, const AgendaItem *other, bool floating)
{
	if (floating ? item->key.real == other->key.real
				 : item->key.units == other->key.units)
		return item->rank < other->rank;
	return sum_less(item->key, other->key, floating);
}

static inline void
sift_up(Agenda *agenda, size_t hole, AgendaItem item)
{
	AgendaItem *items = agenda->items;

	while (hole > 0 &&
		   precedes(&item, &items[(hole - 1) / 2], agenda->floating))
	{
		items[hole] = items[(hole - 1) / 2];
		hole = (hole - 1) / 2;
	}
	items[hole] = item;
}

void
agenda_push(Agenda *agenda, AgendaItem item)
{
	agenda->items = room_for_one(agenda->host, agenda->items, agenda->count,
								 &agenda->capacity, sizeof(AgendaItem));
	sift_up(agenda, agenda->count++, item);
}

AgendaItem
agenda_pop(Agenda *agenda)
{
	AgendaItem *items = agenda->items;
	AgendaItem first = items[0];
	size_t count = --agenda->count;
	size_t hole = 0;

	host_poll(agenda->host);
	for (size_t child = 1; child < count; child = 2 * hole + 1)
	{
		if (child + 1 < count)
			child +=
				precedes(&items[child + 1], &items[child], agenda->floating);
		items[hole] = items[child];
		hole = child;
	}
	sift_up(agenda, hole, items[count]);
	return first;
}
