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
	uint32_t *component_of; /* per node: its strong component */

	/*
	 * A linked list of each component's nodes.  It is emptied once the
	 * component is found to have no negative cycle, so that none is solved
	 * twice.
	 */
	NodeNum *last;	   /* per component: the head of its list */
	NodeNum *previous; /* per node: the following one in the list */
	NodeNum *sources;  /* room for one component's nodes */
} CycleCheck;

/*
 * Prepares for cycle_check_edge.  This modifies the graph, by removing the arcs
 * between components.  The graph must have no tags.
 */
extern void cycle_check_begin(CycleCheck *check, Graph *graph);

/*
 * Returns true if both ids are in one strong component that has a negative
 * cycle.  check->solver then holds the cycle.
 */
extern bool cycle_check_edge(CycleCheck *check, Id tail, Id head);

#endif /* GRSP_CYCLE_CHECK_H */
