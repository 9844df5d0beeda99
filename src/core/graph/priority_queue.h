/*
 * priority_queue.h
 *	  A binary min-heap that grows as needed.
 */
#ifndef GRSP_PRIORITY_QUEUE_H
#define GRSP_PRIORITY_QUEUE_H

#include "core/graph/sum.h"

typedef struct QueueItem
{
	Sum key;			/* the least key is popped first */
	uint64_t tie_break; /* among equal keys, the least is popped first */
	/* The caller's payload. */
	union
	{
		void *pointer;
		size_t index;
	};
} QueueItem;

typedef struct PriorityQueue
{
	Host *host;
	bool floating; /* keys are Sum.real, not Sum.units */
	size_t count;
	size_t capacity;
	QueueItem *items; /* items[0] is the next to be popped */
} PriorityQueue;

static inline PriorityQueue
pqueue_empty(Host *host, bool floating)
{
	return (PriorityQueue){.host = host, .floating = floating};
}

extern void pqueue_push(PriorityQueue *queue, QueueItem item);
extern QueueItem pqueue_pop(PriorityQueue *queue);

#endif /* GRSP_PRIORITY_QUEUE_H */
