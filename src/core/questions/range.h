/*
 * range.h
 *	  The nodes that a vehicle with a battery can reach.
 */
#ifndef GRSP_RANGE_H
#define GRSP_RANGE_H

#include "core/questions/bounded_tree.h"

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

#endif /* GRSP_RANGE_H */
