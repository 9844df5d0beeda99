/*
 * sum.h
 *	  Sums of weights, for code that handles exact and floating-point graphs.
 */
#ifndef GRSP_SUM_H
#define GRSP_SUM_H

#include "core/graph/graph.h"

/*
 * Graph.floating says which member is in use, and the functions below take it
 * as an argument.  {0} is zero in both members.
 */
typedef union Sum
{
	Wide units;
	double real;
} Sum;

static ALWAYS_INLINE Sum
sum_extend(Sum sum, Weight weight, bool floating)
{
	if (floating)
		sum.real += weight.real;
	else
		sum.units += weight.units;
	return sum;
}

static ALWAYS_INLINE Sum
sum_add(Sum sum, Sum other, bool floating)
{
	if (floating)
		sum.real += other.real;
	else
		sum.units += other.units;
	return sum;
}

static ALWAYS_INLINE Sum
sum_negate(Sum sum, bool floating)
{
	return floating ? (Sum){.real = -sum.real} : (Sum){.units = -sum.units};
}

static ALWAYS_INLINE bool
sum_less(Sum sum, Sum other, bool floating)
{
	return floating ? sum.real < other.real : sum.units < other.units;
}

/* Returns max(sum - other, 0). */
static ALWAYS_INLINE Sum
sum_excess(Sum sum, Sum other, bool floating)
{
	if (!sum_less(other, sum, floating))
		return (Sum){0};
	return sum_add(sum, sum_negate(other, floating), floating);
}

/* Converts a sum of the graph's weights to the number that the user sees. */
static inline double
sum_value(Sum sum, const Graph *graph)
{
	return graph->floating ? sum.real
						   : decimal_to_double(sum.units, graph->places);
}

#endif /* GRSP_SUM_H */
