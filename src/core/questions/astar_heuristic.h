/*
 * astar_heuristic.h
 *	  The A* heuristic for spur paths, which are searched from target to source.
 *
 * Costs are reduced by the distances from the source.  So no cost is negative,
 * and a path costs the amount by which it is longer than the shortest.
 *
 * The shortest-path tree joins every node to the source at no cost, so the
 * heuristic starts as zero.  Under a limit on edges the tree's path may be too
 * long, and zero is then a poor bound.  The heuristic can be tightened to the
 * least cost for each number of edges, at several times the price of the tree.
 */
#ifndef GRSP_ASTAR_HEURISTIC_H
#define GRSP_ASTAR_HEURISTIC_H

#include "core/questions/hop_bounds.h"
#include "core/solver/tree.h"

#define LOCAL_SOURCE 0 /* the root of the tree */

typedef struct Heuristic
{
	Host *host;
	bool floating;
	uint32_t target;
	LocalGraph in;
	const TreeArc *tree_arcs;
	Sum *distances; /* per local node */
	uint32_t max_edges;
	bool limited; /* could a simple path exceed max_edges? */

	/* These are used only if "limited". */
	LocalGraph out;
	uint32_t *min_edges; /* from the source to each local node */
	bool tightened;
	HopBounds bounds; /* valid if "tightened" */
} Heuristic;

/* A lower bound on the cost between the source and a node. */
typedef struct HeuristicValue
{
	Sum cost;
	uint32_t edges; /* of a path with that cost */
} HeuristicValue;

/* The tree's only root is the source.  "target" is a local node. */
extern void heuristic_init(Heuristic *heuristic, const Tree *tree,
						   uint32_t target, uint32_t max_edges);

extern void heuristic_tighten(Heuristic *heuristic);

static inline Sum
heuristic_reduced_cost(const Heuristic *heuristic, uint32_t tail, uint32_t head,
					   Weight weight)
{
	return sum_excess(
		sum_extend(heuristic->distances[tail], weight, heuristic->floating),
		heuristic->distances[head], heuristic->floating);
}

/*
 * Evaluates a node that the search has reached in "edges" edges.  Returns false
 * if the source cannot be reached from there within the limit.
 */
static inline bool
heuristic_evaluate(const Heuristic *heuristic, uint32_t node, uint32_t edges,
				   HeuristicValue *value)
{
	*value = (HeuristicValue){.edges = heuristic->tree_arcs[node].depth};
	if (!heuristic->limited)
		return true;
	if (edges + heuristic->min_edges[node] > heuristic->max_edges)
		return false;
	if (heuristic->tightened)
	{
		const HopLabel *label = hop_bounds_get(&heuristic->bounds, node,
											   heuristic->max_edges - edges, 0);

		/* Only the source, or a node whose cost overflows, has no label. */
		if (label != NULL)
			*value = (HeuristicValue){label->weight, label->edges};
	}
	return true;
}

#endif /* GRSP_ASTAR_HEURISTIC_H */
