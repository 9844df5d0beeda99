/*
 * metric.h
 *	  The weights of a hierarchy's arcs, for one graph.
 *
 * All sums are doubles.  Exact weights are taken in their units, and only if no
 * sum of them can reach 2^53, so they stay exact.
 */
#ifndef GRSP_METRIC_H
#define GRSP_METRIC_H

#include "core/hierarchy/hierarchy.h"

/* A distance may lose twenty of its 53 bits to cancellation. */
#define MAX_CANCELLATION 0x1p20

/*
 * The lengths of the shortest paths up and down between the ends of an upward
 * arc, among those whose inner nodes rank below both.  Infinity if there is
 * none.
 */
typedef struct ArcWeights
{
	double up;
	double down;
} ArcWeights;

typedef struct Metric
{
	const Hierarchy *hierarchy;
	ArcWeights *weights; /* one per upward arc */
	bool floating;		 /* as in Graph */
	int places;

	/*
	 * The hierarchy adds a path's weights in another order than the solver.  A
	 * distance of less than this size may have lost its digits to large weights
	 * that cancel.  Zero if sums are exact, or no weight is negative.
	 */
	double least_reliable;
} Metric;

/*
 * True if no sum of the graph's weights can overflow a double, nor be rounded
 * if the weights are exact.
 */
extern bool metric_can_hold(const Graph *graph);

/*
 * The graph must pass metric_can_hold, and each arc but a loop must join two
 * nodes that the hierarchy joins.  Returns NULL if some cycle adds up to less
 * than zero, even if only by rounding.
 */
extern Metric *metric_customize(const Hierarchy *hierarchy, const Graph *graph);
extern void metric_free(Metric *metric);

/* The distance that a sum of the metric's weights stands for. */
static inline double
metric_distance(const Metric *metric, double sum)
{
	if (metric->floating || metric->places == 0 || sum == INFINITY)
		return sum;
	return decimal_to_double((int64_t) sum, metric->places);
}

/* Unlike fmin, this is one instruction.  No sum here is ever NaN. */
static ALWAYS_INLINE double
lesser(double a, double b)
{
	return a < b ? a : b;
}

#endif /* GRSP_METRIC_H */
