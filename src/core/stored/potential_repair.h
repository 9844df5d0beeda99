/*
 * potential_repair.h
 *	  Making the potentials cover the edges that were added to a base.
 */
#ifndef GRSP_POTENTIAL_REPAIR_H
#define GRSP_POTENTIAL_REPAIR_H

#include "core/stored/view.h"

typedef enum Feasibility
{
	FEASIBLE,	/* so the visible edges have no negative cycle */
	INFEASIBLE, /* they have one, unless it is rounding */
	FEASIBILITY_UNKNOWN
} Feasibility;

/*
 * Has the potentials cover every visible edge.  It begins no repair after
 * "total" work, and gives each at most "each".  What it achieves for all
 * readers stays in the overlay.  On INFEASIBLE, "cycle" has its edges.
 */
extern Feasibility repair_potentials(View *view, uint64_t total, uint64_t each,
									 FoundEdges *cycle);

#endif /* GRSP_POTENTIAL_REPAIR_H */
