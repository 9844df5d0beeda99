/*
 * range.h
 *	  The nodes that a traveller with a battery can reach.
 */
#ifndef GRSP_RANGE_H
#define GRSP_RANGE_H

#include "core/questions/bounded_tree.h"

typedef struct RangeQuery
{
	Method method;
	NodeNum source;
	NodeNum target;	 /* or NO_NODE */
	double charge;	 /* at the source, from zero to the capacity */
	double capacity; /* either may be infinite */
} RangeQuery;

typedef struct Range
{
	/*
	 * A step's "distance" is the charge that is left at its node.  With a
	 * target, the tree has only the way there, or nothing.
	 */
	BoundedTree tree;

	/* Did the battery run out, or fill up, on a shortest path to the target? */
	bool constrained;
} Range;

/*
 * The result is valid only if SOLVED.  A negative cycle is an error if the
 * source reaches it, whatever the charge, and it leads to the target, if any.
 */
extern Outcome range_solve(Solver *solver, const Graph *graph, Host *host,
						   const RangeQuery *query, Range *range);

#endif /* GRSP_RANGE_H */
