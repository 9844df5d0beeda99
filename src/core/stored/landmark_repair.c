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
	uint32_t slots;
} Seed;

typedef VECTOR(Seed) Seeds;

typedef struct Mending
{
	StoredSearch search;
	Seeds seeds;
	uint64_t work_budget;
	uint64_t max_work;
} Mending;

static void
lose_lanes(Overlay *overlay, uint32_t slots)
{
	overlay->valid_slots &= ~slots;
	overlay_drop_rebuild_graph(overlay);
}

void
landmarks_note_cheaper(Overlay *overlay, NodeNum node)
{
	/* Where no far route is ever asked for, the list must not grow for ever. */
	if (overlay->cheapened.count >= overlay->nodes + MIN_LIST)
		lose_lanes(overlay, ALL_SLOTS);
	if (overlay->valid_slots != 0 || overlay->rebuild_graph != NULL)
		*vector_push(overlay->host, &overlay->cheapened) = node;
}

/* The largest difference of marks that the hop's reduced cost allows. */
static inline int32_t
arc_units(View *view, const Adjacency *near, Side side, const StoredArc *arc,
		  const Adjacency *far)
{
	double drop = near->potential - far->potential;
	int64_t units =
		to_units(arc_cost(view, arc) + (side == FORWARDS ? drop : -drop),
				 view->base->props.landmark_unit);

	units += units * view->overlay->discount / WHOLE_BOUND;
	return units < NO_PATH ? (int32_t) units : NO_PATH - 1;
}

/* Shortens a distance to or from a landmark, if going by "near" does. */
static bool
shorten_mark(View *view, int slot, const LandmarkDistances *near, int32_t units,
			 NodeNum node, const LandmarkDistances *far)
{
	int32_t sign = slot_sign(slot);
	int32_t distance = add_units(sign * near->slot[slot], units);

	if (distance >= sign * far->slot[slot])
		return false;
	landmarks_writable(view, node)->slot[slot] = sign * distance;
	return true;
}

/* Makes every edge out of the node valid, in all the lanes. */
static void
check_node(View *view, NodeNum tail, Seeds *seeds, uint64_t max_work)
{
	Adjacency place = view_adjacency(view, tail);
	ArcIterator iter;
	const StoredArc *arc;

	arcs_begin(&iter, view, &place, FORWARDS, false);
	while (view->work < max_work && (arc = arcs_next(&iter)) != NULL)
	{
		Adjacency far = view_adjacency(view, arc->node);
		int32_t units = arc_units(view, &place, FORWARDS, arc, &far);
		Seed seed[SIDES] = {{arc->node, 0}, {tail, 0}};
		LandmarkDistances marks[SIDES];

		landmarks_read(view, tail, &marks[FORWARDS]);
		landmarks_read(view, arc->node, &marks[BACKWARDS]);
		for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
		{
			Side side = slot_side(slot);

			if ((view->overlay->valid_slots >> slot & 1) &&
				shorten_mark(view, slot, &marks[side], units, seed[side].node,
							 &marks[opposite(side)]))
				seed[side].slots |= 1U << slot;
		}
		for (Side side = FORWARDS; side < SIDES; side++)
			if (seed[side].slots != 0)
				*vector_push(view->host, seeds) = seed[side];
	}
}

static void
push_mark(StoredSearch *search, int slot, SearchNode *visit)
{
	LandmarkDistances marks;

	landmarks_read(search->view, visit->node, &marks);
	visit->label[FORWARDS] = slot_sign(slot) * marks.slot[slot];
	search_push(search, FORWARDS, visit->label[FORWARDS], visit);
}

/* False once the allowance is spent. */
static bool
pace_mending(const Mending *mending)
{
	const View *view = mending->search.view;
	uint64_t done = view->work - (mending->max_work - mending->work_budget);
	int32_t discount = done >= mending->work_budget		  ? FULL_DISCOUNT
					   : done >= mending->work_budget / 2 ? HIGH_DISCOUNT
					   : done >= mending->work_budget / 4 ? LOW_DISCOUNT
														  : 0;

	if (discount > view->overlay->discount)
		view->overlay->discount = discount;
	return done < mending->work_budget;
}

/* Dijkstra's method from the seeds.  False if it runs out of work. */
static bool
mend_lane(Mending *mending, int slot)
{
	StoredSearch *search = &mending->search;
	View *view = search->view;
	const Seeds *seeds = &mending->seeds;
	Side side = slot_side(slot);

	search_reset(search);
	for (size_t i = 0; i < seeds->count; i++)
		if (seeds->items[i].slots >> slot & 1)
		{
			host_poll(view->host);
			if (!pace_mending(mending))
				return false;
			push_mark(search, slot, search_visit(search, seeds->items[i].node));
		}

	while (search->frontier[FORWARDS].count > 0)
	{
		Waiting next = search_pop(search, FORWARDS);
		const SearchNode *near = next.visit;
		LandmarkDistances marks[2];
		ArcIterator iter;
		const StoredArc *arc;

		if (next.key > near->label[FORWARDS])
			continue;
		landmarks_read(view, near->node, &marks[0]);
		arcs_begin(&iter, view, &near->place, side, false);
		while ((arc = arcs_next(&iter)) != NULL)
		{
			SearchNode *far = search_visit(search, arc->node);

			if (!pace_mending(mending))
				return false;
			landmarks_read(view, far->node, &marks[1]);
			if (shorten_mark(
					view, slot, &marks[0],
					arc_units(view, &near->place, side, arc, &far->place),
					far->node, &marks[1]))
				push_mark(search, slot, far);
		}
	}
	return true;
}

void
landmarks_repair(View *view, uint64_t work_budget)
{
	Overlay *overlay = view->overlay;
	Mending mending = {.work_budget = work_budget,
					   .max_work = view->work + work_budget};
	size_t count = overlay->cheapened.count;

	/* Its potentials are not those that the marks go with. */
	if (view->admitted_more || overlay->checked == count)
		return;

	if (count - overlay->checked > work_budget / WORK_PER_CHECK)
		lose_lanes(overlay, ALL_SLOTS);
	for (size_t i = overlay->checked; i < count && overlay->valid_slots != 0;
		 i++)
	{
		check_node(view, overlay->cheapened.items[i], &mending.seeds,
				   mending.max_work);
		if (view->work >= mending.max_work)
			lose_lanes(overlay, ALL_SLOTS);
	}

	search_init(&mending.search, view);
	for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
		if ((overlay->valid_slots >> slot & 1) && !mend_lane(&mending, slot))
			lose_lanes(overlay, 1U << slot);

	if (overlay->rebuild_graph == NULL)
		overlay->cheapened.count = 0;
	overlay->checked = overlay->cheapened.count;
}
