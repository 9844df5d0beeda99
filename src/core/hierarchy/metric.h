/*
 * metric.h
 *	  The weights of a hierarchy's arcs, for one graph.
 *
 * All sums are doubles.  Exact weights are taken in their units, and the tests
 * in this file tell whether a sum of them may have been rounded.
 */
#ifndef GRSP_METRIC_H
#define GRSP_METRIC_H

#include "core/hierarchy/hierarchy.h"

/* A sum of whole weights counts as exact while its size is below this. */
#define MAX_COST 0x1p50

/* No path of weights below this can overflow. */
#define MAX_SAFE_COST 0x1p960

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

/* The highest inner rank of each of those paths, or NO_RANK for an edge. */
typedef struct ArcVias
{
	Rank up;
	Rank down;
} ArcVias;

typedef struct Metric
{
	const Hierarchy *hierarchy;
	ArcWeights *weights; /* one per upward arc */
	ArcVias *vias;		 /* likewise, or NULL */
	bool floating;		 /* as in Graph */
	int places;
	double cancellation;  /* for is_reliable_distance */
	bool always_reliable; /* no distance can fail that test */
} Metric;

/*
 * Each arc of the graph but a loop must join two nodes that the hierarchy
 * joins.  Returns NULL if a path could overflow, or a shortcut fails
 * is_usable_arc.
 */
extern Metric *metric_customize(const Hierarchy *hierarchy, const Graph *graph,
								bool with_vias);

/*
 * May a shortcut have this weight?  A sum of whole weights is rounded only
 * beyond 2^53.  A path up and down has under 2 * MAX_DEPTH shortcuts, so with
 * this limit a sum that was rounded cannot fall back below MAX_COST, and pass
 * for exact.
 */
static inline bool
is_shortcut_weight(double weight)
{
	return weight > -MAX_COST / MAX_DEPTH;
}

/*
 * False if an arc with these weights shows a negative cycle, or is too light
 * for exact sums.  "rounding" is how far rounding may have moved each weight.
 */
static inline bool
is_usable_arc(double up, double down, double rounding)
{
	return up + down >= -2 * rounding && is_shortcut_weight(up) &&
		   is_shortcut_weight(down);
}

/* Is a sum of whole weights of the metric free of rounding? */
static inline bool
is_exact_distance(double distance)
{
	return fabs(distance) < MAX_COST || distance == INFINITY;
}

/*
 * May a sum of the metric's weights stand for the solver's distance?  The two
 * add a path's weights in different orders, which matters if large weights
 * cancel.  "cancellation" is the size of those, or zero if weights are whole.
 */
static inline bool
is_reliable_distance(double distance, double cancellation)
{
	return is_exact_distance(distance) &&
		   fabs(distance) >= cancellation / MAX_CANCELLATION;
}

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
