/*
 * cycle_check.h
 *	  Whether an edge's strongly connected component has a negative cycle.
 *
 * Any number of edges cost about one solve in all.
 */
#ifndef GRSP_CYCLE_CHECK_H
#define GRSP_CYCLE_CHECK_H

#include "core/solver/solver.h"

typedef struct CycleCheck
{
	Graph *graph;
	Solver *solver;
	uint32_t *component_of;
	bool *cleared;	  /* per component */
	NodeNum *members; /* in order of component */
	uint32_t *first;  /* per component, among the members */
} CycleCheck;

/*
 * Takes from the graph, which must have no tags, its arcs between components.
 */
extern void cycle_check_begin(CycleCheck *blame, Graph *graph);

/*
 * If so, the solver has the cycle.  False, too, for ids that it does not have.
 */
extern bool cycle_check_edge(CycleCheck *blame, Id tail, Id head);

#endif /* GRSP_CYCLE_CHECK_H */
