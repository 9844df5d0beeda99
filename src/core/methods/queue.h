/*
 * queue.h
 *	  A double-ended queue of nodes in a ring buffer.  A node is queued at
 *	  most once, so a ring with room for every node cannot overflow.
 */
#ifndef GRSP_QUEUE_H
#define GRSP_QUEUE_H

#include "core/graph/id_map.h"

typedef struct Queue
{
	NodeNum *ring;
	size_t capacity;
	size_t front; /* index in "ring" of the first node */
	size_t count;
} Queue;

/* Returns the address of the i'th element, counting from 0 at the front. */
static inline NodeNum *
queue_at(const Queue *queue, size_t i)
{
	i += queue->front;
	return &queue->ring[i < queue->capacity ? i : i - queue->capacity];
}

static inline void
queue_push(Queue *queue, NodeNum node)
{
	Assert(queue->count < queue->capacity);
	*queue_at(queue, queue->count) = node;
	queue->count++;
}

static inline void
queue_push_front(Queue *queue, NodeNum node)
{
	queue->front = (queue->front > 0 ? queue->front : queue->capacity) - 1;
	queue->ring[queue->front] = node;
	queue->count++;
}

static inline NodeNum
queue_pop(Queue *queue)
{
	NodeNum node = queue->ring[queue->front];

	Assert(queue->count > 0);
	queue->front = queue->front + 1 < queue->capacity ? queue->front + 1 : 0;
	queue->count--;
	return node;
}

#endif /* GRSP_QUEUE_H */
