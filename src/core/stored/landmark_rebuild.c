/*
 * landmark_rebuild.c
 *	  Measuring anew the lanes that have stopped being sound.
 *
 * All of it takes as long as several solves, which no one question should have
 * to bear.  So it goes in steps: the marks are copied to the overlay; the graph
 * is copied for the lanes of one side; and each of those is measured on it.
 * That copy waits in the overlay between questions.  What has been added since
 * it was made stays listed, for landmarks_repair to go over with each new lane.
 */
#include "core/stored/landmark_rebuild.h"

#include "core/stored/landmark_repair.h"
#include "core/stored/copy.h"
#include "core/stored/landmarks.h"
#include "core/stored/landmark_distances.h"

/* A copy is too old with a change for every so many edges. */
#define EDGES_PER_CHANGE 512
#define LEAST_CHANGES 16

/* Of the lanes given, the one whose old marks bound this pair best; or -1. */
static int
best_lane(const LandmarkDistances *source, const LandmarkDistances *target,
		  uint32_t slots)
{
	int best = -1;

	for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
		if ((slots >> slot & 1) &&
			(best < 0 || target->slot[slot] - source->slot[slot] >
							 target->slot[best] - source->slot[best]))
			best = slot;
	return best;
}

static uint32_t
lanes_of_side(Side side)
{
	return ((1U << LANDMARKS) - 1) << side * LANDMARKS;
}

static void
measure_lane(View *view, Solver *solver, int slot)
{
	Overlay *overlay = view->overlay;
	uint32_t copied = overlay->rebuild_graph->nodes;

	landmarks_copy_all(view);
	measure_from(solver, view->base->props.landmarks[slot % LANDMARKS]);
	for (NodeNum node = 0; node < overlay->nodes; node++)
	{
		host_poll(view->host);
		landmarks_copied(overlay, node)->slot[slot] =
			node < copied ? measured_distance(solver, slot, node)
						  : slot_sign(slot) * NO_PATH;
	}
	overlay->valid_slots |= 1U << slot;
	overlay->checked = 0;
	view->work += view_edges(view) / ARCS_SOLVED_PER_WORK;
}

/* Measures lanes on the copy, and drops it once it has served them all. */
static void
use_copy(View *view, const LandmarkDistances ends[2], uint64_t max_work)
{
	Overlay *overlay = view->overlay;
	uint32_t slots = lanes_of_side(overlay->rebuild_side);
	Graph graph = *overlay->rebuild_graph;
	Solver *solver;

	graph.host = view->host;
	solver = solver_create(&graph);
	do
		measure_lane(
			view, solver,
			best_lane(&ends[0], &ends[1], slots & ~overlay->valid_slots));
	while ((slots & ~overlay->valid_slots) != 0 && view->work < max_work);

	if ((slots & ~overlay->valid_slots) == 0)
		overlay_drop_rebuild_graph(overlay);
}

void
landmarks_rebuild(View *view, NodeNum source, NodeNum target,
				  uint64_t work_budget)
{
	Overlay *overlay = view->overlay;
	uint64_t max_work = view->work + work_budget;
	LandmarkDistances ends[2];
	int slot;

	landmarks_read(view, source, &ends[0]);
	landmarks_read(view, target, &ends[1]);
	slot = best_lane(&ends[0], &ends[1], ~overlay->valid_slots);
	if (slot < 0)
		return;
	if (overlay->cheapened.count >
		view_edges(view) / EDGES_PER_CHANGE + LEAST_CHANGES)
		overlay_drop_rebuild_graph(overlay);

	if (overlay->landmark_bytes <
		overlay->nodes / 2 * sizeof(LandmarkDistances))
		landmarks_copy_all(view);
	else if (overlay->rebuild_graph == NULL)
	{
		overlay->rebuild_side = slot_side(slot);
		overlay->rebuild_graph =
			copy_reduced_costs(view, overlay->host, slot_side(slot));
		overlay->cheapened.count = overlay->checked = 0;
		view->work += view_edges(view) / ARCS_COPIED_PER_WORK;
	}
	else
		use_copy(view, ends, max_work);
}
