/*
 * landmarks.c
 *	  Choosing landmarks for a new base, by a variant of farthest selection, and
 *	  checking their distances against additions.
 *
 * All landmarks lie in the largest strong component: on real roads the farthest
 * nodes are on one-way dead ends, which give almost no bounds.  Each landmark
 * is the node with the greatest product of round-trip distances to the earlier
 * ones, which spreads them along the periphery.
 */
#include "core/stored/view.h"

#include <math.h>
#include <string.h>

#include "core/solver/solver.h"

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

typedef struct LandmarkSelection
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
} LandmarkSelection;

/*
 * Converts a reduced cost to landmark units.  It rounds down, to at most
 * NO_PATH - 1, so that a lower bound remains one.
 */
static inline int32_t
to_units(double reduced_cost, double landmark_unit)
{
	double units = reduced_cost / landmark_unit;

	return units >= NO_PATH - 1 ? NO_PATH - 1 : units > 0 ? (int32_t) units : 0;
}

/* Solves for the distances from one node. */
static void
measure_from(Solver *solver, NodeNum landmark)
{
	(void) solver_solve(solver, &(Problem){.sources = {&landmark, 1}});
}

NodeList
large_component(Host *host, const Graph *graph, const Component *components)
{
	uint32_t *sizes = array_filled(host, graph->nodes, sizeof(uint32_t), 0);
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
	if (candidates.count < MIN_COMPONENT_NODES ||
		candidates.count < graph->nodes / MIN_COMPONENT_DIVISOR)
		candidates.count = 0;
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
			double distance = solver_distance(solver, node);

			host_poll(selection->host);
			selection->distances[node].slot[slot] =
				slot_sign(slot) *
				(distance == INFINITY ? NO_PATH : to_units(distance, 1));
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

LandmarkDistances *
landmarks_choose(Graph *costs, const double *potentials, NodeList candidates,
				 BaseProperties *props)
{
	Host *host = costs->host;

	/*
	 * At 0.382 of the list, the sample node is unlikely to be a corner or the
	 * center of a grid.
	 */
	LandmarkSelection selection = {
		.host = host,
		.candidates = candidates,
		.sample = candidates.nodes[(uint32_t) (candidates.count * 0.382)],
		.scores = host_alloc(host, candidates.count, sizeof(double)),
		.costs = costs};

	reduce_costs(costs, potentials);
	selection.unit = measure_sample(&selection, costs, props->whole);
	if (selection.unit == 0)
		return NULL;

	round_costs(costs, selection.unit);
	selection.solvers[FORWARDS] = solver_create(costs);
	selection.solvers[BACKWARDS] = solver_create(graph_transpose(costs));
	selection.distances =
		array_filled(host, costs->nodes, sizeof(LandmarkDistances), 0);
	for (int number = 0; number < LANDMARKS; number++)
	{
		if (number == TRIAL_LANDMARKS &&
			total_bound(&selection) * selection.unit <
				MIN_BOUND_SHARE * selection.sample_total)
			return NULL;
		add_landmark(&selection, number);
	}
	memcpy(props->landmarks, selection.landmarks, sizeof(props->landmarks));
	props->landmark_unit = selection.unit;
	return selection.distances;
}

LandmarkDistances
landmarks_read(View *view, NodeNum node)
{
	LandmarkDistances distances;

	view->work += WORK_PER_READ;
	if (node < view->base->props.nodes)
		view->base->read_landmarks(view->base, node, &distances);
	else
		for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
			distances.slot[slot] = slot_sign(slot) * NO_PATH;
	return distances;
}

void
landmarks_check(View *view, const OverlayArc *addition, double reduced_cost)
{
	Overlay *overlay = view->overlay;
	LandmarkDistances ends[SIDES];
	int32_t units;

	if (overlay->valid_slots == 0)
		return;
	units = to_units(reduced_cost, view->base->props.landmark_unit);
	for (Side side = FORWARDS; side < SIDES; side++)
		ends[side] = landmarks_read(view, addition->from[side]);
	for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
	{
		Side side = slot_side(slot);
		int32_t from = slot_sign(slot) * ends[side].slot[slot];
		int32_t to = slot_sign(slot) * ends[opposite(side)].slot[slot];

		if (from < NO_PATH && (to == NO_PATH || to > from + units))
			overlay->valid_slots &= ~(1U << slot);
	}
}
