/*
 * potential_repair.h
 *	  Making the potential feasible for the edges that were added to a base.
 */
#ifndef GRSP_POTENTIAL_REPAIR_H
#define GRSP_POTENTIAL_REPAIR_H

#include "core/stored/view.h"

typedef enum Feasibility
{
	FEASIBLE,	/* so the visible edges have no negative cycle */
	INFEASIBLE, /* they have one, or rounding looks like one */
	FEASIBILITY_UNKNOWN
} Feasibility;

/*
 * Makes the view's potential feasible for every visible edge.  It begins no
 * repair after "total" work, and gives each repair at most "each".  Repairs
 * that hold for all views stay in the overlay.  On INFEASIBLE, "cycle" holds
 * the edges of the cycle; after rounding, maybe only of a walk towards one.
 */
extern Feasibility repair_potentials(View *view, uint64_t total, uint64_t each,
									 FoundEdges *cycle);

/*
 * Leaves the repair for the newest addition to the first view that sees it.
 * All the earlier additions must have been processed.
 */
extern void defer_potential_repair(Overlay *overlay);

#endif /* GRSP_POTENTIAL_REPAIR_H */
