/*
 * total.h
 *	  The running total of a cycle's or a path's weights, with its rounding
 *	  error.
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

#endif /* GRSP_TOTAL_H */
