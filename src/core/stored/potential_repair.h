/*
 * potential_repair.h
 *	  Making the potentials cover the edges that were added to a base.
 */
#ifndef GRSP_POTENTIAL_REPAIR_H
#define GRSP_POTENTIAL_REPAIR_H

#include "core/stored/view.h"

typedef enum Cover
{
	COVERED,	 /* so the visible edges have no negative cycle */
	COVER_CYCLE, /* they have one, unless it is rounding */
	COVER_UNKNOWN
} Cover;

/*
 * Has the potentials cover every visible edge.  It begins no repair after
 * "total" work, and gives each at most "each".  What it achieves for all
 * readers stays in the overlay.  On COVER_CYCLE, "cycle" has its edges.
 */
extern Cover cover_visible(Network *network, uint64_t total, uint64_t each,
						   Picks *cycle);

#endif /* GRSP_POTENTIAL_REPAIR_H */
