/*
 * walk.h
 *	  Routes and cycles, read from a solver's parents.
 */
#ifndef GRSP_WALK_H
#define GRSP_WALK_H

#include "solve/solver.h"

typedef struct Step
{
	NodeNum parent;
	NodeNum node;
	double weight;
	double distance; /* from the start of the walk */
	EdgeTag tag;
} Step;

typedef struct Walk
{
	Step *steps; /* one per arc */
	uint32_t count;
} Walk;

/* The path to a node whose distance is finite.  "host" holds the steps. */
extern Walk walk_route(const Solver *solver, Host *host, NodeNum target);

/* After NEGATIVE_CYCLE: the cycle, starting from its lowest node. */
extern Walk walk_cycle(const Solver *solver, Host *host);

#endif /* GRSP_WALK_H */
