/*
 * landmarks.h
 *	  Landmarks, and the distances from and to them.
 *
 * By the triangle inequality, these give a lower bound on the distance between
 * any two nodes: Goldberg and Harrelson, "Computing the shortest path: A*
 * search meets graph theory" (2005).
 *
 * The distances are never changed.  A slot is valid until an addition makes one
 * of its distances too long, and is then off until the next base.
 */
#ifndef GRSP_LANDMARKS_H
#define GRSP_LANDMARKS_H

#include "core/stored/view.h"

static inline Side
slot_side(int slot)
{
	return slot < LANDMARKS ? FORWARDS : BACKWARDS;
}

/* The value in a slot, times this, is a distance. */
static inline int32_t
slot_sign(int slot)
{
	return side_sign(slot_side(slot));
}

/*
 * Returns the largest strong component, in "host".  The list is empty if that
 * is too small for landmarks or a hierarchy to pay.
 */
extern NodeList large_component(Host *host, const Graph *graph,
								const Component *components);

/*
 * Chooses landmarks among the nodes from large_component, and sets them and
 * their unit in *props.  Returns the landmark distances of every node, or NULL
 * if they would not help.
 *
 * The graph's weights are costs in Weight.real, and are overwritten.  The
 * potential must be feasible for all of them.
 */
extern LandmarkDistances *landmarks_choose(Graph *costs,
										   const double *potentials,
										   NodeList candidates,
										   BaseProperties *props);

/* A node that is not in the base has NO_PATH in every slot. */
extern LandmarkDistances landmarks_read(View *view, NodeNum node);

/* Turns off the slots that an addition with this reduced cost breaks. */
extern void landmarks_check(View *view, const OverlayArc *addition,
							double reduced_cost);

/* The slots that this view can rely on, a bit for each. */
static inline uint32_t
landmarks_valid_slots(const View *view)
{
	return view->has_private_arcs ? 0 : view->overlay->valid_slots;
}

#endif /* GRSP_LANDMARKS_H */
