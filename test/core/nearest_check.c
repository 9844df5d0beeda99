/*
 * nearest_check.c
 *	  The nearest targets of an example's sources, against brute force.
 */
#include "nearest_check.h"

#include "core/questions/matrix.h"
#include "oracle.h"
#include "test_host.h"

typedef struct NearestCase
{
	const Fixture *fixture;
	bool is_target[MAX_NODES];
	uint32_t k;
	Nearest nearest;
} NearestCase;

/*
 * The neighbors must be distinct targets within the limit, in order.  A target
 * that is left out must be beyond the limit, or no nearer than the k-th.
 */
static void
check_neighbors(const NearestCase *test, const OracleAnswer *truth)
{
	const Example *example = test->fixture->example;
	const Nearest *nearest = &test->nearest;
	bool listed[MAX_NODES] = {false};
	Wide last = 0;

	CHECK(nearest->count <= test->k);
	for (uint32_t i = 0; i < nearest->count; i++)
	{
		const Neighbor *neighbor = &nearest->neighbors[i];
		int node = test->fixture->index_of[neighbor->node];

		CHECK(test->is_target[node] && truth->reached[node] && !listed[node]);
		CHECK(i == 0 || neighbor->distance >= neighbor[-1].distance);
		last = truth->units[node];
		CHECK(example_is_near(example, neighbor->distance, last) &&
			  example_value(example, last) <= nearest->max_distance);
		listed[node] = true;
	}
	for (int node = 0; node < example->nodes; node++)
	{
		double distance = example_value(example, truth->units[node]);

		CHECK(!test->is_target[node] || !truth->reached[node] || listed[node] ||
			  distance > nearest->max_distance ||
			  (nearest->count == test->k &&
			   distance >= example_value(example, last)));
	}
}

/* Draws a share of the nodes, and marks them in "drawn". */
static NodeList
draw_nodes(Fixture *fixture, NodeNum *nodes, int one_in, bool *drawn)
{
	NodeList list = {nodes, 0};

	for (int node = 0; node < fixture->example->nodes; node++)
	{
		drawn[node] = fixture->node_of[node] != NO_NODE &&
					  random_below(&fixture->random_state, one_in) == 0;
		if (drawn[node])
			nodes[list.count++] = fixture->node_of[node];
	}
	return list;
}

void
ask_nearest(Fixture *fixture)
{
	static OracleAnswer truths[MAX_NODES];
	const Example *example = fixture->example;
	uint64_t *state = &fixture->random_state;
	NearestCase test = {.fixture = fixture, .k = draw_limit(fixture, 5)};
	Nearest *nearest = &test.nearest;
	NodeNum sources[MAX_NODES];
	NodeNum targets[MAX_NODES];
	bool is_source[MAX_NODES];
	int limit = (int) random_below(state, 200) - 50;
	bool fails = is_refused(fixture);
	Problem problem = {.method = example->method};
	Matrix matrix;

	problem.sources =
		draw_nodes(fixture, sources, 1 + example->nodes / 5, is_source);
	problem.targets = draw_nodes(
		fixture, targets, 1 + (int) random_below(state, 4), test.is_target);
	if (problem.targets.count == 0 || random_below(state, 5) == 0)
	{
		problem.targets.count = 0;
		memset(test.is_target, true, sizeof(test.is_target));
	}
	for (uint32_t i = 0; i < problem.sources.count; i++)
	{
		oracle_solve(&truths[i], example, &fixture->index_of[sources[i]], 1);
		for (int node = 0; node < example->nodes; node++)
			fails |= test.is_target[node] && truths[i].unbounded[node];
	}

	*nearest = (Nearest){.graph = fixture->graph,
						 .host = fixture->host,
						 .k = test.k,
						 .max_distance = limit % 2 == 0
											 ? INFINITY
											 : example_value(example, limit)};
	nearest_begin(nearest, &problem);
	CHECK(nearest_prepare_search(nearest, &problem) == !fails);
	if (fails)
		return;
	for (uint32_t i = 0; i < problem.sources.count; i++)
	{
		/* A search that gives up must leave nothing behind. */
		(void) nearest_search(nearest, sources[0], nearest->scans + 2);
		CHECK(nearest_search(nearest, sources[i], UINT64_MAX));
		check_neighbors(&test, &truths[i]);
		fixture->tally->neighbors += nearest->count;
	}

	/* A selection forgives less rounding, so no distance may be the limit. */
	if (example->weights >= WEIGHTS_DOUBLE)
		nearest->max_distance += example_value(example, 1) / 2;
	matrix_begin(&matrix, fixture->solver, &problem);
	for (uint32_t i = 0; i < problem.sources.count; i++)
	{
		CHECK(matrix_solve(&matrix) == SOLVED);
		nearest_select(nearest, &matrix);
		check_neighbors(&test, &truths[i]);
	}
}
