/*
 * test_build.c
 *	  The order of the arcs, however the edges arrive, and the test for whole
 *	  weights.
 */
#include "core/graph/edge_list.h"
#include "test_host.h"

/* Enough for several chunks. */
#define EDGES 300
#define FIRST_ID 1000

static Id tails[EDGES];
static Id heads[EDGES];
static Weight weights[EDGES];
static EdgeTag tags[EDGES];

/* Tails ascend with gaps, except that edge "late" goes back to the first. */
static void
make_edges(int late, uint64_t *state)
{
	int64_t tail = FIRST_ID;

	for (int i = 0; i < EDGES; i++)
	{
		tail +=
			random_below(state, 4) == 0 ? (int64_t) random_below(state, 4) : 0;
		tails[i] = integer_id(i == late ? FIRST_ID : tail);
		heads[i] = integer_id(tail - 5 + (int64_t) random_below(state, 11));
		weights[i].units = (int64_t) random_below(state, 100);
		tags[i] = (EdgeTag){i, true};
	}
}

/* Adds some edges singly, and others in batches. */
static Graph *
build(Host *host, uint64_t *state)
{
	EdgeList *list = edges_create(host, DIRECTION_OUT, false, true, 0);

	while (list->count < EDGES)
	{
		uint32_t i = list->count;
		uint32_t count = (uint32_t) random_below(state, 5);

		if (count == 0 || count > EDGES - i)
			CHECK(edges_add(list, tails[i], heads[i], weights[i], tags[i]));
		else
			CHECK(
				edges_add_many(list, &(EdgeColumns){count, tails + i, heads + i,
													weights + i, tags + i}));
	}
	return graph_build(list);
}

static void
check_arcs(const Graph *graph)
{
	uint32_t place = 0;

	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		CHECK(graph->first[node] == place);
		for (int i = 0; i < EDGES; i++)
		{
			if (ids_find(&graph->ids, tails[i]) != node)
				continue;
			CHECK(graph->arcs[place].head == ids_find(&graph->ids, heads[i]));
			CHECK(graph->arcs[place].weight.units == weights[i].units);
			CHECK(graph->tags[place].value == i);
			place++;
		}
	}
	CHECK(place == EDGES && graph->first[graph->nodes] == EDGES);
}

static void
arcs_keep_their_order(void)
{
	uint64_t state = 1;

	/* From late = EDGES on, the edges are sorted. */
	for (int late = 0; late < EDGES + 50; late++)
	{
		TestHost host;

		test_host_init(&host);
		make_edges(late, &state);
		check_arcs(build(&host.host, &state));
		test_host_release(&host);
	}
}

static void
wholeness_agrees_with_floor(void)
{
	for (int exponent = -1074; exponent < 1024; exponent++)
	{
		double power = ldexp(1, exponent);
		double values[] = {power, nextafter(power, 0),
						   nextafter(power, INFINITY), power + 0.5, power + 1};

		for (size_t i = 0; i < sizeof(values) / sizeof(values[0]); i++)
		{
			CHECK(is_whole(values[i]) == (floor(values[i]) == values[i]));
			CHECK(is_whole(-values[i]) == is_whole(values[i]));
		}
	}
}

int
main(void)
{
	arcs_keep_their_order();
	wholeness_agrees_with_floor();
	return 0;
}
