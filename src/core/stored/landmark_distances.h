/*
 * landmark_distances.h
 *	  Reading and changing the landmarks' marks.
 */
#ifndef GRSP_LANDMARK_DISTANCES_H
#define GRSP_LANDMARK_DISTANCES_H

#include "core/stored/view.h"

#define MARK_BLOCK 32 /* nodes */

extern void marks_read(Network *network, NodeNum node, Marks *marks);

/* The node's marks in the overlay, to which they are copied if need be. */
extern Marks *marks_writable(Network *network, NodeNum node);

/* Copies those of every node, for marks_copied. */
extern void marks_copy_all(Network *network);

static inline Marks *
marks_copied(const Overlay *overlay, NodeNum node)
{
	return &overlay->mark_blocks.items[node / MARK_BLOCK][node % MARK_BLOCK];
}

#endif /* GRSP_LANDMARK_DISTANCES_H */
