/*
 * enumerate.c
 *	  Tries every simple path over the list of edges.  It prunes nothing, and
 *	  shares no code with the searches.
 */
#include "enumerate.h"

#include <stdlib.h>

typedef struct Enumeration
{
	PathTotals *listed;
	const Example *example;
	int target;
	int lowest; /* the lowest node that may be visited */
	bool only_negative;
	int paths;
	bool visited[MAX_NODES];
} Enumeration;

static void
record_path(Enumeration *search, Wide total)
{
	if (total < 0 || !search->only_negative)
		search->listed->totals[search->listed->count++] = total;
}

static void
extend_path(Enumeration *search, int node, Wide total, uint32_t edges_left)
{
	const Example *example = search->example;

	search->visited[node] = true;
	for (int i = 0; i < 2 * example->nedges && edges_left > 0; i++)
	{
		const ExampleEdge *edge = &example->edges[i / 2];
		bool backwards = i % 2;
		int next = backwards ? edge->tail : edge->head;

		if ((backwards ? edge->head : edge->tail) != node ||
			example->direction == (backwards ? DIRECTION_OUT : DIRECTION_IN))
			continue;
		if (++search->paths > MAX_LISTED)
			break;
		if (next == search->target)
			record_path(search, total + edge->units);
		else if (next >= search->lowest && !search->visited[next])
			extend_path(search, next, total + edge->units, edges_left - 1);
	}
	search->visited[node] = false;
}

static int
compare_totals(const void *a, const void *b)
{
	Wide left = *(const Wide *) a;
	Wide right = *(const Wide *) b;

	return (left > right) - (left < right);
}

static bool
finish(const Enumeration *search)
{
	qsort(search->listed->totals, search->listed->count, sizeof(Wide),
		  compare_totals);
	return search->paths <= MAX_LISTED;
}

bool
enumerate_routes(PathTotals *listed, const Example *example, int source,
				 int target, uint32_t max_edges)
{
	Enumeration search = {
		.listed = listed, .example = example, .target = target};

	listed->count = 0;
	if (source == target)
		record_path(&search, 0);
	else
		extend_path(&search, source, 0, max_edges);
	return finish(&search);
}

bool
enumerate_cycles(PathTotals *listed, const Example *example, int through,
				 uint32_t max_edges)
{
	Enumeration search = {
		.listed = listed, .example = example, .only_negative = true};

	listed->count = 0;
	for (int node = 0; node < example->nodes; node++)
	{
		search.target = node;
		search.lowest = through < 0 ? node : 0;
		if (through < 0 || through == node)
			extend_path(&search, node, 0, max_edges);
	}
	return finish(&search);
}
