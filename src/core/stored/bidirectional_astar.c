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
	Search *search;
	Network *network;
	bool both; /* every edge leads either way */

	bool steered;
	Marks ends[SIDES]; /* of the source and the target */
	Marks sound;	   /* all ones in the lanes that count */

	double best;
	Visit *meeting;
	double magnitude; /* the largest guide that a scanned node had */
	double largest_label;
} Route;

static inline int32_t
bound(const Route *route, const Marks *from, const Marks *to)
{
	int32_t most = 0;

	for (int lane = 0; lane < LANES; lane++)
	{
		int32_t gap =
			(to->lane[lane] - from->lane[lane]) & route->sound.lane[lane];

		most = gap > most ? gap : most;
	}
	return bounds_discounted(route->network->overlay, most);
}

static Visit *
add_node(Route *route, NodeNum node)
{
	Visit *visit = search_add(route->search, node);

	visit->guide = -visit->place.potential;
	if (route->steered)
	{
		Marks marks;

		marks_read(route->network, node, &marks);
		visit->guide += (bound(route, &marks, &route->ends[BACKWARDS]) -
						 bound(route, &route->ends[FORWARDS], &marks)) *
						route->network->base->traits.unit / 2;
	}
	return visit;
}

static void
improve(Route *route, Side side, Visit *visit, double label)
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
scan(Route *route, Side side, Visit *visit, Side way, uint64_t max_work)
{
	Network *network = route->network;
	Hops hops;
	const Hop *hop;

	hops_begin(&hops, network, &visit->place, way, false);
	while (network->work < max_work && (hop = hops_next(&hops)) != NULL)
	{
		double label = visit->label[side] + hop_cost(network, hop);
		Visit *next = search_find(route->search, hop->node);

		if (next != NULL && (label >= next->label[side] || next->scanned[side]))
			continue;
		if (!row_is_visible(network, hop->row))
			continue;
		if (next == NULL)
			next = add_node(route, hop->node);
		next->parent[side] = visit;
		next->via[side] = *hop;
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
		Visit *visit = search_pop(route->search, side).visit;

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
		if (route->network->work >= max_work)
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
	for (int lane = 0; lane < LANES; lane++)
	{
		Side side = lane_side(lane);
		int32_t none = lane_sign(lane) * FAR;

		if (route->sound.lane[lane] && route->ends[side].lane[lane] != none &&
			route->ends[opposite(side)].lane[lane] == none)
			return true;
	}
	return false;
}

/* Were the keys exact, or their rounding small beside the path's weights? */
static bool
is_precise(const Route *route, const Pick *path, size_t count)
{
	const Network *network = route->network;
	const Traits *traits = &network->base->traits;
	double size = 0;

	if (network->overlay->whole && traits->grain == 0 &&
		route->magnitude + route->largest_label + fabs(route->best) < MAX_COST)
		return true;
	if (!traits->floating)
		return false;

	for (size_t i = 0; i < count; i++)
		size += fabs(hop_cost(network, &path[i].hop));
	return (double) (count + 1) * 4 * DBL_EPSILON * route->magnitude <=
		   POTENTIAL_TOLERANCE * size;
}

bool
pick_route(Search *search, NodeNum source, NodeNum target, Direction direction,
		   uint64_t allowance, Picks *picks)
{
	Network *network = search->network;
	bool both = direction == DIRECTION_BOTH;
	uint32_t lanes = both ? 0 : bounds_lanes(network);
	Route route = {.search = search,
				   .network = network,
				   .both = both,
				   .steered = lanes != 0,
				   .best = INFINITY};
	NodeNum ends[SIDES] = {source, target};
	size_t before = picks->count;

	if (direction == DIRECTION_IN)
	{
		ends[FORWARDS] = target;
		ends[BACKWARDS] = source;
	}
	if (source == target ||
		(!both && overlay_separates(network->overlay, network->base,
									ends[FORWARDS], ends[BACKWARDS])))
		return true;

	if (route.steered)
	{
		for (int lane = 0; lane < LANES; lane++)
			route.sound.lane[lane] = -(int32_t) (lanes >> lane & 1);
		for (Side side = FORWARDS; side < SIDES; side++)
			marks_read(network, ends[side], &route.ends[side]);
		if (marks_separate(&route))
			return true;
	}

	search_reset(search);
	for (Side side = FORWARDS; side < SIDES; side++)
		improve(&route, side, add_node(&route, ends[side]), 0);
	if (!run(&route, network->work + allowance))
		return false;
	if (route.meeting == NULL)
		return true;

	/* Under DIRECTION_BOTH an edge may come out turned round, to no effect. */
	for (Side side = FORWARDS; side < SIDES; side++)
		search_pick_path(search, route.meeting, side, picks);
	return is_precise(&route, picks->items + before, picks->count - before);
}
