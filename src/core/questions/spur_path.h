/*
 * spur_path.h
 *	  The searches of Yen's algorithm, and their heuristic.
 *
 * Each new path shares a root path with an earlier one, leaves it at the spur
 * node, and continues by a spur path.  Here paths are built backwards: the root
 * path runs from the target back to the spur node, and the spur path from there
 * back to the source.  All nodes are local nodes of the shortest-path tree.
 */
#ifndef GRSP_SPUR_PATH_H
#define GRSP_SPUR_PATH_H

#include "core/graph/priority_queue.h"
#include "core/questions/top_k.h"
#include "core/solver/solver.h"

/*
 * astar_heuristic.c: the A* heuristic for spur paths, which are searched from
 * target to source.
 *
 * An arc's cost is its reduced cost, with the distances from the source as
 * potentials.  So no cost is negative, and a path from source to target costs
 * the amount by which it is longer than the shortest.
 *
 * The shortest-path tree joins every node to the source at no cost, so the
 * heuristic starts as zero.  Under a limit on edges, the tree's path may have
 * too many, and zero is then a poor bound.  heuristic_tighten replaces it by
 * the least cost for each number of edges, which takes several times as long as
 * the tree.
 */

#define LOCAL_SOURCE 0 /* the source's local node */

typedef struct Heuristic
{
	Host *host;
	bool floating;
	uint32_t target;		  /* a local node */
	LocalGraph in;			  /* the in-arcs among the tree's nodes */
	const TreeArc *tree_arcs; /* per local node */
	Sum *distances;			  /* from the source, per local node */
	uint32_t max_edges;		  /* the limit on a path's edges */
	bool limited;			  /* could a simple path exceed max_edges? */

	/* These are used only if "limited". */
	LocalGraph out;		 /* out-arcs; once tightened, with reduced costs */
	uint32_t *min_edges; /* fewest edges from the source to each local node */
	bool tightened;
	HopBounds bounds; /* valid if "tightened" */
} Heuristic;

/* A lower bound on the cost between the source and a node. */
typedef struct HeuristicValue
{
	Sum cost;
	uint32_t edges; /* of a path with that cost */
} HeuristicValue;

/* The tree must have the source as its only root.  "target" is a local node. */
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
 * Sets *value for a node that the search has reached by "edges" edges from the
 * target.  Returns false if the source is then too many edges away.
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

/* spur_path.c */

typedef struct YenPath
{
	const struct YenPath *parent; /* the path that this one deviates from */
	uint32_t root_edges;	/* the number of arcs shared with the parent */
	uint32_t count;			/* number of arcs */
	const LocalArc *arcs[]; /* in-arcs, from the target back to the source */
} YenPath;

/*
 * The set of paths whose root path is the first root_edges arcs of "path", and
 * whose next arc is not banned.  An arc is banned if it follows that root path
 * in "path" itself, or in an ancestor of "path".
 */
typedef struct Deviation
{
	const YenPath *path; /* NULL in the first deviation, which has every path */
	uint32_t root_edges;
	uint32_t spur_node;	  /* the node at which the root path ends */
	Sum root_cost;		  /* the root path's reduced cost */
	uint64_t work_budget; /* labels allowed once overtaken; see run_astar */
} Deviation;

typedef struct SpurSearch SpurSearch;

extern SpurSearch *spur_search_create(Heuristic *heuristic);

/*
 * Bounds the cost of a deviation's paths from below, looking one arc ahead.
 * Returns false if that shows the deviation to be empty.
 */
extern bool spur_lower_bound(SpurSearch *search, const Deviation *deviation,
							 Sum *bound);

/*
 * Returns the deviation's cheapest path, or NULL if it has none.  It may also
 * suspend the search and return NULL, mainly when another in the queue
 * "deviations" may have a cheaper path.  The deviation is then put back in the
 * queue, under the bound that the search had reached.
 */
extern const YenPath *spur_find_path(SpurSearch *search, Deviation *deviation,
									 PriorityQueue *deviations);

#endif /* GRSP_SPUR_PATH_H */
