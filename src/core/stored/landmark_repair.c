/*
 * landmark_repair.c
 *	  Keeping the landmarks' marks valid as edges are added.
 *
 * A lane is valid while no edge is cheaper than the difference of its ends'
 * marks.  Only a new edge or a lowered potential can spoil that, and the
 * overlay lists the tails concerned.  A few are mended by shortening the
 * distances beyond them.  After many it is quicker to measure the lane anew;
 * see landmark_rebuild.c.
 *
 * One cheaper edge can shorten the distances of half the graph, each by very
 * little.  Where mending proves dear, the bounds are therefore discounted by a
 * percent or so.  Each edge may then exceed its cost by as much, which absorbs
 * a change within a short way.  Marks that were valid stay so.
 */
#include "core/stored/landmark_repair.h"

#include <math.h>

#include "core/stored/landmarks.h"
#include "core/stored/landmark_distances.h"
#include "core/stored/search.h"

#define MIN_LIST ((size_t) 1024)

/* About the work of checking one node's edges. */
#define WORK_PER_CHECK 32

/*
 * In parts of WHOLE_BOUND: for a repair that has used a quarter of its
 * allowance, half, and all.  The last makes a search about twice as long.
 */
#define LOW_DISCOUNT 2
#define HIGH_DISCOUNT 4
#define FULL_DISCOUNT 8

/* A node whose mark was shortened in these lanes, but not those beyond it. */
typedef struct Seed
{
	NodeNum node;
	uint32_t lanes;
} Seed;

typedef VECTOR(Seed) Seeds;

typedef struct Mending
{
	Search search;
	Seeds seeds;
	uint64_t allowance;
	uint64_t max_work;
} Mending;

static void
lose_lanes(Overlay *overlay, uint32_t lanes)
{
	overlay->sound_lanes &= ~lanes;
	overlay_drop_units(overlay);
}

void
bounds_note_cheaper(Overlay *overlay, NodeNum node)
{
	/* Where no far route is ever asked for, the list must not grow for ever. */
	if (overlay->cheapened.count >= overlay->nodes + MIN_LIST)
		lose_lanes(overlay, ALL_LANES);
	if (overlay->sound_lanes != 0 || overlay->units != NULL)
		*vector_push(overlay->host, &overlay->cheapened) = node;
}

/* The largest difference of marks that the hop's reduced cost allows. */
static inline int32_t
hop_units(Network *network, const Place *near, Side side, const Hop *hop,
		  const Place *far)
{
	double drop = near->potential - far->potential;
	int64_t units =
		to_units(hop_cost(network, hop) + (side == FORWARDS ? drop : -drop),
				 network->base->traits.unit);

	units += units * network->overlay->discount / WHOLE_BOUND;
	return units < FAR ? (int32_t) units : FAR - 1;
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
	marks_writable(network, node)->lane[lane] = sign * distance;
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

		marks_read(network, tail, &marks[FORWARDS]);
		marks_read(network, hop->node, &marks[BACKWARDS]);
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

	marks_read(search->network, visit->node, &marks);
	visit->label[FORWARDS] = lane_sign(lane) * marks.lane[lane];
	search_push(search, FORWARDS, visit->label[FORWARDS], visit);
}

/* False once the allowance is spent. */
static bool
pace_mending(const Mending *mending)
{
	const Network *network = mending->search.network;
	uint64_t done = network->work - (mending->max_work - mending->allowance);
	int32_t discount = done >= mending->allowance		? FULL_DISCOUNT
					   : done >= mending->allowance / 2 ? HIGH_DISCOUNT
					   : done >= mending->allowance / 4 ? LOW_DISCOUNT
														: 0;

	if (discount > network->overlay->discount)
		network->overlay->discount = discount;
	return done < mending->allowance;
}

/* Dijkstra's method from the seeds.  False if it runs out of work. */
static bool
mend_lane(Mending *mending, int lane)
{
	Search *search = &mending->search;
	Network *network = search->network;
	const Seeds *seeds = &mending->seeds;
	Side side = lane_side(lane);

	search_reset(search);
	for (size_t i = 0; i < seeds->count; i++)
		if (seeds->items[i].lanes >> lane & 1)
		{
			host_poll(network->host);
			if (!pace_mending(mending))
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
		marks_read(network, near->node, &marks[0]);
		hops_begin(&hops, network, &near->place, side, false);
		while ((hop = hops_next(&hops)) != NULL)
		{
			Visit *far = search_visit(search, hop->node);

			if (!pace_mending(mending))
				return false;
			marks_read(network, far->node, &marks[1]);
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
	Mending mending = {.allowance = allowance,
					   .max_work = network->work + allowance};
	size_t count = overlay->cheapened.count;

	/* Its potentials are not those that the marks go with. */
	if (network->admitted_more || overlay->checked == count)
		return;

	if (count - overlay->checked > allowance / WORK_PER_CHECK)
		lose_lanes(overlay, ALL_LANES);
	for (size_t i = overlay->checked; i < count && overlay->sound_lanes != 0;
		 i++)
	{
		check_node(network, overlay->cheapened.items[i], &mending.seeds,
				   mending.max_work);
		if (network->work >= mending.max_work)
			lose_lanes(overlay, ALL_LANES);
	}

	search_init(&mending.search, network);
	for (int lane = 0; lane < LANES; lane++)
		if ((overlay->sound_lanes >> lane & 1) && !mend_lane(&mending, lane))
			lose_lanes(overlay, 1U << lane);

	if (overlay->units == NULL)
		overlay->cheapened.count = 0;
	overlay->checked = overlay->cheapened.count;
}
