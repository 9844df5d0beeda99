/*
 * top_k.h
 *	  The lightest of the routes or cycles that a search finds, in order.
 */
#ifndef GRSP_TOP_K_H
#define GRSP_TOP_K_H

#include "core/graph/priority_queue.h"
#include "core/solver/walk.h"

/* For a limit on a number of walks or of edges. */
#define UNLIMITED ((uint32_t) INT32_MAX)

typedef struct TopK
{
	const Graph *graph;
	Host *host;
	uint32_t limit;
	uint32_t longest; /* the most arcs in any walk */
	uint64_t offered;
	PriorityQueue kept; /* by negated total, so that the worst is at hand */

	/* After top_k_sort. */
	uint32_t count;
	Step *steps;
} TopK;

extern void top_k_init(TopK *top, const Graph *graph, Host *host,
					   uint32_t limit);

/* Keeps a copy of the trail, until "limit" others are better. */
extern void top_k_offer(TopK *top, ArcPath trail, Sum total);

static inline bool
top_k_is_full(const TopK *top)
{
	return top->kept.count == top->limit;
}

/* The total of the worst that is kept.  There must be one. */
static inline Sum
top_k_worst(const TopK *top)
{
	return sum_negate(top->kept.items[0].key, top->graph->floating);
}

/* Sorts the walks: the lightest first, and ties in the order offered. */
extern void top_k_sort(TopK *top);

/* The walk at a place below ranking->count.  It lasts until the next call. */
extern Walk top_k_walk(const TopK *top, uint32_t place);

#endif /* GRSP_TOP_K_H */
