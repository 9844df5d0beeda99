/*
 * landmark_distances.h
 *	  Reading and changing the landmarks' marks.
 */
#ifndef GRSP_LANDMARK_DISTANCES_H
#define GRSP_LANDMARK_DISTANCES_H

#include "core/stored/view.h"

#define LANDMARK_BLOCK 32 /* nodes */

extern void landmarks_read(View *view, NodeNum node, LandmarkDistances *marks);

/* The node's marks in the overlay, to which they are copied if need be. */
extern LandmarkDistances *landmarks_writable(View *view, NodeNum node);

/* Copies those of every node, for landmarks_copied. */
extern void landmarks_copy_all(View *view);

static inline LandmarkDistances *
landmarks_copied(const Overlay *overlay, NodeNum node)
{
	return &overlay->landmark_blocks
				.items[node / LANDMARK_BLOCK][node % LANDMARK_BLOCK];
}

#endif /* GRSP_LANDMARK_DISTANCES_H */
