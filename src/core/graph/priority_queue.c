/*
 * priority_queue.c
 *	  A binary min-heap that grows as needed.
 */
#include "core/graph/priority_queue.h"

#include "core/graph/array.h"

static inline bool
precedes(const QueueItem *item, const QueueItem *other, bool floating)
{
	if (floating ? item->key.real == other->key.real
				 : item->key.units == other->key.units)
		return item->tie_break < other->tie_break;
	return sum_less(item->key, other->key, floating);
}

static inline void
sift_up(PriorityQueue *queue, size_t hole, QueueItem item)
{
	QueueItem *items = queue->items;

	while (hole > 0 && precedes(&item, &items[(hole - 1) / 2], queue->floating))
	{
		items[hole] = items[(hole - 1) / 2];
		hole = (hole - 1) / 2;
	}
	items[hole] = item;
}

void
pqueue_push(PriorityQueue *queue, QueueItem item)
{
	queue->items = array_reserve_one(queue->host, queue->items, queue->count,
									 &queue->capacity, sizeof(QueueItem));
	sift_up(queue, queue->count++, item);
}

/* Moves the hole down to a leaf, and then sifts the last item up (Floyd). */
QueueItem
pqueue_pop(PriorityQueue *queue)
{
	QueueItem *items = queue->items;
	QueueItem first = items[0];
	size_t count = --queue->count;
	size_t hole = 0;

	Assert(count < queue->capacity); /* the queue was not empty */
	host_poll(queue->host);
	for (size_t child = 1; child < count; child = 2 * hole + 1)
	{
		if (child + 1 < count)
			child +=
				precedes(&items[child + 1], &items[child], queue->floating);
		items[hole] = items[child];
		hole = child;
	}
	sift_up(queue, hole, items[count]);
	return first;
}
