/*
 * bounded_dijkstra.c
 *	  Dijkstra's method outwards from the sources, as far as a radius.
 *
 * Nodes are scanned in order of reduced distance, which differs from the true
 * one by a node's potential.  So the search goes on for as long as the most
 * favourable potential could still bring a node within the radius.
 */
#include "core/stored/subgraph_search.h"

#include <math.h>

/* A node too many does no harm, so go well beyond what rounding can hide. */
#define MARGIN 1e-3

typedef struct Around
{
	StoredSearch *search;
	Side side;
	bool endless; /* no radius, so that neither order nor potentials matter */
	uint64_t max_work;
	FoundEdges *found;
} Around;

static void
improve(Around *around, SearchNode *visit, double label)
{
	double potential = visit->place.potential;

	if (around->endless)
		label = potential = 0;
	if (label >= visit->label[FORWARDS])
		return;
	visit->label[FORWARDS] = label;
	search_push(around->search, FORWARDS,
				around->side == FORWARDS ? label - potential
										 : label + potential,
				visit);
}

/* If "once", leaves out the edges that were picked from their other end. */
static void
scan(Around *around, const SearchNode *visit, Side way, bool once)
{
	View *view = around->search->view;
	ArcIterator iter;
	const StoredArc *arc;

	arcs_begin(&iter, view, &visit->place, way, around->endless);
	while (view->work < around->max_work && (arc = arcs_next(&iter)) != NULL)
	{
		SearchNode *next;

		if (!view_row_is_visible(view, arc->row))
			continue;
		next = search_visit(around->search, arc->node);
		if (once &&
			(next == visit ? way == BACKWARDS : next->scanned[FORWARDS]))
			continue;
		*vector_push(view->host, around->found) =
			edge_of_arc(visit->node, way, *arc);
		view->work += 2; /* for the solver */
		improve(around, next, visit->label[FORWARDS] + arc_cost(view, arc));
	}
}

bool
bounded_dijkstra(StoredSearch *search, NodeList sources, Direction direction,
				 double radius, uint64_t work_budget, FoundEdges *found)
{
	View *view = search->view;
	bool both = direction == DIRECTION_BOTH;
	Around around = {.search = search,
					 .side = direction == DIRECTION_IN ? BACKWARDS : FORWARDS,
					 .endless = radius == INFINITY,
					 .max_work = view->work + work_budget,
					 .found = found};
	double depth =
		-fmin(view->lowest_potential, view->overlay->lowest_potential);
	double last_key = radius + (around.side == FORWARDS ? depth : 0);
	const Frontier *frontier = &search->frontier[FORWARDS];

	if (isfinite(radius))
		last_key += MARGIN * (fabs(radius) + depth);

	search_reset(search);
	for (uint32_t i = 0; i < sources.count && view->work < around.max_work; i++)
		improve(&around, search_visit(search, sources.nodes[i]), 0);

	while (view->work < around.max_work && frontier->count > 0 &&
		   frontier->items[0].key <= last_key)
	{
		SearchNode *visit = search_pop(search, FORWARDS).visit;

		if (visit->scanned[FORWARDS])
			continue;
		visit->scanned[FORWARDS]++;
		scan(&around, visit, around.side, both);
		if (both)
			scan(&around, visit, BACKWARDS, true);
	}
	return view->work < around.max_work;
}
