/*
 * walk.h
 *	  Routes and cycles, read from a solver's parents or from a list of arcs.
 */
#ifndef GRSP_WALK_H
#define GRSP_WALK_H

#include "core/graph/total.h"
#include "core/solver/solver.h"

/*
 * One arc of a walk, from "parent" to "node", with weights as the user sees
 * them.
 */
typedef struct Step
{
	NodeNum parent;
	NodeNum node;
	double weight;
	double distance; /* from the start of the walk to "node" */
	EdgeTag tag;
} Step;

typedef struct Walk
{
	Step *steps; /* one per arc */
	uint32_t count;
} Walk;

/* A walk in compact form: the index in graph->arcs of each of its arcs. */
typedef struct ArcPath
{
	NodeNum start;
	uint32_t count;
	uint32_t *arcs;
} ArcPath;

/* Returns the step along an arc, with a distance of zero. */
extern Step step_along(const Graph *graph, NodeNum tail, const Arc *arc);

extern Total arc_path_total(const Graph *graph, Host *host, ArcPath path);

/*
 * Expands a path into "steps", which must have room for it.  Floating-point
 * distances are compensated sums (see total.h) if the path is a cycle, and
 * otherwise plain sums, like the solver's labels.
 */
extern Walk walk_arc_path(const Graph *graph, Host *host, ArcPath path,
						  Step *steps);

/* Returns the shortest path to a node whose distance is finite. */
extern Walk walk_route(const Solver *solver, Host *host, NodeNum target);

/* After NEGATIVE_CYCLE, returns the cycle, starting from its lowest id. */
extern Walk walk_cycle(const Solver *solver, Host *host);

#endif /* GRSP_WALK_H */
