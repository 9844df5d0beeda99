/*
 * total.h
 *	  The running total of a cycle's weights.
 *
 * A cycle may be barely negative, so floating-point weights are added with
 * Neumaier's compensation, whose error does not grow with the cycle's length.
 */
#ifndef GRSP_TOTAL_H
#define GRSP_TOTAL_H

#include <math.h>

#include "core/graph/graph.h"

typedef struct Total
{
	Wide units;
	double sum;
	double lost;	  /* the rounding error of sum */
	double tolerance; /* for the rounding of the weights themselves */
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

static inline double
total_value(const Total *total, const Graph *graph)
{
	if (!graph->floating)
		return decimal_to_double(total->units, graph->places);
	return isinf(total->sum) ? total->sum : total->sum + total->lost;
}

/*
 * Is a cycle with this total negative beyond rounding?  A total that overflows
 * proves nothing.
 */
static inline bool
total_is_negative(const Total *total, const Graph *graph)
{
	if (!graph->floating)
		return total->units < 0;
	return isfinite(total->sum) &&
		   total_value(total, graph) < -total->tolerance;
}

#endif /* GRSP_TOTAL_H */
