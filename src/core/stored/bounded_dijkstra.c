/*
 * bounded_dijkstra.c
 *	  Dijkstra's algorithm (1959) on reduced costs, as far as a radius.
 *
 * A label is a true distance, and a key is the reduced distance, which differs
 * from it by the node's potential.  So the search goes on for as long as the
 * most favorable potential could still bring a node within the radius.  It
 * takes O(m log m) time for the m arcs that it reads.
 */
#include "core/stored/subgraph_search.h"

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

bool
bounded_dijkstra(StoredSearch *search, NodeList sources, Direction direction,
				 double radius, uint64_t work_budget, FoundEdges *found)
{
	View *view = search->view;
	BoundedDijkstra state = {.search = search,
							 .side = direction == DIRECTION_IN ? BACKWARDS
															   : FORWARDS,
							 .both = direction == DIRECTION_BOTH,
							 .unbounded = radius == INFINITY,
							 .found = found};
	double potential_range =
		-fmin(view->lowest_potential, view->overlay->lowest_potential);
	double max_key = radius + (state.side == FORWARDS ? potential_range : 0);
	SearchNode *from;

	if (isfinite(radius))
		max_key += RADIUS_MARGIN * (fabs(radius) + potential_range);

	search_reset(search, view->work + work_budget);
	for (uint32_t i = 0; i < sources.count && !search_over_budget(search); i++)
		relax(&state, search_find_or_add(search, sources.nodes[i]), 0);

	while (search_min_key(search, FORWARDS) <= max_key &&
		   (from = search_pop(search, FORWARDS)) != NULL)
	{
		scan(&state, from, state.side);
		if (state.both)
			scan(&state, from, BACKWARDS);
	}
	return !search_over_budget(search);
}
