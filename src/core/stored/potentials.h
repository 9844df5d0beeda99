/*
 * potentials.h
 *	  What a new base gets for each node: a potential, and its reachability.
 *
 * A potential p is feasible for an edge if p(head) <= p(tail) + cost.  Edges
 * with a common feasible potential have no negative cycle, and Dijkstra's
 * algorithm can search them by their reduced costs, cost + p(tail) - p(head).
 */
#ifndef GRSP_POTENTIALS_H
#define GRSP_POTENTIALS_H

#include <math.h>

#include "core/stored/base.h"

/* potentials.c */

/*
 * The fraction of a weight that may be lost to the rounding of a potential.  It
 * is well below the fraction at which a negative cycle is always reported.
 */
#define POTENTIAL_TOLERANCE 1e-10

/*
 * The highest potential of an edge's head that is feasible, given its tail's.
 *
 * With floating point an edge gets some slack, so that a cycle which is zero
 * but for rounding has a feasible potential.  The slack is always small beside
 * the edge's own weight, and the sum is rounded down.  So large potentials may
 * make a harmless edge infeasible, but never hide a cycle.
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

	/* Knuth's two-sum gives the rounding error of the sum. */
	if ((tail - (sum - (sum - tail))) + (cost - (sum - tail)) < 0)
		return nextafter(sum, -INFINITY);
	return sum;
}

/* Is the row of this arc still alive? */
typedef bool (*ArcTest)(void *context, uint32_t arc);

/*
 * Finds a potential that is feasible for all but a few arcs, and sets
 * lowest_potential and rounding_slack in *props.  The graph's weights are costs
 * in Weight.real.  False if that takes too long, or there are too many negative
 * cycles.
 */
extern bool find_potentials(const Graph *costs, BaseProperties *props,
							ArcTest is_alive, void *context,
							double *potentials);

/*
 * reachability.c: the components of a new base, which prove many targets
 * unreachable.
 */

/* Fills in each node's Component.  Returns the number of strong components. */
extern uint32_t find_components(const Graph *graph, Component *components);

#endif /* GRSP_POTENTIALS_H */
