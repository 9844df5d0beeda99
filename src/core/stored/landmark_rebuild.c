/*
 * landmark_rebuild.c
 *	  Recomputing invalid slots, a step at a time.
 *
 * A whole rebuild takes as long as several solves, which no single call should
 * have to pay.  So it has steps: copy the landmark distances to the overlay;
 * copy the graph for one side; and solve that copy for each slot of the side.
 * The copy stays in the overlay between calls.  Nodes that become dirty after
 * it was made stay listed, for landmarks_repair to apply to each new slot.
 */
#include "core/stored/landmark_rebuild.h"

#include "core/stored/copy.h"
#include "core/stored/landmark_distances.h"

/*
 * The copy of the graph is dropped once the number of dirty nodes exceeds edges
 * / EDGES_PER_DIRTY_NODE + MIN_DIRTY_NODES.
 */
#define EDGES_PER_DIRTY_NODE 512
#define MIN_DIRTY_NODES 16

/* The one of "slots" whose old distances bound this pair best, or -1. */
static int
best_slot(const LandmarkDistances *source, const LandmarkDistances *target,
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
slots_of_side(Side side)
{
	return ((1U << LANDMARKS) - 1) << side * LANDMARKS;
}

static void
rebuild_slot(View *view, Solver *solver, int slot)
{
	Overlay *overlay = view->overlay;
	uint32_t copied = overlay->rebuild_graph->nodes;

	Assert(slot >= 0 && slot_side(slot) == overlay->rebuild_side);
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
	overlay->dirty_checked = 0;
	view->work += view_edges(view) / ARCS_SOLVED_PER_WORK;
}

/* Rebuilds slots from the copy, and drops it once its side is all valid. */
static void
rebuild_slots(View *view, const LandmarkDistances ends[2], uint64_t max_work)
{
	Overlay *overlay = view->overlay;
	uint32_t slots = slots_of_side(overlay->rebuild_side);
	Graph graph = *overlay->rebuild_graph;
	Solver *solver;

	graph.host = view->host;
	solver = solver_create(&graph);
	do
		rebuild_slot(
			view, solver,
			best_slot(&ends[0], &ends[1], slots & ~overlay->valid_slots));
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

	Assert(view->base->props.landmark_unit > 0 && !view->has_private_arcs);
	landmarks_read(view, source, &ends[0]);
	landmarks_read(view, target, &ends[1]);
	slot = best_slot(&ends[0], &ends[1], ~overlay->valid_slots);
	if (slot < 0)
		return;
	if (overlay->dirty_nodes.count >
		view_edges(view) / EDGES_PER_DIRTY_NODE + MIN_DIRTY_NODES)
		overlay_drop_rebuild_graph(overlay);

	/* Copying the distances is a step of its own if most are missing. */
	if (overlay->landmark_bytes <
		overlay->nodes / 2 * sizeof(LandmarkDistances))
		landmarks_copy_all(view);
	else if (overlay->rebuild_graph == NULL)
	{
		overlay->rebuild_side = slot_side(slot);
		overlay->rebuild_graph =
			copy_reduced_costs(view, overlay->host, slot_side(slot));
		overlay->dirty_nodes.count = overlay->dirty_checked = 0;
		view->work += view_edges(view) / ARCS_COPIED_PER_WORK;
	}
	else
		rebuild_slots(view, ends, max_work);
}
