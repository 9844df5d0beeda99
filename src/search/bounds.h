/*
 * bounds.h
 *	  Lower bounds on reduced distances, from the landmarks.
 */
#ifndef GRSP_BOUNDS_H
#define GRSP_BOUNDS_H

#include "search/network.h"

/* The reduced costs of the node's edges may have fallen, or it has a new one.
 */
extern void bounds_note_cheaper(Overlay *overlay, NodeNum node);

/*
 * Brings the marks up to date with the overlay, whose additions must all have
 * been examined.  A lane that needs more work than is allowed stops being
 * sound.
 */
extern void bounds_repair(Network *network, uint64_t allowance);

/*
 * After bounds_repair, measures anew up to so many of the lanes that are not
 * sound, best for this pair first.  Each costs a solve of the whole graph.
 */
extern void bounds_renew(Network *network, NodeNum source, NodeNum target,
						 int lanes);

extern void bounds_read(Network *network, NodeNum node, Marks *marks);

/* The lanes that a question can rely on, a bit for each. */
static inline uint32_t
bounds_lanes(const Network *network)
{
	return network->admitted_more || network->overlay->cheapened.count > 0
			   ? 0
			   : network->overlay->sound_lanes;
}

/* Are there marks, and do they go with this question's potentials? */
static inline bool
bounds_can_improve(const Network *network)
{
	return network->base->traits.unit > 0 && !network->admitted_more;
}

#endif /* GRSP_BOUNDS_H */
