/*
 * priority_queue.h
 *	  A priority queue that grows as needed.
 */
#ifndef GRSP_PRIORITY_QUEUE_H
#define GRSP_PRIORITY_QUEUE_H

#include "core/graph/sum.h"

typedef struct AgendaItem
{
	Sum key;	   /* the least comes first */
	uint64_t rank; /* and of equal keys, the least of these */
	union
	{
		void *pointer;
		size_t index;
	};
} AgendaItem;

typedef struct Agenda
{
	Host *host;
	bool floating;
	size_t count;
	size_t capacity;
	AgendaItem *items; /* a binary heap, so items[0] is the first */
} Agenda;

static inline Agenda
agenda_empty(Host *host, bool floating)
{
	return (Agenda){.host = host, .floating = floating};
}

extern void agenda_push(Agenda *agenda, AgendaItem item);
extern AgendaItem agenda_pop(Agenda *agenda);

#endif /* GRSP_PRIORITY_QUEUE_H */
