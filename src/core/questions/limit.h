/*
 * limit.h
 *	  The one rule by which a sum of weights is compared with a user's limit.
 */
#ifndef GRSP_LIMIT_H
#define GRSP_LIMIT_H

#include "core/graph/total.h"

/*
 * Is the total above the limit by more than rounding can explain?
 *
 * An exact total is first rounded to a double, as the limit was, so that 0.3
 * equals 0.1 + 0.2.  A floating-point total has the tolerance of a cycle that
 * returns by an edge of weight -limit, unless all its sums are exact.
 */
static inline bool
total_exceeds(Total total, double limit, const Graph *graph)
{
	/* Whole numbers add exactly up to 2^53; the tolerance bounds their size. */
	if (!graph->floating || isinf(limit) ||
		(graph->whole && total.tolerance < graph->noise * 0x1p53))
		return total_value(&total, graph) > limit;
	total_add(&total, graph, (Weight){.real = -limit});
	return total_value(&total, graph) > total.tolerance;
}

#endif /* GRSP_LIMIT_H */
