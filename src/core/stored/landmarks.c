/*
 * landmarks.c
 *	  Choosing landmarks for a new base, by a variant of farthest selection.
 *
 * All landmarks lie in the largest strong component: on real roads the farthest
 * nodes are on one-way dead ends, which give almost no bounds.  Each landmark
 * is the node with the greatest product of round-trip distances to the earlier
 * ones, which spreads them along the periphery.
 */
#include "core/stored/landmarks.h"

#include <math.h>
#include <string.h>

#include "core/graph/array.h"

/* No landmarks are chosen if the largest strong component is smaller. */
#define MIN_COMPONENT_NODES 64
#define MIN_COMPONENT_DIVISOR 16 /* as a fraction of all nodes */

/*
 * The bounds from the first few landmarks must reach this share of the true
 * distances from a sample node.  On a map they reach about three quarters.
 * Where all nodes are near each other they reach a quarter, and a bidirectional
 * search is short without them.
 */
#define TRIAL_LANDMARKS 2
#define MIN_BOUND_SHARE 0.45

/*
 * The landmark unit is chosen so that a slot can hold this many times the
 * greatest distance from the sample node.
 */
#define HEADROOM 8

struct LandmarkSelection
{
	Host *host;
	NodeList candidates; /* the largest strong component */
	NodeNum sample;		 /* one of the candidates */
	double sample_total; /* the sample's distances to the candidates, summed */
	double *scores;		 /* per candidate */
	Solver *solvers[SIDES];
	Graph *costs; /* reduced, and in landmark units */
	LandmarkDistances *distances;
	double unit;
	NodeNum landmarks[LANDMARKS];
};

static NodeList
largest_component(const Graph *graph, const Component *components)
{
	uint32_t *sizes =
		array_filled(graph->host, graph->nodes, sizeof(uint32_t), 0);
	NodeList candidates = {sizes, 0};
	uint32_t largest = 0;

	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		host_poll(graph->host);
		sizes[components[node].rank]++;
		if (sizes[components[node].rank] > sizes[largest])
			largest = components[node].rank;
	}
	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		host_poll(graph->host);
		if (components[node].rank == largest)
			candidates.nodes[candidates.count++] = node;
	}
	return candidates;
}

static void
reduce_costs(Graph *graph, const double *potentials)
{
	for (NodeNum node = 0; node < graph->nodes; node++)
		for (uint32_t i = graph->first[node]; i < graph->first[node + 1]; i++)
		{
			Arc *arc = &graph->arcs[i];

			host_poll(graph->host);
			arc->weight.real = fmax(
				arc->weight.real + (potentials[node] - potentials[arc->head]),
				0);
		}
	graph_compute_stats(graph);
}

static void
round_costs(Graph *graph, double landmark_unit)
{
	for (uint32_t i = 0; i < graph->edges; i++)
	{
		Arc *arc = &graph->arcs[i];

		host_poll(graph->host);
		arc->weight.units = to_units(arc->weight.real, landmark_unit);
	}
	graph->floating = false;
	graph_compute_stats(graph);
}

/*
 * Scores the candidates by their distance from the sample.  Returns the
 * landmark unit, or 0 if the distances are too small.  The unit is a power of
 * two, so that no product with it is rounded.
 */
static double
measure_sample(LandmarkSelection *selection, const Graph *graph, bool whole)
{
	Solver *solver = solver_create(graph);
	double radius = 0;
	int exponent;

	measure_from(solver, selection->sample);
	for (uint32_t i = 0; i < selection->candidates.count; i++)
	{
		host_poll(selection->host);
		selection->scores[i] =
			solver_distance(solver, selection->candidates.nodes[i]);
		radius = fmax(radius, selection->scores[i]);
		selection->sample_total += selection->scores[i];
	}
	if (radius < DBL_MIN * NO_PATH)
		return 0;
	(void) frexp(radius * HEADROOM / NO_PATH, &exponent);
	return ldexp(1, whole && exponent < 0 ? 0 : exponent);
}

static NodeNum
best_candidate(const LandmarkSelection *selection)
{
	uint32_t best = 0;

	for (uint32_t i = 0; i < selection->candidates.count; i++)
	{
		host_poll(selection->host);
		if (selection->scores[i] > selection->scores[best])
			best = i;
	}
	return selection->candidates.nodes[best];
}

/* Makes the best candidate a landmark, and fills in its two slots. */
static void
add_landmark(LandmarkSelection *selection, int number)
{
	NodeList candidates = selection->candidates;

	selection->landmarks[number] = best_candidate(selection);
	for (int slot = number; slot < LANDMARK_SLOTS; slot += LANDMARKS)
	{
		Solver *solver = selection->solvers[slot_side(slot)];

		measure_from(solver, selection->landmarks[number]);
		for (NodeNum node = 0; node < selection->costs->nodes; node++)
		{
			host_poll(selection->host);
			selection->distances[node].slot[slot] =
				measured_distance(solver, slot, node);
		}
	}

	for (uint32_t i = 0; i < candidates.count; i++)
	{
		const LandmarkDistances *distances =
			&selection->distances[candidates.nodes[i]];
		double round_trip = (double) distances->slot[number] -
							distances->slot[LANDMARKS + number];

		host_poll(selection->host);
		selection->scores[i] =
			number == 0 ? round_trip : selection->scores[i] * round_trip;
	}
}

/* The sum of the lower bounds from the sample to each candidate. */
static double
total_bound(const LandmarkSelection *selection)
{
	const LandmarkDistances *from = &selection->distances[selection->sample];
	double total = 0;

	for (uint32_t i = 0; i < selection->candidates.count; i++)
	{
		const LandmarkDistances *to =
			&selection->distances[selection->candidates.nodes[i]];
		int32_t bound = 0;

		host_poll(selection->host);
		for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
			if (to->slot[slot] - from->slot[slot] > bound)
				bound = to->slot[slot] - from->slot[slot];
		total += bound;
	}
	return total;
}

LandmarkSelection *
landmarks_begin(Graph *costs, const double *potentials,
				const Component *components, bool whole)
{
	Host *host = costs->host;
	LandmarkSelection *selection = host_alloc(host, 1, sizeof(*selection));
	NodeList candidates = largest_component(costs, components);

	if (candidates.count < MIN_COMPONENT_NODES ||
		candidates.count < costs->nodes / MIN_COMPONENT_DIVISOR)
		return NULL;

	/*
	 * At 0.382 of the list, the sample node is unlikely to be a corner or the
	 * center of a grid.
	 */
	*selection = (LandmarkSelection){
		.host = host,
		.candidates = candidates,
		.sample = candidates.nodes[(uint32_t) (candidates.count * 0.382)],
		.scores = host_alloc(host, candidates.count, sizeof(double)),
		.costs = costs};

	reduce_costs(costs, potentials);
	selection->unit = measure_sample(selection, costs, whole);
	return selection->unit != 0 ? selection : NULL;
}

static void
set_properties(const LandmarkSelection *selection, BaseProperties *props)
{
	memcpy(props->landmarks, selection->landmarks, sizeof(props->landmarks));
	props->landmark_unit = selection->unit;
}

LandmarkDistances *
landmarks_choose(LandmarkSelection *selection, BaseProperties *props)
{
	Graph *costs = selection->costs;

	round_costs(costs, selection->unit);
	selection->solvers[FORWARDS] = solver_create(costs);
	selection->solvers[BACKWARDS] = solver_create(graph_transpose(costs));
	selection->distances = array_filled(selection->host, costs->nodes,
										sizeof(LandmarkDistances), 0);
	for (int number = 0; number < LANDMARKS; number++)
	{
		if (number == TRIAL_LANDMARKS &&
			total_bound(selection) * selection->unit <
				MIN_BOUND_SHARE * selection->sample_total)
			return NULL;
		add_landmark(selection, number);
	}
	set_properties(selection, props);
	return selection->distances;
}

void
landmarks_choose_by_hops(LandmarkSelection *selection, BaseProperties *props)
{
	Graph *graph = selection->costs;
	Solver *solver;

	for (uint32_t i = 0; i < graph->edges; i++)
	{
		host_poll(graph->host);
		graph->arcs[i].weight.units = 1;
	}
	graph->floating = false;
	graph_compute_stats(graph);
	solver = solver_create(graph);
	for (int number = 0; number < LANDMARKS; number++)
	{
		selection->landmarks[number] = best_candidate(selection);
		if (number == LANDMARKS - 1)
			break;
		measure_from(solver, selection->landmarks[number]);
		for (uint32_t i = 0; i < selection->candidates.count; i++)
		{
			double hops =
				solver_distance(solver, selection->candidates.nodes[i]);

			host_poll(graph->host);
			selection->scores[i] =
				number == 0 ? hops : selection->scores[i] * hops;
		}
	}
	set_properties(selection, props);
}
