/*
 * top_k.h
 *	  The k lightest of the paths or cycles that a search finds.
 */
#ifndef GRSP_TOP_K_H
#define GRSP_TOP_K_H

#include "core/graph/priority_queue.h"
#include "core/solver/walk.h"

/* The value of k, or of max_edges, that sets no limit. */
#define UNLIMITED ((uint32_t) INT32_MAX)

typedef struct TopK
{
	const Graph *graph;
	Host *host;
	uint32_t limit;		/* k, the most walks to keep */
	uint32_t longest;	/* the most arcs in any accepted walk */
	uint64_t accepted;	/* counts the walks, to break ties by age */
	PriorityQueue heap; /* of ArcPaths, with the heaviest first */

	/* Set by top_k_sort. */
	uint32_t count; /* number of walks kept */
	Step *steps;	/* room for the result of top_k_walk */
} TopK;

extern void top_k_init(TopK *top, const Graph *graph, Host *host,
					   uint32_t limit);

/* Keeps a copy of the path for as long as it is among the k lightest. */
extern void top_k_offer(TopK *top, ArcPath path, Sum total);

static inline bool
top_k_is_full(const TopK *top)
{
	return top->heap.count == top->limit;
}

/* Returns the total of the heaviest walk that is kept. */
static inline Sum
top_k_worst(const TopK *top)
{
	Assert(top->heap.count > 0);
	return sum_negate(top->heap.items[0].key, top->graph->floating);
}

/* Sorts the walks: the lightest first, and ties in the order offered. */
extern void top_k_sort(TopK *top);

/*
 * Returns the walk at an index of the sorted order.  Its steps are valid until
 * the next call.
 */
extern Walk top_k_walk(const TopK *top, uint32_t index);

#endif /* GRSP_TOP_K_H */
