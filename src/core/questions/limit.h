/*
 * limit.h
 *	  The rule by which a sum of weights is compared with a user's limit.
 */
#ifndef GRSP_LIMIT_H
#define GRSP_LIMIT_H

#include "core/graph/total.h"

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

#endif /* GRSP_LIMIT_H */
