/*
 * landmark_repair.c
 *	  Keeping the landmark distances valid as arcs are inserted.
 *
 * A slot is valid while no arc's reduced cost is less than the difference of
 * the distances at its ends.  Only a new arc or a lowered potential can break
 * that, and the overlay lists the tails concerned as dirty.  If they are few,
 * Dijkstra's algorithm propagates the shorter distances from them.  Otherwise
 * the slots become invalid until landmark_rebuild.c computes them again.
 *
 * One cheaper arc can shorten the distances of half the graph, each by very
 * little.  When a repair proves costly, the lower bounds are therefore
 * discounted by a few percent.  The difference across an arc may then exceed
 * its cost by as much, so a change dies out sooner.  Valid slots stay valid.
 */
#include "core/stored/landmark_repair.h"

#include "core/stored/landmark_distances.h"
#include "core/stored/search.h"

/* The dirty list may have this many entries more than the graph has nodes. */
#define EXTRA_DIRTY_NODES ((size_t) 1024)

/*
 * The discount, in parts of DISCOUNT_SCALE, for each quarter of its budget that
 * a repair uses.  With all four, a search takes about twice as long.
 */
#define DISCOUNT_STEP 2

/* A node whose distances in these slots were shortened, but not propagated. */
typedef struct RepairSeed
{
	NodeNum node;
	uint32_t slots;
} RepairSeed;

typedef struct LandmarkRepair
{
	StoredSearch search;
	VECTOR(RepairSeed) seeds;
	uint64_t work_budget;
	uint64_t max_work;
} LandmarkRepair;

static void
invalidate_slots(Overlay *overlay, uint32_t slots)
{
	overlay->valid_slots &= ~slots;
	overlay_drop_rebuild_graph(overlay);
}

void
landmarks_mark_dirty(Overlay *overlay, NodeNum node)
{
	/* The list must not grow forever if no call ever repairs the landmarks. */
	if (overlay->dirty_nodes.count >= overlay->nodes + EXTRA_DIRTY_NODES)
		invalidate_slots(overlay, ALL_SLOTS);
	if (overlay->valid_slots != 0 || overlay->rebuild_graph != NULL)
		*vector_push(overlay->host, &overlay->dirty_nodes) = node;
}

/* The largest difference of landmark distances that the arc allows. */
static inline int32_t
arc_units(View *view, const Adjacency *from, Side side, const StoredArc *arc,
		  const Adjacency *to)
{
	int64_t units =
		to_units(arc_cost(view, arc) +
					 side_sign(side) * (from->potential - to->potential),
				 view->base->props.landmark_unit);

	units += units * view->overlay->discount / DISCOUNT_SCALE;
	return units < NO_PATH ? (int32_t) units : NO_PATH - 1;
}

/* Relaxes an arc that leads to "node", in one slot.  True if that helped. */
static bool
relax(View *view, int slot, const LandmarkDistances *from, int32_t units,
	  NodeNum node, const LandmarkDistances *to)
{
	int32_t sign = slot_sign(slot);
	int32_t distance = sign * from->slot[slot];

	if (distance >= NO_PATH)
		return false;
	distance = distance + units < NO_PATH ? distance + units : NO_PATH - 1;
	if (distance >= sign * to->slot[slot])
		return false;
	landmarks_writable(view, node)->slot[slot] = sign * distance;
	return true;
}

/* Relaxes the arcs out of a dirty node in all valid slots, and notes seeds. */
static void
check_node(LandmarkRepair *repair, NodeNum tail)
{
	View *view = repair->search.view;
	Adjacency from = view_adjacency(view, tail);
	ArcIterator iter;
	const StoredArc *arc;

	arcs_begin(&iter, view, &from, FORWARDS, false);
	while (view->work < repair->max_work && (arc = arcs_next(&iter)) != NULL)
	{
		Adjacency to = view_adjacency(view, arc->node);
		int32_t units = arc_units(view, &from, FORWARDS, arc, &to);
		RepairSeed seed[SIDES] = {{arc->node, 0}, {tail, 0}};
		LandmarkDistances ends[SIDES];

		landmarks_read(view, tail, &ends[FORWARDS]);
		landmarks_read(view, arc->node, &ends[BACKWARDS]);
		for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
		{
			Side side = slot_side(slot);

			if ((view->overlay->valid_slots >> slot & 1) &&
				relax(view, slot, &ends[side], units, seed[side].node,
					  &ends[opposite(side)]))
				seed[side].slots |= 1U << slot;
		}
		for (Side side = FORWARDS; side < SIDES; side++)
			if (seed[side].slots != 0)
				*vector_push(view->host, &repair->seeds) = seed[side];
	}
}

static void
queue_node(StoredSearch *search, int slot, SearchNode *node)
{
	LandmarkDistances distances;
	double label;

	landmarks_read(search->view, node->node, &distances);
	label = slot_sign(slot) * distances.slot[slot];
	search_push(search, FORWARDS, node, label, label);
}

/* Raises the discount to match the work done.  False if the budget is spent. */
static bool
update_discount(const LandmarkRepair *repair)
{
	const View *view = repair->search.view;
	uint64_t done = view->work - (repair->max_work - repair->work_budget);
	int32_t quarters = done < repair->work_budget
						   ? (int32_t) (4 * done / repair->work_budget)
						   : 4;

	if (view->overlay->discount < quarters * DISCOUNT_STEP)
		view->overlay->discount = quarters * DISCOUNT_STEP;
	return done < repair->work_budget;
}

/* Propagates one slot's distances from the seeds.  False if out of budget. */
static bool
repair_slot(LandmarkRepair *repair, int slot)
{
	StoredSearch *search = &repair->search;
	View *view = search->view;
	Side side = slot_side(slot);
	SearchNode *from;

	search_reset(search, repair->max_work);
	for (size_t i = 0; i < repair->seeds.count; i++)
		if (repair->seeds.items[i].slots >> slot & 1)
		{
			host_poll(view->host);
			if (!update_discount(repair))
				return false;
			queue_node(search, slot,
					   search_find_or_add(search, repair->seeds.items[i].node));
		}
	if (search->nodes.count == 0)
		return true;

	while (update_discount(repair) &&
		   (from = search_pop(search, FORWARDS)) != NULL)
	{
		LandmarkDistances ends[2];

		landmarks_read(view, from->node, &ends[0]);
		for_each_search_arc(arc, search, from, side, false)
		{
			SearchNode *to = search_find_or_add(search, arc->node);
			int32_t units =
				arc_units(view, &from->adjacency, side, arc, &to->adjacency);

			landmarks_read(view, to->node, &ends[1]);
			if (relax(view, slot, &ends[0], units, to->node, &ends[1]))
				queue_node(search, slot, to);
		}
	}
	return !search_over_budget(search);
}

void
landmarks_repair(View *view, uint64_t work_budget)
{
	Overlay *overlay = view->overlay;
	LandmarkRepair repair = {.work_budget = work_budget,
							 .max_work = view->work + work_budget};
	size_t count = overlay->dirty_nodes.count;

	/* Landmark distances are reduced by the shared potentials only. */
	if (view->has_private_arcs || overlay->dirty_checked == count)
		return;

	search_init(&repair.search, view);
	if (count - overlay->dirty_checked > work_budget / WORK_PER_CHECK)
		invalidate_slots(overlay, ALL_SLOTS);
	for (size_t i = overlay->dirty_checked;
		 i < count && overlay->valid_slots != 0; i++)
	{
		check_node(&repair, overlay->dirty_nodes.items[i]);
		if (view->work >= repair.max_work)
			invalidate_slots(overlay, ALL_SLOTS);
	}

	for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
		if ((overlay->valid_slots >> slot & 1) && !repair_slot(&repair, slot))
			invalidate_slots(overlay, 1U << slot);

	/* Slots still to be rebuilt from the copy will need the list again. */
	if (overlay->rebuild_graph == NULL)
		overlay->dirty_nodes.count = 0;
	overlay->dirty_checked = overlay->dirty_nodes.count;
}
