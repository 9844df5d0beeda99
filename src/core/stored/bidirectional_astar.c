/*
 * bidirectional_astar.c
 *	  Bidirectional A* with landmarks (ALT), using the consistent average
 *	  heuristic of Goldberg and Harrelson (2005); see landmarks.c.
 *
 * A label is a sum of true costs.  A node's heuristic is half its lower bound
 * to the target, less half its lower bound from the source, less its potential.
 * Forward keys are label + heuristic and backward keys are label - heuristic.
 * Both searches thus see the same non-negative reduced costs, and can stop when
 * their least keys add up to the best path found.  That takes O(m log m) time
 * for the m arcs that they read.
 */
#include "core/stored/search.h"

#include "core/stored/potentials.h"
#include "core/stored/view.h"

typedef struct BidirectionalAStar
{
	StoredSearch *search;
	View *view;

	bool use_landmarks;
	LandmarkDistances ends[SIDES]; /* of the source and the target */
	LandmarkDistances mask;		   /* all ones in the valid slots */

	double best;		 /* length of the shortest path found */
	SearchNode *meeting; /* where the two halves of that path meet */

	/* The largest absolute values at scanned nodes, for is_precise. */
	double max_heuristic;
	double max_label;
} BidirectionalAStar;

/* A lower bound on the reduced distance of two nodes, in landmark units. */
static inline int32_t
lower_bound(const BidirectionalAStar *astar, const LandmarkDistances *from,
			const LandmarkDistances *to)
{
	int32_t bound = 0;

	for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
	{
		int32_t gap =
			(to->slot[slot] - from->slot[slot]) & astar->mask.slot[slot];

		bound = gap > bound ? gap : bound;
	}
	return bound;
}

static SearchNode *
add_node(BidirectionalAStar *astar, NodeNum node)
{
	SearchNode *added = search_add(astar->search, node);

	added->heuristic = -added->adjacency.potential;
	if (astar->use_landmarks)
	{
		LandmarkDistances own = landmarks_read(astar->view, node);

		added->heuristic += (lower_bound(astar, &own, &astar->ends[BACKWARDS]) -
							 lower_bound(astar, &astar->ends[FORWARDS], &own)) *
							astar->view->base->props.landmark_unit / 2;
	}
	return added;
}

static void
set_label(BidirectionalAStar *astar, Side side, SearchNode *node, double label)
{
	double length = label + node->label[opposite(side)];

	search_push(astar->search, side, node, label,
				label + side_sign(side) * node->heuristic);
	if (length < astar->best)
	{
		astar->best = length;
		astar->meeting = node;
	}
}

/*
 * Relaxes the node's arcs on "arc_side", for the search on "side".  Visibility
 * is costly, so it is tested only for an arc that would improve a label.
 */
static void
scan(BidirectionalAStar *astar, Side side, SearchNode *from, Side arc_side)
{
	StoredSearch *search = astar->search;

	for_each_search_arc(arc, search, from, arc_side, false)
	{
		double label = from->label[side] + arc_cost(astar->view, arc);
		SearchNode *to = node_map_find(&search->nodes, arc->node);

		if (to != NULL && (label >= to->label[side] || to->scans[side] > 0))
			continue;
		if (!view_row_is_visible(astar->view, arc->row))
			continue;
		if (to == NULL)
			to = add_node(astar, arc->node);
		to->parent[side] = from;
		to->parent_arc[side] = *arc;
		set_label(astar, side, to, label);
	}
}

/* Scans from the shorter queue each time.  False if the budget runs out. */
static bool
run(BidirectionalAStar *astar, bool undirected)
{
	StoredSearch *search = astar->search;

	while (search_min_key(search, FORWARDS) +
			   search_min_key(search, BACKWARDS) <
		   astar->best)
	{
		Side side =
			search->queue[FORWARDS].count <= search->queue[BACKWARDS].count
				? FORWARDS
				: BACKWARDS;
		SearchNode *from = search_pop(search, side);

		if (from == NULL)
			break;
		if (fabs(from->heuristic) > astar->max_heuristic)
			astar->max_heuristic = fabs(from->heuristic);
		if (fabs(from->label[side]) > astar->max_label)
			astar->max_label = fabs(from->label[side]);

		scan(astar, side, from, side);
		if (undirected)
			scan(astar, side, from, opposite(side));
	}
	return !search_over_budget(search);
}

/*
 * There is no path if a landmark reaches the source but not the target, or if
 * the target reaches a landmark that the source does not.
 */
static bool
landmarks_separate(const BidirectionalAStar *astar)
{
	for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
	{
		Side side = slot_side(slot);
		int32_t none = slot_sign(slot) * NO_PATH;

		if (astar->mask.slot[slot] && astar->ends[side].slot[slot] != none &&
			astar->ends[opposite(side)].slot[slot] == none)
			return true;
	}
	return false;
}

/* Were the keys exact, or their rounding small beside the path's weights? */
static bool
is_precise(const BidirectionalAStar *astar, const FoundEdge *path, size_t count)
{
	const View *view = astar->view;
	const BaseProperties *props = &view->base->props;
	double size = 0;

	if (view->overlay->whole && props->rounding_slack == 0 &&
		astar->max_heuristic + astar->max_label + fabs(astar->best) < MAX_COST)
		return true;
	if (!props->floating)
		return false;

	for (size_t i = 0; i < count; i++)
		size += fabs(arc_cost(view, &path[i].arc));
	return (double) (count + 1) * 4 * DBL_EPSILON * astar->max_heuristic <=
		   POTENTIAL_TOLERANCE * size;
}

bool
bidirectional_astar(StoredSearch *search, NodeNum source, NodeNum target,
					Direction direction, uint64_t work_budget,
					FoundEdges *found)
{
	View *view = search->view;
	bool undirected = direction == DIRECTION_BOTH;
	uint32_t slots = undirected ? 0 : landmarks_valid_slots(view);
	BidirectionalAStar astar = {.search = search,
								.view = view,
								.use_landmarks = slots != 0,
								.best = INFINITY};
	NodeNum ends[SIDES] = {direction == DIRECTION_IN ? target : source,
						   direction == DIRECTION_IN ? source : target};
	size_t before = found->count;

	if (source == target ||
		(!undirected && overlay_separates(view->overlay, view->base,
										  ends[FORWARDS], ends[BACKWARDS])))
		return true;

	if (astar.use_landmarks)
	{
		for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
			astar.mask.slot[slot] = -(int32_t) (slots >> slot & 1);
		for (Side side = FORWARDS; side < SIDES; side++)
			astar.ends[side] = landmarks_read(view, ends[side]);
		if (landmarks_separate(&astar))
			return true;
	}

	search_reset(search, view->work + work_budget);
	for (Side side = FORWARDS; side < SIDES; side++)
		set_label(&astar, side, add_node(&astar, ends[side]), 0);
	if (!run(&astar, undirected))
		return false;
	if (astar.meeting == NULL)
		return true;

	/* Under DIRECTION_BOTH an edge may come out reversed, which is harmless. */
	for (Side side = FORWARDS; side < SIDES; side++)
		search_collect_path(search, astar.meeting, side, found);
	return is_precise(&astar, found->items + before, found->count - before);
}
