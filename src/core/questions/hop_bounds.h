/*
 * hop_bounds.h
 *	  Lower bounds on the weight of a path to a target, by number of edges.
 *
 * A bound is the weight of a walk, which may repeat a negative cycle and so be
 * far below that of any simple path.  To tighten the bounds, a few nodes can be
 * made critical: no walk visits a critical node twice.  This is decremental
 * state-space relaxation (Righini and Salani, 2008).
 */
#ifndef GRSP_HOP_BOUNDS_H
#define GRSP_HOP_BOUNDS_H

#include "core/graph/array.h"
#include "core/graph/subgraph.h"
#include "core/graph/sum.h"

#define NO_LABEL SIZE_MAX
#define MAX_CRITICAL 8 /* the number of bits in a CriticalSet */

typedef uint8_t CriticalSet; /* a bit for each critical node */

/* A walk from a local node to the target. */
typedef struct HopLabel
{
	Sum weight;
	uint32_t node;
	uint32_t edges;
	CriticalSet visited; /* the critical nodes on the walk */

	/* Indexes in HopBounds.labels, or NO_LABEL. */
	size_t rest;  /* the walk after the first edge, if that is not all */
	size_t older; /* the same node's previous label */
} HopLabel;

typedef struct HopBounds
{
	Host *host;
	bool floating;
	const LocalGraph *in;
	uint32_t target;
	uint32_t max_edges;		 /* the limit on a walk's edges */
	uint64_t work;			 /* steps taken to compute the current labels */
	VECTOR(HopLabel) labels; /* sorted by number of edges */
	uint32_t critical[MAX_CRITICAL]; /* the critical nodes */
	int ncritical;

	/* Per local node. */
	size_t *newest; /* index of its newest label, or NO_LABEL */

	/*
	 * The weight of its lightest walk that has no critical node.  Only a
	 * lighter walk is of use.  This is minus infinity for a current or earlier
	 * target.
	 */
	Sum *threshold;

	CriticalSet *critical_bit; /* zero unless the node is critical */

	/*
	 * Optional, and set by the caller: the fewest edges by which a path can
	 * arrive at the node.  A walk from the node gets that many fewer edges.
	 */
	const uint32_t *edges_before;
} HopBounds;

/* Returns a value above every sum of weights, or below if "sign" is -1. */
static inline Sum
infinite_sum(int sign, bool floating)
{
	return floating ? (Sum){.real = sign * (double) INFINITY}
					: (Sum){.units = sign * ((Wide) 1 << 120)};
}

extern void hop_bounds_init(HopBounds *bounds, const LocalGraph *in,
							bool floating, Host *host);

/*
 * Computes the bounds for a new target, with no critical nodes.  Every earlier
 * target counts as removed from the graph.
 */
extern void hop_bounds_set_target(HopBounds *bounds, uint32_t target,
								  uint32_t max_edges);

/* Makes a node critical, and computes the bounds again. */
extern void hop_bounds_add_critical(HopBounds *bounds, uint32_t node);

/* Is the node the current target, or an earlier one? */
extern bool hop_bounds_was_target(const HopBounds *bounds, uint32_t node);

/*
 * Returns the node's lightest walk that has at most "edges" edges and visits
 * none of the critical nodes "avoided".  Returns NULL if there is none, and for
 * the target itself.
 */
static inline const HopLabel *
hop_bounds_get(const HopBounds *bounds, uint32_t node, uint32_t edges,
			   CriticalSet avoided)
{
	const HopLabel *labels = bounds->labels.items;
	const HopLabel *best = NULL;

	for (size_t i = bounds->newest[node]; i != NO_LABEL; i = labels[i].older)
	{
		if (labels[i].edges > edges || (labels[i].visited & avoided))
			continue;
		if (bounds->ncritical == 0)
			return &labels[i]; /* newer labels are lighter */
		if (best == NULL ||
			sum_less(labels[i].weight, best->weight, bounds->floating))
			best = &labels[i];
	}
	return best;
}

#endif /* GRSP_HOP_BOUNDS_H */
