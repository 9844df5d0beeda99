/*
 * bidirectional_astar.c
 *	  Dijkstra's method from both ends, steered by the landmarks.
 *
 * A label is a sum of true costs.  A node's guide is half its bound to the
 * target less half its bound from the source, less its potential.  The forward
 * search goes by label + guide and the backward by label - guide, which gives
 * both the same non-negative costs; so they can stop when their least keys add
 * up to the best path found.
 */
#include "core/stored/subgraph_search.h"

#include <math.h>

#include "core/stored/landmark_repair.h"
#include "core/stored/landmark_distances.h"
#include "core/stored/landmarks.h"
#include "core/stored/potentials.h"

typedef struct Route
{
	StoredSearch *search;
	View *view;
	bool both; /* every edge leads either way */

	bool steered;
	LandmarkDistances ends[SIDES]; /* of the source and the target */
	LandmarkDistances sound;	   /* all ones in the lanes that count */

	double best;
	SearchNode *meeting;
	double magnitude; /* the largest guide that a scanned node had */
	double largest_label;
} Route;

static inline int32_t
bound(const Route *route, const LandmarkDistances *from,
	  const LandmarkDistances *to)
{
	int32_t most = 0;

	for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
	{
		int32_t gap =
			(to->slot[slot] - from->slot[slot]) & route->sound.slot[slot];

		most = gap > most ? gap : most;
	}
	return landmarks_discount(route->view->overlay, most);
}

static SearchNode *
add_node(Route *route, NodeNum node)
{
	SearchNode *visit = search_add(route->search, node);

	visit->guide = -visit->place.potential;
	if (route->steered)
	{
		LandmarkDistances marks;

		landmarks_read(route->view, node, &marks);
		visit->guide += (bound(route, &marks, &route->ends[BACKWARDS]) -
						 bound(route, &route->ends[FORWARDS], &marks)) *
						route->view->base->props.landmark_unit / 2;
	}
	return visit;
}

static void
improve(Route *route, Side side, SearchNode *visit, double label)
{
	double through = label + visit->label[opposite(side)];

	visit->label[side] = label;
	search_push(route->search, side,
				side == FORWARDS ? label + visit->guide : label - visit->guide,
				visit);
	if (through < route->best)
	{
		route->best = through;
		route->meeting = visit;
	}
}

/* Relaxes the node's hops on the side "way", for the search on "side". */
static void
scan(Route *route, Side side, SearchNode *visit, Side way, uint64_t max_work)
{
	View *view = route->view;
	ArcIterator iter;
	const StoredArc *arc;

	arcs_begin(&iter, view, &visit->place, way, false);
	while (view->work < max_work && (arc = arcs_next(&iter)) != NULL)
	{
		double label = visit->label[side] + arc_cost(view, arc);
		SearchNode *next = search_find(route->search, arc->node);

		if (next != NULL && (label >= next->label[side] || next->scanned[side]))
			continue;
		if (!view_row_is_visible(view, arc->row))
			continue;
		if (next == NULL)
			next = add_node(route, arc->node);
		next->parent[side] = visit;
		next->via[side] = *arc;
		improve(route, side, next, label);
	}
}

static bool
run(Route *route, uint64_t max_work)
{
	const Frontier *ahead = &route->search->frontier[FORWARDS];
	const Frontier *behind = &route->search->frontier[BACKWARDS];

	while (ahead->count > 0 && behind->count > 0 &&
		   ahead->items[0].key + behind->items[0].key < route->best)
	{
		Side side = ahead->count <= behind->count ? FORWARDS : BACKWARDS;
		SearchNode *visit = search_pop(route->search, side).visit;

		if (visit->scanned[side])
			continue;
		visit->scanned[side]++;
		if (fabs(visit->guide) > route->magnitude)
			route->magnitude = fabs(visit->guide);
		if (fabs(visit->label[side]) > route->largest_label)
			route->largest_label = fabs(visit->label[side]);

		scan(route, side, visit, side, max_work);
		if (route->both)
			scan(route, side, visit, opposite(side), max_work);
		if (route->view->work >= max_work)
			return false;
	}
	return true;
}

/*
 * Does a landmark reach the source but not the target, or the other way round?
 */
static bool
marks_separate(const Route *route)
{
	for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
	{
		Side side = slot_side(slot);
		int32_t none = slot_sign(slot) * NO_PATH;

		if (route->sound.slot[slot] && route->ends[side].slot[slot] != none &&
			route->ends[opposite(side)].slot[slot] == none)
			return true;
	}
	return false;
}

/* Were the keys exact, or their rounding small beside the path's weights? */
static bool
is_precise(const Route *route, const FoundEdge *path, size_t count)
{
	const View *view = route->view;
	const BaseProperties *props = &view->base->props;
	double size = 0;

	if (view->overlay->whole && props->rounding_slack == 0 &&
		route->magnitude + route->largest_label + fabs(route->best) < MAX_COST)
		return true;
	if (!props->floating)
		return false;

	for (size_t i = 0; i < count; i++)
		size += fabs(arc_cost(view, &path[i].arc));
	return (double) (count + 1) * 4 * DBL_EPSILON * route->magnitude <=
		   POTENTIAL_TOLERANCE * size;
}

bool
bidirectional_astar(StoredSearch *search, NodeNum source, NodeNum target,
					Direction direction, uint64_t work_budget,
					FoundEdges *found)
{
	View *view = search->view;
	bool both = direction == DIRECTION_BOTH;
	uint32_t slots = both ? 0 : landmarks_valid_slots(view);
	Route route = {.search = search,
				   .view = view,
				   .both = both,
				   .steered = slots != 0,
				   .best = INFINITY};
	NodeNum ends[SIDES] = {source, target};
	size_t before = found->count;

	if (direction == DIRECTION_IN)
	{
		ends[FORWARDS] = target;
		ends[BACKWARDS] = source;
	}
	if (source == target ||
		(!both && overlay_separates(view->overlay, view->base, ends[FORWARDS],
									ends[BACKWARDS])))
		return true;

	if (route.steered)
	{
		for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
			route.sound.slot[slot] = -(int32_t) (slots >> slot & 1);
		for (Side side = FORWARDS; side < SIDES; side++)
			landmarks_read(view, ends[side], &route.ends[side]);
		if (marks_separate(&route))
			return true;
	}

	search_reset(search);
	for (Side side = FORWARDS; side < SIDES; side++)
		improve(&route, side, add_node(&route, ends[side]), 0);
	if (!run(&route, view->work + work_budget))
		return false;
	if (route.meeting == NULL)
		return true;

	/* Under DIRECTION_BOTH an edge may come out turned round, to no effect. */
	for (Side side = FORWARDS; side < SIDES; side++)
		search_collect_path(search, route.meeting, side, found);
	return is_precise(&route, found->items + before, found->count - before);
}
