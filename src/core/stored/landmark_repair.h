/*
 * landmark_repair.h
 *	  Keeping the landmark distances valid as the overlay changes.
 */
#ifndef GRSP_LANDMARK_REPAIR_H
#define GRSP_LANDMARK_REPAIR_H

#include "core/stored/view.h"

/* Notes that the node has a new or cheaper outgoing arc. */
extern void landmarks_mark_dirty(Overlay *overlay, NodeNum node);

/*
 * Brings the landmark distances up to date with the overlay, after
 * repair_potentials has succeeded.  Slots that the budget does not suffice for
 * become invalid.
 */
extern void landmarks_repair(View *view, uint64_t work_budget);

/* The slots that this view can rely on, a bit for each. */
static inline uint32_t
landmarks_valid_slots(const View *view)
{
	const Overlay *overlay = view->overlay;

	return view->has_private_arcs ||
				   overlay->dirty_checked < overlay->dirty_nodes.count
			   ? 0
			   : overlay->valid_slots;
}

/* Lower bounds are reduced by Overlay.discount parts in this many. */
#define DISCOUNT_SCALE 256

/* Are there landmarks, and does this view use the shared potentials? */
static inline bool
landmarks_can_rebuild(const View *view)
{
	return view->base->props.landmark_unit > 0 && !view->has_private_arcs;
}

#endif /* GRSP_LANDMARK_REPAIR_H */
