/*
 * astar_heuristic.h
 *	  What steers a search for routes, which runs backwards from the target.
 *
 * An arc's slack is what it adds to the distance of its head, compared with the
 * tree of shortest paths from the source.  No slack is negative, whatever the
 * weights, and a route's slack is how much longer it is than the shortest.
 *
 * From any member the tree leads to the source with no more slack.  Under a
 * limit on edges that may be too far, and the search then gropes.  A sharpened
 * guide knows the least slack for each number of edges, which costs several
 * times as much as the tree.
 */
#ifndef GRSP_ASTAR_HEURISTIC_H
#define GRSP_ASTAR_HEURISTIC_H

#include "core/questions/hop_bounds.h"
#include "core/solver/tree.h"

#define SOURCE_MEMBER 0

typedef struct Guide
{
	Host *host;
	bool floating;
	uint32_t target;
	Links in;
	const TreeArc *tree_arcs;
	Sum *distances; /* per member */

	/* The rest is used only if some route could have too many edges. */
	bool limited;
	bool sharp;
	uint32_t max_edges;
	Links out;
	uint32_t *fewest; /* per member, edges from the source */
	Homeward ways;	  /* of least slack, once it is sharp */
} Guide;

/* The rest of a route, at best. */
typedef struct Estimate
{
	Sum slack;
	uint32_t edges; /* of a way with that slack */
} Estimate;

/* The tree has one root, the source.  The target is one of its members. */
extern void guide_init(Guide *guide, const Tree *tree, uint32_t target,
					   uint32_t max_edges);

extern void guide_sharpen(Guide *guide);

static inline Sum
guide_slack(const Guide *guide, uint32_t tail, uint32_t head, Weight weight)
{
	return sum_excess(
		sum_extend(guide->distances[tail], weight, guide->floating),
		guide->distances[head], guide->floating);
}

/* For a member so many edges from the target; false if that is too many. */
static inline bool
guide_estimate(const Guide *guide, uint32_t member, uint32_t edges,
			   Estimate *estimate)
{
	*estimate = (Estimate){.edges = guide->tree_arcs[member].depth};
	if (!guide->limited)
		return true;
	if (edges + guide->fewest[member] > guide->max_edges)
		return false;
	if (guide->sharp && member != SOURCE_MEMBER)
	{
		const Way *way =
			homeward_way(&guide->ways, member, guide->max_edges - edges, 0);

		/* There is none only if its slack has overflowed. */
		if (way != NULL)
			*estimate = (Estimate){way->weight, way->edges};
	}
	return true;
}

#endif /* GRSP_ASTAR_HEURISTIC_H */
