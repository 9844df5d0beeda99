/*
 * bounded_tree.h
 *	  The nodes within a limit, of distance or of charge.
 */
#ifndef GRSP_BOUNDED_TREE_H
#define GRSP_BOUNDED_TREE_H

#include "core/graph/sum.h"
#include "core/solver/solver.h"

/* The rule by which a sum of weights is compared with a user's limit. */

/*
 * Is the total above the limit by more than rounding can explain?
 *
 * An exact total is first rounded to a double, as the limit was, so that 0.3
 * equals 0.1 + 0.2.  For a floating-point total, the limit is subtracted as if
 * it were one more weight, and the difference must exceed the tolerance of them
 * all.
 */
static inline bool
total_exceeds(Total total, double limit, const Graph *graph)
{
	/*
	 * Integers add exactly up to 2^53.  The tolerance is at least the noise
	 * times the sum of the absolute weights, so it shows that no partial sum
	 * was larger.
	 */
	if (!graph->floating || isinf(limit) ||
		(graph->whole && total.tolerance < graph->noise * 0x1p53))
		return total_value(&total, graph) > limit;
	total_add(&total, graph, (Weight){.real = -limit});
	return total_value(&total, graph) > total.tolerance;
}

/* bounded_tree.c */

/* Two parallel arrays of "count" nodes.  A parent precedes its children. */
typedef struct BoundedTree
{
	uint32_t count;
	Step *steps;		/* into each node; a root's parent is NO_NODE */
	TreeArc *tree_arcs; /* each node's depth and root */
} BoundedTree;

/*
 * Runs Dijkstra's algorithm from the problem's sources, up to max_distance.
 * Returns false if that is not allowed, as with negative weights, or if it
 * reaches so much of the graph that the solver, with its arrays, is faster.
 */
extern bool radius_tree(const Graph *graph, Host *host, const Problem *problem,
						double max_distance, Tree *tree);

/* Solves a problem with no targets.  The result is valid only if SOLVED. */
extern Outcome bounded_tree_solve(Solver *solver, const Graph *graph,
								  Host *host, const Problem *problem,
								  double max_distance, BoundedTree *result);

/* range.c: the nodes that a vehicle with a battery can reach. */

typedef struct RangeQuery
{
	Method method;
	NodeNum source;
	NodeNum target;	 /* or NO_NODE, for all nodes in range */
	double charge;	 /* at the source, from zero to the capacity */
	double capacity; /* this and the charge may be infinite */
} RangeQuery;

typedef struct Range
{
	/*
	 * A step's "distance" is the charge that is left at its node.  With a
	 * target, the tree has only the path to the target, and is empty if that is
	 * out of range.
	 */
	BoundedTree tree;

	/*
	 * Did the battery run out, or fill up, on the shortest path to the target?
	 * With no target: on that to any node?
	 */
	bool constrained;
} Range;

/*
 * Finds the most charge with which each node can be reached, where an arc uses
 * its weight in charge.  The result is valid only if SOLVED.  A negative cycle
 * is an error if the source reaches it, however low the charge; with a target,
 * only if the cycle also leads to the target.
 */
extern Outcome range_solve(Solver *solver, const Graph *graph, Host *host,
						   const RangeQuery *query, Range *range);

#endif /* GRSP_BOUNDED_TREE_H */
