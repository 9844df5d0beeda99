/*
 * priority_queue.h
 *	  A priority queue that grows as needed.
 */
#ifndef GRSP_PRIORITY_QUEUE_H
#define GRSP_PRIORITY_QUEUE_H

#include "core/graph/sum.h"

typedef struct QueueItem
{
	Sum key;	   /* the least comes first */
	uint64_t rank; /* and of equal keys, the least of these */
	union
	{
		void *pointer;
		size_t index;
	};
} QueueItem;

typedef struct PriorityQueue
{
	Host *host;
	bool floating;
	size_t count;
	size_t capacity;
	QueueItem *items; /* a binary heap, so items[0] is the first */
} PriorityQueue;

static inline PriorityQueue
pqueue_empty(Host *host, bool floating)
{
	return (PriorityQueue){.host = host, .floating = floating};
}

extern void pqueue_push(PriorityQueue *queue, QueueItem item);
extern QueueItem pqueue_pop(PriorityQueue *queue);

#endif /* GRSP_PRIORITY_QUEUE_H */
