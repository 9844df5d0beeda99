/*
 * charges.c
 *	  Finds the most charge at each node twice: by relaxing every edge until
 *	  nothing changes, and by trying every simple path.  Neither shares code
 *	  with range.c.
 */
#include "charges.h"

#include <string.h>

#include "test_host.h"

#define MAX_PATHS 500 /* the most paths to try */

typedef struct PathTrial
{
	Charges found;
	const Example *example;
	bool closed[MAX_NODES]; /* avoided, or on the path */
	int paths;
} PathTrial;

Wide
charge_after(const Charges *charges, Wide charge, int64_t units)
{
	charge -= (Wide) units * PARTS;
	return charge < charges->capacity ? charge : charges->capacity;
}

/*
 * Gets arc i: edge i / 2, reversed if i is odd.  False if the example's
 * direction does not allow that arc.
 */
static bool
get_arc(const Example *example, int i, ExampleEdge *arc)
{
	ExampleEdge edge = example->edges[i / 2];

	*arc = i % 2 ? (ExampleEdge){edge.head, edge.tail, edge.units} : edge;
	return example->direction != (i % 2 ? DIRECTION_OUT : DIRECTION_IN);
}

static void
try_paths(PathTrial *trial, int node, Wide charge)
{
	ExampleEdge arc;

	if (charge < 0 || trial->closed[node] || ++trial->paths > MAX_PATHS)
		return;
	if (charge > trial->found.most[node])
		trial->found.most[node] = charge;
	trial->closed[node] = true;
	for (int i = 0; i < 2 * trial->example->nedges; i++)
		if (get_arc(trial->example, i, &arc) && arc.tail == node)
			try_paths(trial, arc.head,
					  charge_after(&trial->found, charge, arc.units));
	trial->closed[node] = false;
}

bool
find_charges(Charges *charges, const Example *example, const bool *avoided,
			 int source, Wide charge)
{
	PathTrial trial = {.example = example};
	Wide *most = charges->most;

	for (int node = 0; node < MAX_NODES; node++)
		most[node] = -1;
	trial.found = *charges;
	memcpy(trial.closed, avoided, example->nodes * sizeof(bool));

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

	try_paths(&trial, source, charge);
	if (trial.paths > MAX_PATHS)
		return false;
	CHECK(memcmp(most, trial.found.most, sizeof(charges->most)) == 0);
	return true;
}
