/*
 * charges.c
 *	  Finds the charges twice: by relaxing every edge until nothing changes, and
 *	  by trying every simple path.  Neither shares code with the search.
 */
#include "charges.h"

#include <string.h>

#include "test_host.h"

#define MAX_PATHS 500

typedef struct Trips
{
	Charges found;
	const Example *example;
	bool closed[MAX_NODES]; /* avoided, or on the path */
	int paths;
} Trips;

Wide
charge_after(const Charges *charges, Wide charge, int64_t units)
{
	charge -= (Wide) units * PARTS;
	return charge < charges->capacity ? charge : charges->capacity;
}

/* Arcs 2i and 2i + 1 are edge i each way.  False if that way is not taken. */
static bool
get_arc(const Example *example, int i, ExampleEdge *arc)
{
	ExampleEdge edge = example->edges[i / 2];

	*arc = i % 2 ? (ExampleEdge){edge.head, edge.tail, edge.units} : edge;
	return example->direction != (i % 2 ? DIRECTION_OUT : DIRECTION_IN);
}

static void
try_paths(Trips *trips, int node, Wide charge)
{
	ExampleEdge arc;

	if (charge < 0 || trips->closed[node] || ++trips->paths > MAX_PATHS)
		return;
	if (charge > trips->found.most[node])
		trips->found.most[node] = charge;
	trips->closed[node] = true;
	for (int i = 0; i < 2 * trips->example->nedges; i++)
		if (get_arc(trips->example, i, &arc) && arc.tail == node)
			try_paths(trips, arc.head,
					  charge_after(&trips->found, charge, arc.units));
	trips->closed[node] = false;
}

bool
find_charges(Charges *charges, const Example *example, const bool *avoided,
			 int source, Wide charge)
{
	Trips trips = {.example = example};
	Wide *most = charges->most;

	for (int node = 0; node < MAX_NODES; node++)
		most[node] = -1;
	trips.found = *charges;
	memcpy(trips.closed, avoided, example->nodes * sizeof(bool));

	most[source] = avoided[source] ? -1 : charge;
	for (bool changed = true; changed;)
	{
		ExampleEdge arc;

		changed = false;
		for (int i = 0; i < 2 * example->nedges; i++)
			if (get_arc(example, i, &arc) && most[arc.tail] >= 0 &&
				!avoided[arc.head] &&
				charge_after(charges, most[arc.tail], arc.units) >
					most[arc.head])
			{
				most[arc.head] =
					charge_after(charges, most[arc.tail], arc.units);
				changed = true;
			}
	}

	try_paths(&trips, source, charge);
	if (trips.paths > MAX_PATHS)
		return false;
	CHECK(memcmp(most, trips.found.most, sizeof(charges->most)) == 0);
	return true;
}
