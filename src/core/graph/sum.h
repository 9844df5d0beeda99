/*
 * sum.h
 *	  Sums of weights, exact or floating.
 */
#ifndef GRSP_SUM_H
#define GRSP_SUM_H

#include <math.h>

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

/*
 * The running total of a cycle's or a path's weights, with its rounding error.
 *
 * A cycle may be barely negative, so floating-point weights are added with
 * Neumaier's compensation, whose error does not grow with the cycle's length.
 */

typedef struct Total
{
	Wide units;		  /* the total, if the weights are exact */
	double sum;		  /* the uncompensated total, if they are floating */
	double lost;	  /* what rounding has dropped from "sum" */
	double tolerance; /* the sum of each weight's weight_tolerance */
} Total;

static inline void
total_add(Total *total, const Graph *graph, Weight weight)
{
	if (graph->floating)
	{
		double sum = total->sum + weight.real;

		if (fabs(total->sum) >= fabs(weight.real))
			total->lost += (total->sum - sum) + weight.real;
		else
			total->lost += (weight.real - sum) + total->sum;
		total->sum = sum;
		total->tolerance += weight_tolerance(weight.real, graph->noise);
	}
	else
		total->units += weight.units;
}

/* Returns the total as the user sees it, with the compensation applied. */
static inline double
total_value(const Total *total, const Graph *graph)
{
	if (!graph->floating)
		return decimal_to_double(total->units, graph->places);
	return isinf(total->sum) ? total->sum : total->sum + total->lost;
}

/*
 * Is the total negative by more than rounding can explain?  False if it
 * overflowed.
 */
static inline bool
total_is_negative(const Total *total, const Graph *graph)
{
	if (!graph->floating)
		return total->units < 0;
	return isfinite(total->sum) &&
		   total_value(total, graph) < -total->tolerance;
}

#endif /* GRSP_SUM_H */
