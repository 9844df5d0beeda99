/*
 * bounds.c
 *	  Keeping the landmarks' marks valid as edges are added.
 *
 * A lane is valid while no edge is cheaper than the difference of its ends'
 * marks.  Only a new edge or a lowered potential can spoil that, and the
 * overlay lists the tails concerned.  A few are mended by shortening the
 * distances beyond them.  After many it is quicker to measure the lane anew,
 * on a copy of the graph.
 *
 * Changed marks are kept in blocks of nodes, copied from the base when first
 * written.
 */
#include "search/bounds.h"

#include <math.h>

#include "search/copy.h"
#include "search/landmarks.h"
#include "search/search.h"

#define BLOCK_NODES 32

#define MIN_LIST ((size_t) 1024)

/* About the work of checking one node's edges. */
#define WORK_PER_CHECK 32

/* A node whose mark was shortened in these lanes, but not those beyond it. */
typedef struct Seed
{
	NodeNum node;
	uint32_t lanes;
} Seed;

typedef VECTOR(Seed) Seeds;

static void
read_base(Base *base, NodeNum first, uint32_t count, Marks *marks)
{
	uint32_t stored =
		first < base->traits.nodes ? base->traits.nodes - first : 0;

	stored = stored < count ? stored : count;
	if (stored > 0)
		base->read_marks(base, first, stored, marks);
	for (uint32_t i = stored; i < count; i++)
		for (int lane = 0; lane < LANES; lane++)
			marks[i].lane[lane] = lane_sign(lane) * FAR;
}

void
bounds_read(Network *network, NodeNum node, Marks *marks)
{
	const Overlay *overlay = network->overlay;
	size_t block = node / BLOCK_NODES;

	network->work += WORK_PER_READ;
	if (block < overlay->mark_blocks.count &&
		overlay->mark_blocks.items[block] != NULL)
		*marks = overlay->mark_blocks.items[block][node % BLOCK_NODES];
	else
		read_base(network->base, node, 1, marks);
}

/* A block that is new goes into "room", if that is given. */
static Marks *
writable_marks(Network *network, NodeNum node, Marks *room)
{
	Overlay *overlay = network->overlay;
	size_t number = node / BLOCK_NODES;
	Marks **block;

	while (overlay->mark_blocks.count <= number)
		*vector_push(overlay->host, &overlay->mark_blocks) = NULL;
	block = &overlay->mark_blocks.items[number];
	if (*block == NULL)
	{
		*block = room != NULL
					 ? room
					 : host_alloc(overlay->host, BLOCK_NODES, sizeof(Marks));
		read_base(network->base, node - node % BLOCK_NODES, BLOCK_NODES,
				  *block);
		overlay->mark_bytes += BLOCK_NODES * sizeof(Marks);
		network->work += BLOCK_NODES / 2;
	}
	return &(*block)[node % BLOCK_NODES];
}

void
bounds_note_cheaper(Overlay *overlay, NodeNum node)
{
	/* Where no far route is ever asked for, the list must not grow for ever. */
	if (overlay->cheapened.count >= overlay->nodes + MIN_LIST)
		overlay->sound_lanes = 0;
	if (overlay->sound_lanes != 0)
		*vector_push(overlay->host, &overlay->cheapened) = node;
}

/* The hop's reduced cost in whole units. */
static inline int32_t
hop_units(Network *network, const Place *near, Side side, const Hop *hop,
		  const Place *far)
{
	double drop = near->potential - far->potential;

	return to_units(hop_cost(network, hop) + (side == FORWARDS ? drop : -drop),
					network->base->traits.unit);
}

/* Shortens a distance to or from a landmark, if going by "near" does. */
static bool
shorten_mark(Network *network, int lane, const Marks *near, int32_t units,
			 NodeNum node, const Marks *far)
{
	int32_t sign = lane_sign(lane);
	int32_t distance = add_units(sign * near->lane[lane], units);

	if (distance >= sign * far->lane[lane])
		return false;
	writable_marks(network, node, NULL)->lane[lane] = sign * distance;
	return true;
}

/* Makes every edge out of the node valid, in all the lanes. */
static void
check_node(Network *network, NodeNum tail, Seeds *seeds, uint64_t max_work)
{
	Place place = network_place(network, tail);
	Hops hops;
	const Hop *hop;

	hops_begin(&hops, network, &place, FORWARDS, false);
	while (network->work < max_work && (hop = hops_next(&hops)) != NULL)
	{
		Place far = network_place(network, hop->node);
		int32_t units = hop_units(network, &place, FORWARDS, hop, &far);
		Seed seed[SIDES] = {{hop->node, 0}, {tail, 0}};
		Marks marks[SIDES];

		bounds_read(network, tail, &marks[FORWARDS]);
		bounds_read(network, hop->node, &marks[BACKWARDS]);
		for (int lane = 0; lane < LANES; lane++)
		{
			Side side = lane_side(lane);

			if ((network->overlay->sound_lanes >> lane & 1) &&
				shorten_mark(network, lane, &marks[side], units,
							 seed[side].node, &marks[opposite(side)]))
				seed[side].lanes |= 1U << lane;
		}
		for (Side side = FORWARDS; side < SIDES; side++)
			if (seed[side].lanes != 0)
				*vector_push(network->host, seeds) = seed[side];
	}
}

static void
push_mark(Search *search, int lane, Visit *visit)
{
	Marks marks;

	bounds_read(search->network, visit->node, &marks);
	visit->label[FORWARDS] = lane_sign(lane) * marks.lane[lane];
	search_push(search, FORWARDS, visit->label[FORWARDS], visit);
}

/* Dijkstra's method from the seeds.  False if it runs out of work. */
static bool
mend_lane(Search *search, int lane, const Seeds *seeds, uint64_t max_work)
{
	Network *network = search->network;
	Side side = lane_side(lane);

	search_reset(search);
	for (size_t i = 0; i < seeds->count; i++)
		if (seeds->items[i].lanes >> lane & 1)
		{
			host_poll(network->host);
			if (network->work >= max_work)
				return false;
			push_mark(search, lane, search_visit(search, seeds->items[i].node));
		}

	while (search->frontier[FORWARDS].count > 0)
	{
		Waiting next = search_pop(search, FORWARDS);
		const Visit *near = next.visit;
		Marks marks[2];
		Hops hops;
		const Hop *hop;

		if (next.key > near->label[FORWARDS])
			continue;
		bounds_read(network, near->node, &marks[0]);
		hops_begin(&hops, network, &near->place, side, false);
		while ((hop = hops_next(&hops)) != NULL)
		{
			Visit *far = search_visit(search, hop->node);

			if (network->work >= max_work)
				return false;
			bounds_read(network, far->node, &marks[1]);
			if (shorten_mark(
					network, lane, &marks[0],
					hop_units(network, &near->place, side, hop, &far->place),
					far->node, &marks[1]))
				push_mark(search, lane, far);
		}
	}
	return true;
}

void
bounds_repair(Network *network, uint64_t allowance)
{
	Overlay *overlay = network->overlay;
	uint64_t max_work = network->work + allowance;
	Seeds seeds = {0};
	Search search;

	/* Its potentials are not those that the marks go with. */
	if (network->admitted_more || overlay->cheapened.count == 0)
		return;

	if (overlay->cheapened.count > allowance / WORK_PER_CHECK)
		overlay->sound_lanes = 0;
	for (size_t i = 0;
		 i < overlay->cheapened.count && overlay->sound_lanes != 0; i++)
	{
		check_node(network, overlay->cheapened.items[i], &seeds, max_work);
		if (network->work >= max_work)
			overlay->sound_lanes = 0;
	}
	overlay->cheapened.count = 0;

	search_init(&search, network);
	for (int lane = 0; lane < LANES; lane++)
		if ((overlay->sound_lanes >> lane & 1) &&
			!mend_lane(&search, lane, &seeds, max_work))
			overlay->sound_lanes &= ~(1U << lane);
}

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

/* One large allocation is much quicker to fill than many small ones. */
static void
copy_all_marks(Network *network)
{
	Overlay *overlay = network->overlay;
	size_t blocks = ((size_t) overlay->nodes + BLOCK_NODES - 1) / BLOCK_NODES;
	size_t missing =
		blocks - overlay->mark_bytes / (BLOCK_NODES * sizeof(Marks));
	Marks *room = missing > 0 ? host_alloc(overlay->host, missing * BLOCK_NODES,
										   sizeof(Marks))
							  : NULL;

	for (size_t block = 0; block < blocks && missing > 0; block++)
	{
		host_poll(network->host);
		if (writable_marks(network, block * BLOCK_NODES, room) == room)
		{
			room += BLOCK_NODES;
			missing--;
		}
	}
}

void
bounds_renew(Network *network, NodeNum source, NodeNum target, int lanes)
{
	Overlay *overlay = network->overlay;
	const Traits *traits = &network->base->traits;
	uint32_t wanted = ~overlay->sound_lanes & ((1U << LANES) - 1);
	Marks ends[2];
	Solver *solver;
	int lane;

	bounds_read(network, source, &ends[0]);
	bounds_read(network, target, &ends[1]);
	lane = best_lane(&ends[0], &ends[1], wanted);
	if (lane < 0)
		return;

	copy_all_marks(network);

	/* One copy serves the lanes of one side. */
	wanted &= ((1U << LANDMARKS) - 1) << lane_side(lane) * LANDMARKS;
	solver = solver_create(copy_units(network, lane_side(lane)));
	for (; lane >= 0 && lanes > 0; lanes--)
	{
		measure_from(solver, traits->landmarks[lane % LANDMARKS]);
		for (NodeNum node = 0; node < overlay->nodes; node++)
		{
			host_poll(network->host);
			overlay->mark_blocks.items[node / BLOCK_NODES][node % BLOCK_NODES]
				.lane[lane] = measured_mark(solver, lane, node);
		}
		overlay->sound_lanes |= 1U << lane;
		wanted &= ~(1U << lane);
		lane = best_lane(&ends[0], &ends[1], wanted);
	}
}
