/*
 * census.c
 *	  Tries every simple path over the list of edges.  It prunes nothing, and
 *	  shares no code with the searches.
 */
#include "census.h"

#include <stdlib.h>

typedef struct Count
{
	Census *census;
	const Example *example;
	int goal;
	int lowest; /* node that may be visited */
	bool only_negative;
	int paths;
	bool visited[MAX_NODES];
} Count;

static void
arrive(Count *count, Wide total)
{
	if (total < 0 || !count->only_negative)
		count->census->totals[count->census->count++] = total;
}

static void
go_on(Count *count, int node, Wide total, uint32_t edges_left)
{
	const Example *example = count->example;

	count->visited[node] = true;
	for (int i = 0; i < 2 * example->nedges && edges_left > 0; i++)
	{
		const ExampleEdge *edge = &example->edges[i / 2];
		bool backwards = i % 2;
		int next = backwards ? edge->tail : edge->head;

		if ((backwards ? edge->head : edge->tail) != node ||
			example->direction == (backwards ? DIRECTION_OUT : DIRECTION_IN))
			continue;
		if (++count->paths > MAX_CENSUS)
			break;
		if (next == count->goal)
			arrive(count, total + edge->units);
		else if (next >= count->lowest && !count->visited[next])
			go_on(count, next, total + edge->units, edges_left - 1);
	}
	count->visited[node] = false;
}

static int
compare_totals(const void *a, const void *b)
{
	Wide left = *(const Wide *) a;
	Wide right = *(const Wide *) b;

	return (left > right) - (left < right);
}

static bool
finish(const Count *count)
{
	qsort(count->census->totals, count->census->count, sizeof(Wide),
		  compare_totals);
	return count->paths <= MAX_CENSUS;
}

bool
census_of_routes(Census *census, const Example *example, int source, int target,
				 uint32_t max_edges)
{
	Count count = {.census = census, .example = example, .goal = target};

	census->count = 0;
	if (source == target)
		arrive(&count, 0);
	else
		go_on(&count, source, 0, max_edges);
	return finish(&count);
}

bool
census_of_cycles(Census *census, const Example *example, int through,
				 uint32_t max_edges)
{
	Count count = {.census = census, .example = example, .only_negative = true};

	census->count = 0;
	for (int node = 0; node < example->nodes; node++)
	{
		count.goal = node;
		count.lowest = through < 0 ? node : 0;
		if (through < 0 || through == node)
			go_on(&count, node, 0, max_edges);
	}
	return finish(&count);
}
