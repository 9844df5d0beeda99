/*
 * landmarks.h
 *	  Choosing landmarks, and measuring the distances from and to them.
 *
 * By the triangle inequality, these bound the distance between any two nodes:
 * Goldberg and Harrelson, "Computing the shortest path: A* search meets graph
 * theory" (2005).
 */
#ifndef GRSP_LANDMARKS_H
#define GRSP_LANDMARKS_H

#include "core/stored/base.h"
#include "core/solver/solver.h"

static inline Side
slot_side(int slot)
{
	return slot < LANDMARKS ? FORWARDS : BACKWARDS;
}

/* A mark times this is a distance. */
static inline int32_t
slot_sign(int slot)
{
	return slot < LANDMARKS ? 1 : -1;
}

/* A long way is cut short at NO_PATH - 1, which keeps a bound a bound. */
static inline int32_t
to_units(double reduced_cost, double landmark_unit)
{
	double units = reduced_cost / landmark_unit;

	return units >= NO_PATH - 1 ? NO_PATH - 1 : units > 0 ? (int32_t) units : 0;
}

static inline int32_t
add_units(int32_t distance, int32_t units)
{
	if (distance >= NO_PATH)
		return NO_PATH;
	return distance + units < NO_PATH ? distance + units : NO_PATH - 1;
}

/* The solver's graph has its weights in whole units. */
static inline void
measure_from(Solver *solver, NodeNum landmark)
{
	(void) solver_solve(solver, &(Problem){.sources = {&landmark, 1}});
}

static inline int32_t
measured_distance(const Solver *solver, int slot, NodeNum node)
{
	double distance = solver_distance(solver, node);

	return slot_sign(slot) *
		   (distance == INFINITY ? NO_PATH : to_units(distance, 1));
}

/*
 * The marks of every node, with the unit and the landmarks in *traits; or NULL
 * if they would not help.  The graph's weights are costs, in Weight.real, and
 * the potentials must cover them all.  This overwrites them.
 */
extern LandmarkDistances *choose_landmarks(Graph *costs,
										   const double *potentials,
										   const Component *components,
										   BaseProperties *props);

#endif /* GRSP_LANDMARKS_H */
