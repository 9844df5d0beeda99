/*
 * potentials.h
 *	  Potentials, which make every cost non-negative.
 *
 * A potential p covers an edge if p(head) <= p(tail) + cost.  Edges that are
 * all covered have no negative cycle, and Dijkstra's method can search them by
 * their reduced costs, cost + p(tail) - p(head).
 */
#ifndef GRSP_POTENTIALS_H
#define GRSP_POTENTIALS_H

#include <math.h>

#include "core/stored/base.h"

/*
 * The share of a weight that may be lost to the rounding of a potential.  It
 * is well within the share beyond which a cycle is always reported.
 */
#define POTENTIAL_TOLERANCE 1e-10

/*
 * The highest potential of a head that covers the edge.
 *
 * With floating point an edge gets some slack, so that a cycle which is zero
 * but for rounding can be covered.  The slack is always small beside the
 * edge's own weight, and beyond it the sum is rounded down.  So large
 * potentials may leave a harmless edge uncovered, but never hide a cycle.
 */
static inline double
potential_limit(const BaseProperties *props, double tail, double cost)
{
	double slack = 0;
	double sum = tail + cost;

	if (is_whole(cost) && is_whole(tail) && props->rounding_slack == 0 &&
		fabs(sum) < 0x1p53)
		return sum;

	if (props->floating)
		slack = weight_tolerance(cost, props->noise) +
				fmin(props->rounding_slack + 2 * DBL_EPSILON * fabs(tail),
					 POTENTIAL_TOLERANCE * fabs(cost));
	cost += slack;
	sum = tail + cost;

	/* Knuth's two-sum gives what the rounding has added. */
	if ((tail - (sum - (sum - tail))) + (cost - (sum - tail)) < 0)
		return nextafter(sum, -INFINITY);
	return sum;
}

/* Is the row of this arc still alive? */
typedef bool (*ArcTest)(void *context, uint32_t arc);

/*
 * Finds potentials that cover all the arcs but a few, and sets the traits that
 * go with them.  The graph's weights are costs, in Weight.real.  False if that
 * takes too long, or there are too many negative cycles.
 */
extern bool find_potentials(const Graph *costs, BaseProperties *props,
							ArcTest is_alive, void *context,
							double *potentials);

#endif /* GRSP_POTENTIALS_H */
