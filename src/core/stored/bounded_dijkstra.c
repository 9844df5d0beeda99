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
	Search *search;
	Side side;
	bool endless; /* no radius, so that neither order nor potentials matter */
	uint64_t max_work;
	Picks *picks;
} Around;

static void
improve(Around *around, Visit *visit, double label)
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
scan(Around *around, const Visit *visit, Side way, bool once)
{
	Network *network = around->search->network;
	Hops hops;
	const Hop *hop;

	hops_begin(&hops, network, &visit->place, way, around->endless);
	while (network->work < around->max_work && (hop = hops_next(&hops)) != NULL)
	{
		Visit *next;

		if (!row_is_visible(network, hop->row))
			continue;
		next = search_visit(around->search, hop->node);
		if (once &&
			(next == visit ? way == BACKWARDS : next->scanned[FORWARDS]))
			continue;
		*vector_push(network->host, around->picks) =
			pick_of(visit->node, way, *hop);
		network->work += 2; /* for the solver */
		improve(around, next, visit->label[FORWARDS] + hop_cost(network, hop));
	}
}

bool
pick_around(Search *search, NodeList sources, Direction direction,
			double radius, uint64_t allowance, Picks *picks)
{
	Network *network = search->network;
	bool both = direction == DIRECTION_BOTH;
	Around around = {.search = search,
					 .side = direction == DIRECTION_IN ? BACKWARDS : FORWARDS,
					 .endless = radius == INFINITY,
					 .max_work = network->work + allowance,
					 .picks = picks};
	double depth =
		-fmin(network->lowest_potential, network->overlay->lowest_potential);
	double last_key = radius + (around.side == FORWARDS ? depth : 0);
	const Frontier *frontier = &search->frontier[FORWARDS];

	if (isfinite(radius))
		last_key += MARGIN * (fabs(radius) + depth);

	search_reset(search);
	for (uint32_t i = 0; i < sources.count && network->work < around.max_work;
		 i++)
		improve(&around, search_visit(search, sources.nodes[i]), 0);

	while (network->work < around.max_work && frontier->count > 0 &&
		   frontier->items[0].key <= last_key)
	{
		Visit *visit = search_pop(search, FORWARDS).visit;

		if (visit->scanned[FORWARDS])
			continue;
		visit->scanned[FORWARDS]++;
		scan(&around, visit, around.side, both);
		if (both)
			scan(&around, visit, BACKWARDS, true);
	}
	return network->work < around.max_work;
}
