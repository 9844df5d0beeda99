/*
 * landmark_distances.h
 *	  Reading and changing a node's landmark distances.
 */
#ifndef GRSP_LANDMARK_DISTANCES_H
#define GRSP_LANDMARK_DISTANCES_H

#include "core/stored/landmarks.h"
#include "core/stored/view.h"

#define LANDMARK_BLOCK 32 /* nodes in a block of the overlay */

extern void landmarks_read(View *view, NodeNum node,
						   LandmarkDistances *distances);

/* The node's distances in the overlay, to which they are copied if need be. */
extern LandmarkDistances *landmarks_writable(View *view, NodeNum node);

/* Copies the distances of every node to the overlay. */
extern void landmarks_copy_all(View *view);

/* As landmarks_writable, but only after landmarks_copy_all. */
static inline LandmarkDistances *
landmarks_copied(const Overlay *overlay, NodeNum node)
{
	Assert(node / LANDMARK_BLOCK < overlay->landmark_blocks.count);
	return &overlay->landmark_blocks
				.items[node / LANDMARK_BLOCK][node % LANDMARK_BLOCK];
}

#endif /* GRSP_LANDMARK_DISTANCES_H */
