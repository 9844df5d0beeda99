/*
 * landmark_rebuild.h
 *	  Measuring anew the lanes that have stopped being sound.
 */
#ifndef GRSP_LANDMARK_REBUILD_H
#define GRSP_LANDMARK_REBUILD_H

#include "core/stored/view.h"

/*
 * Takes one step, with the lanes that are best for this pair first.  Having
 * measured a lane, it goes on to others while the allowance lasts.
 * landmarks_repair must come before it, and again before a new lane is of use.
 */
extern void landmarks_rebuild(View *view, NodeNum source, NodeNum target,
							  uint64_t work_budget);

#endif /* GRSP_LANDMARK_REBUILD_H */
