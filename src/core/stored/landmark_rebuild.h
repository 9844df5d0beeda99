/*
 * landmark_rebuild.h
 *	  Recomputing the slots of landmark distances that have become invalid.
 */
#ifndef GRSP_LANDMARK_REBUILD_H
#define GRSP_LANDMARK_REBUILD_H

#include "core/stored/view.h"

/*
 * Takes one step of a rebuild, beginning with the slots that bound this pair
 * best.  After one slot, it goes on to others while the budget lasts.  Call
 * landmarks_repair before it, and again before a new slot can be used.
 */
extern void landmarks_rebuild(View *view, NodeNum source, NodeNum target,
							  uint64_t work_budget);

#endif /* GRSP_LANDMARK_REBUILD_H */
