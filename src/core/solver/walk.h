/*
 * walk.h
 *	  Routes and cycles, read from a solver's parents or from a list of arcs.
 */
#ifndef GRSP_WALK_H
#define GRSP_WALK_H

#include "core/graph/total.h"
#include "core/solver/solver.h"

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

/* A walk in compact form: the index in graph->arcs of each of its arcs. */
typedef struct ArcPath
{
	NodeNum start;
	uint32_t count;
	uint32_t *arcs;
} ArcPath;

/* The step over an arc, with its distance left unset. */
extern Step step_along(const Graph *graph, NodeNum tail, const Arc *arc);

extern Total arc_path_total(const Graph *graph, Host *host, ArcPath path);

/*
 * Expands a path into "steps".  Distances are summed as in walk_cycle if the
 * path is closed, and otherwise as in walk_route.
 */
extern Walk walk_arc_path(const Graph *graph, Host *host, ArcPath path,
						  Step *steps);

/* The path to a node whose distance is finite, allocated from "host". */
extern Walk walk_route(const Solver *solver, Host *host, NodeNum target);

/* After NEGATIVE_CYCLE: the cycle, starting from its lowest node. */
extern Walk walk_cycle(const Solver *solver, Host *host);

#endif /* GRSP_WALK_H */
