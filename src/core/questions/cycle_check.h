/*
 * cycle_check.h
 *	  Whether an edge's strong component has a negative cycle.
 */
#ifndef GRSP_CYCLE_CHECK_H
#define GRSP_CYCLE_CHECK_H

#include "core/solver/solver.h"

typedef struct CycleCheck
{
	Graph *graph;
	Solver *solver;
	uint32_t *component_of;

	/* Each component's nodes, as a list that is emptied if it has no cycle. */
	NodeNum *last;	   /* per component */
	NodeNum *previous; /* per node */
	NodeNum *sources;  /* room for one component's nodes */
} CycleCheck;

/* Removes the arcs between components from the graph, which has no tags. */
extern void cycle_check_begin(CycleCheck *check, Graph *graph);

/*
 * Returns true if both ids are in one strong component that has a negative
 * cycle.  check->solver then holds the cycle.
 */
extern bool cycle_check_edge(CycleCheck *check, Id tail, Id head);

#endif /* GRSP_CYCLE_CHECK_H */
