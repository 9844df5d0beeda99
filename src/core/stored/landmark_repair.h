/*
 * landmark_repair.h
 *	  Lower bounds on reduced distances, from the landmarks.
 */
#ifndef GRSP_LANDMARK_REPAIR_H
#define GRSP_LANDMARK_REPAIR_H

#include "core/stored/view.h"

/*
 * The reduced costs of the node's edges may have fallen, or it has a new one.
 */
extern void landmarks_note_cheaper(Overlay *overlay, NodeNum node);

/*
 * Brings the marks up to date with the overlay, whose additions must all have
 * been examined.  A lane that needs more work than is allowed stops being
 * sound.
 */
extern void landmarks_repair(View *view, uint64_t work_budget);

/* The lanes that a question can rely on, a bit for each. */
static inline uint32_t
landmarks_valid_slots(const View *view)
{
	const Overlay *overlay = view->overlay;

	return view->admitted_more || overlay->checked < overlay->cheapened.count
			   ? 0
			   : overlay->valid_slots;
}

/* A discount is in parts of this. */
#define WHOLE_BOUND 256

/* The bound that a difference of marks gives, which must not be negative. */
static inline int32_t
landmarks_discount(const Overlay *overlay, int32_t gap)
{
	return (int32_t) ((uint64_t) gap * (WHOLE_BOUND - overlay->discount) /
					  WHOLE_BOUND);
}

/* Are there marks, and do they go with this question's potentials? */
static inline bool
landmarks_can_rebuild(const View *view)
{
	return view->base->props.landmark_unit > 0 && !view->admitted_more;
}

#endif /* GRSP_LANDMARK_REPAIR_H */
