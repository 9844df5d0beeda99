/*
 * landmarks.h
 *	  Choosing landmarks, and computing the distances from and to them.
 *
 * By the triangle inequality, these give a lower bound on the distance between
 * any two nodes: Goldberg and Harrelson, "Computing the shortest path: A*
 * search meets graph theory" (2005).
 */
#ifndef GRSP_LANDMARKS_H
#define GRSP_LANDMARKS_H

#include "core/solver/solver.h"
#include "core/stored/base.h"

static inline Side
slot_side(int slot)
{
	return slot < LANDMARKS ? FORWARDS : BACKWARDS;
}

/* The value in a slot, times this, is a distance. */
static inline int32_t
slot_sign(int slot)
{
	return side_sign(slot_side(slot));
}

/*
 * Converts a reduced cost to landmark units.  It rounds down, to at most
 * NO_PATH - 1, so that a lower bound remains one.
 */
static inline int32_t
to_units(double reduced_cost, double landmark_unit)
{
	double units = reduced_cost / landmark_unit;

	return units >= NO_PATH - 1 ? NO_PATH - 1 : units > 0 ? (int32_t) units : 0;
}

/* Solves for the distances from one node. */
static inline void
measure_from(Solver *solver, NodeNum landmark)
{
	(void) solver_solve(solver, &(Problem){.sources = {&landmark, 1}});
}

/* The value for a node's slot, after measure_from that slot's landmark. */
static inline int32_t
measured_distance(const Solver *solver, int slot, NodeNum node)
{
	double distance = solver_distance(solver, node);

	return slot_sign(slot) *
		   (distance == INFINITY ? NO_PATH : to_units(distance, 1));
}

typedef struct LandmarkSelection LandmarkSelection;

/*
 * Finds the nodes that may become landmarks, and the landmark unit.  Returns
 * NULL if no strong component is large enough, or its distances are too small.
 *
 * The graph's weights are costs in Weight.real, and are overwritten.  The
 * potential must be feasible for all of them.  "whole" is as in BaseProperties.
 */
extern LandmarkSelection *landmarks_begin(Graph *costs,
										  const double *potentials,
										  const Component *components,
										  bool whole);

/*
 * Chooses the landmarks, and sets them and their unit in *props.  Returns the
 * landmark distances of every node, or NULL if the first few do not help.
 */
extern LandmarkDistances *landmarks_choose(LandmarkSelection *selection,
										   BaseProperties *props);

/*
 * As landmarks_choose, for a base that will store no distances.  It is much
 * quicker, since it spreads the landmarks by hop counts, and does not test
 * whether they help.
 */
extern void landmarks_choose_by_hops(LandmarkSelection *selection,
									 BaseProperties *props);

#endif /* GRSP_LANDMARKS_H */
