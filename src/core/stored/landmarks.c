/*
 * landmarks.c
 *	  Choosing landmarks for a new base.
 *
 * They all lie in the largest strongly connected component: on real roads, the
 * nodes that are farthest out are one-way stubs, which bound next to nothing.
 * Each is the node with the greatest product of round trips to those before
 * it, which spreads them along the rim.
 */
#include "core/stored/landmarks.h"

#include <math.h>

#include "core/graph/array.h"

/* In a smaller component, a search needs no steering. */
#define MIN_COMPONENT_NODES 64
#define MIN_COMPONENT_SHARE 16 /* one in so many nodes */

/*
 * The first few landmarks must account for this share of the distances from
 * an ordinary node.  On a map they make about three quarters.  Where every node
 * is near every other they make a quarter, and a search from both ends is
 * short without them.
 */
#define TRIAL_LANDMARKS 2
#define MIN_BOUND_SHARE 0.45

/* The unit leaves room for distances of so many times those from the probe. */
#define HEADROOM 8

typedef struct Choice
{
	Host *host;
	NodeList members; /* of the component */
	NodeNum probe;	  /* one of them */
	double *scores;	  /* per member */
	Solver *solvers[SIDES];
	uint32_t nodes;
	LandmarkDistances *marks;
} Choice;

static NodeList
largest_component(const Graph *graph, const Component *components)
{
	uint32_t *sizes =
		array_filled(graph->host, graph->nodes, sizeof(uint32_t), 0);
	NodeList members = {sizes, 0};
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
			members.nodes[members.count++] = node;
	}
	return members;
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
	graph_survey(graph);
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
	graph_survey(graph);
}

/*
 * Scores the members by their distance from the probe, and returns a unit for
 * the marks: a power of two, so that no product with it is rounded.
 */
static double
survey_from_probe(Choice *choice, const Graph *graph, bool whole, double *total)
{
	Solver *solver = solver_create(graph);
	double radius = 0;
	int exponent;

	measure_from(solver, choice->probe);
	for (uint32_t i = 0; i < choice->members.count; i++)
	{
		host_poll(choice->host);
		choice->scores[i] = solver_distance(solver, choice->members.nodes[i]);
		radius = fmax(radius, choice->scores[i]);
		*total += choice->scores[i];
	}
	if (radius < DBL_MIN * NO_PATH)
		return 0;
	(void) frexp(radius * HEADROOM / NO_PATH, &exponent);
	return ldexp(1, whole && exponent < 0 ? 0 : exponent);
}

static NodeNum
add_landmark(Choice *choice, int number)
{
	NodeList members = choice->members;
	uint32_t best = 0;

	for (uint32_t i = 0; i < members.count; i++)
	{
		host_poll(choice->host);
		if (choice->scores[i] > choice->scores[best])
			best = i;
	}

	for (int slot = number; slot < LANDMARK_SLOTS; slot += LANDMARKS)
	{
		Solver *solver = choice->solvers[slot_side(slot)];

		measure_from(solver, members.nodes[best]);
		for (NodeNum node = 0; node < choice->nodes; node++)
		{
			host_poll(choice->host);
			choice->marks[node].slot[slot] =
				measured_distance(solver, slot, node);
		}
	}

	for (uint32_t i = 0; i < members.count; i++)
	{
		const LandmarkDistances *marks = &choice->marks[members.nodes[i]];
		double trip =
			(double) marks->slot[number] - marks->slot[LANDMARKS + number];

		host_poll(choice->host);
		choice->scores[i] = number == 0 ? trip : choice->scores[i] * trip;
	}
	return members.nodes[best];
}

/* The sum of the bounds from the probe to each member. */
static double
total_bound(const Choice *choice)
{
	const LandmarkDistances *from = &choice->marks[choice->probe];
	double total = 0;

	for (uint32_t i = 0; i < choice->members.count; i++)
	{
		const LandmarkDistances *to = &choice->marks[choice->members.nodes[i]];
		int32_t bound = 0;

		host_poll(choice->host);
		for (int slot = 0; slot < LANDMARK_SLOTS; slot++)
			if (to->slot[slot] - from->slot[slot] > bound)
				bound = to->slot[slot] - from->slot[slot];
		total += bound;
	}
	return total;
}

LandmarkDistances *
choose_landmarks(Graph *costs, const double *potentials,
				 const Component *components, BaseProperties *props)
{
	Host *host = costs->host;
	Choice choice = {.host = host,
					 .members = largest_component(costs, components),
					 .nodes = costs->nodes};
	double total = 0;
	double landmark_unit;

	if (choice.members.count < MIN_COMPONENT_NODES ||
		choice.members.count < costs->nodes / MIN_COMPONENT_SHARE)
		return NULL;
	choice.probe =
		choice.members.nodes[(uint32_t) (choice.members.count * 0.382)];
	choice.scores = host_alloc(host, choice.members.count, sizeof(double));

	reduce_costs(costs, potentials);
	landmark_unit = survey_from_probe(&choice, costs, props->whole, &total);
	if (landmark_unit == 0)
		return NULL;
	round_costs(costs, landmark_unit);

	choice.solvers[FORWARDS] = solver_create(costs);
	choice.solvers[BACKWARDS] = solver_create(graph_transpose(costs));
	choice.marks =
		array_filled(host, costs->nodes, sizeof(LandmarkDistances), 0);
	for (int number = 0; number < LANDMARKS; number++)
	{
		if (number == TRIAL_LANDMARKS &&
			total_bound(&choice) * landmark_unit < MIN_BOUND_SHARE * total)
			return NULL;
		props->landmarks[number] = add_landmark(&choice, number);
	}
	props->landmark_unit = landmark_unit;
	return choice.marks;
}
