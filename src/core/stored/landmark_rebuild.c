/*
 * landmark_rebuild.c
 *	  Measuring anew the lanes that have stopped being sound.
 *
 * All of it takes as long as several solves, which no one question should have
 * to bear.  So it goes in steps: the marks are copied to the overlay; the graph
 * is copied for the lanes of one side; and each of those is measured on it.
 * That copy waits in the overlay between questions.  What has been added since
 * it was made stays listed, for bounds_repair to go over with each new lane.
 */
#include "core/stored/landmark_rebuild.h"

#include "core/stored/landmark_repair.h"
#include "core/stored/copy.h"
#include "core/stored/landmarks.h"
#include "core/stored/landmark_distances.h"

/* Edges per unit of work. */
#define COPIED_PER_WORK 4
#define MEASURED_PER_WORK 8

/* A copy is too old with a change for every so many edges. */
#define EDGES_PER_CHANGE 512
#define LEAST_CHANGES 16

/* Of the lanes given, the one whose old marks bound this pair best; or -1. */
static int
best_lane(const Marks *source, const Marks *target, uint32_t lanes)
{
	int best = -1;

	for (int lane = 0; lane < LANES; lane++)
		if ((lanes >> lane & 1) &&
			(best < 0 || target->lane[lane] - source->lane[lane] >
							 target->lane[best] - source->lane[best]))
			best = lane;
	return best;
}

static uint32_t
lanes_of_side(Side side)
{
	return ((1U << LANDMARKS) - 1) << side * LANDMARKS;
}

static void
measure_lane(Network *network, Solver *solver, int lane)
{
	Overlay *overlay = network->overlay;
	uint32_t copied = overlay->units->nodes;

	marks_copy_all(network);
	measure_from(solver, network->base->traits.landmarks[lane % LANDMARKS]);
	for (NodeNum node = 0; node < overlay->nodes; node++)
	{
		host_poll(network->host);
		marks_copied(overlay, node)->lane[lane] =
			node < copied ? measured_mark(solver, lane, node)
						  : lane_sign(lane) * FAR;
	}
	overlay->sound_lanes |= 1U << lane;
	overlay->checked = 0;
	network->work += network_edges(network) / MEASURED_PER_WORK;
}

/* Measures lanes on the copy, and drops it once it has served them all. */
static void
use_copy(Network *network, const Marks ends[2], uint64_t max_work)
{
	Overlay *overlay = network->overlay;
	uint32_t lanes = lanes_of_side(overlay->units_side);
	Graph graph = *overlay->units;
	Solver *solver;

	graph.host = network->host;
	solver = solver_create(&graph);
	do
		measure_lane(
			network, solver,
			best_lane(&ends[0], &ends[1], lanes & ~overlay->sound_lanes));
	while ((lanes & ~overlay->sound_lanes) != 0 && network->work < max_work);

	if ((lanes & ~overlay->sound_lanes) == 0)
		overlay_drop_units(overlay);
}

void
renew_bounds(Network *network, NodeNum source, NodeNum target,
			 uint64_t allowance)
{
	Overlay *overlay = network->overlay;
	uint64_t max_work = network->work + allowance;
	Marks ends[2];
	int lane;

	marks_read(network, source, &ends[0]);
	marks_read(network, target, &ends[1]);
	lane = best_lane(&ends[0], &ends[1], ~overlay->sound_lanes);
	if (lane < 0)
		return;
	if (overlay->cheapened.count >
		network_edges(network) / EDGES_PER_CHANGE + LEAST_CHANGES)
		overlay_drop_units(overlay);

	if (overlay->mark_bytes < overlay->nodes / 2 * sizeof(Marks))
		marks_copy_all(network);
	else if (overlay->units == NULL)
	{
		overlay->units_side = lane_side(lane);
		overlay->units = copy_units(network, overlay->host, lane_side(lane));
		overlay->cheapened.count = overlay->checked = 0;
		network->work += network_edges(network) / COPIED_PER_WORK;
	}
	else
		use_copy(network, ends, max_work);
}
