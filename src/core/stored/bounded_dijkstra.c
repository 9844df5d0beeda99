/*
 * bounded_dijkstra.c
 *	  Dijkstra's algorithm (1959) on reduced costs, as far as a radius.
 *
 * A label is a true distance, and a key is the reduced distance, which differs
 * from it by the node's potential.  So the search goes on for as long as the
 * most favorable potential could still bring a node within the radius.  It
 * takes O(m log m) time for the m arcs that it reads.
 *
 * A search for the k nearest targets shrinks its radius once it has scanned k
 * targets, to the distance of the farthest of those.
 */
#include "core/stored/search.h"

/*
 * The relative margin on a radius.  It is well beyond any rounding error, since
 * an extra node does no harm.
 */
#define RADIUS_MARGIN 1e-3

typedef struct BoundedDijkstra
{
	StoredSearch *search;
	Side side;
	bool both;		/* DIRECTION_BOTH */
	bool unbounded; /* no radius, so neither order nor potentials matter */
	FoundEdges *found;

	uint32_t k;	   /* zero if the radius is fixed */
	IdMap targets; /* empty if every node is a target */
} BoundedDijkstra;

static void
relax(BoundedDijkstra *state, SearchNode *node, double label)
{
	double potential = node->adjacency.potential;

	if (state->unbounded)
		label = potential = 0;
	if (label < node->label[FORWARDS] && node->scans[FORWARDS] == 0)
		search_push(state->search, FORWARDS, node, label,
					label - side_sign(state->side) * potential);
}

static void
scan(BoundedDijkstra *state, const SearchNode *from, Side side)
{
	View *view = state->search->view;

	for_each_search_arc(arc, state->search, from, side, state->unbounded)
	{
		SearchNode *to;

		if (!view_row_is_visible(view, arc->row))
			continue;
		to = search_find_or_add(state->search, arc->node);

		/* Skip an edge that was already found from its other end. */
		if (state->both &&
			(to == from ? side == BACKWARDS : to->scans[FORWARDS] > 0))
			continue;
		*vector_push(view->host, state->found) =
			edge_of_arc(from->node, side, *arc);
		view->work += WORK_PER_READ; /* for solving the edge */
		relax(state, to, from->label[FORWARDS] + arc_cost(view, arc));
	}
}

static BoundedDijkstra
begin_search(StoredSearch *search, Direction direction, FoundEdges *found)
{
	return (BoundedDijkstra){.search = search,
							 .side = direction == DIRECTION_IN ? BACKWARDS
															   : FORWARDS,
							 .both = direction == DIRECTION_BOTH,
							 .found = found};
}

/* Returns a key beyond which no node is within the radius. */
static double
key_limit(const BoundedDijkstra *state, double radius)
{
	const View *view = state->search->view;
	double potential_range =
		-fmin(view->lowest_potential, view->overlay->lowest_potential);

	if (!isfinite(radius))
		return radius;
	return radius + (state->side == FORWARDS ? potential_range : 0) +
		   RADIUS_MARGIN * (fabs(radius) + potential_range);
}

static bool
run_search(BoundedDijkstra *state, NodeList sources, double radius,
		   uint64_t max_work)
{
	StoredSearch *search = state->search;
	double max_key = key_limit(state, radius);
	uint32_t missing = state->k;
	double farthest = -INFINITY;
	SearchNode *from;

	search_reset(search, max_work);
	for (uint32_t i = 0; i < sources.count && !search_over_budget(search); i++)
		relax(state, search_find_or_add(search, sources.nodes[i]), 0);

	while (search_min_key(search, FORWARDS) <= max_key &&
		   (from = search_pop(search, FORWARDS)) != NULL)
	{
		scan(state, from, state->side);
		if (state->both)
			scan(state, from, BACKWARDS);
		if (missing > 0 &&
			(state->targets.count == 0 ||
			 ids_find(&state->targets, integer_id(from->node)) != NO_NODE))
		{
			farthest = fmax(farthest, from->label[FORWARDS]);
			if (--missing == 0)
				max_key = fmin(max_key, key_limit(state, farthest));
		}
	}
	return !search_over_budget(search);
}

bool
bounded_dijkstra(StoredSearch *search, NodeList sources, Direction direction,
				 double radius, uint64_t work_budget, FoundEdges *found)
{
	BoundedDijkstra state = begin_search(search, direction, found);

	state.unbounded = radius == INFINITY;
	return run_search(&state, sources, radius,
					  search->view->work + work_budget);
}

bool
nearest_dijkstra(StoredSearch *search, NodeList sources, NodeList targets,
				 uint32_t k, Direction direction, double radius,
				 uint64_t work_budget, FoundEdges *found)
{
	BoundedDijkstra state = begin_search(search, direction, found);
	uint64_t max_work = search->view->work + work_budget;
	bool going = true;

	ids_init(&state.targets, search->view->host, false);
	for (uint32_t i = 0; i < targets.count; i++)
	{
		host_poll(search->view->host);
		ids_add(&state.targets, integer_id(targets.nodes[i]));
	}
	state.k =
		targets.count > 0 && state.targets.count < k ? state.targets.count : k;
	for (uint32_t i = 0; i < sources.count && going; i++)
		going = run_search(&state, (NodeList){&sources.nodes[i], 1}, radius,
						   max_work);
	return going;
}
