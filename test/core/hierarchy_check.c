/*
 * hierarchy_check.c
 *	  Checking a hierarchy of an example against brute force.
 */
#include "hierarchy_check.h"

#include <string.h>

#include "core/hierarchy/hierarchy.h"
#include "core/hierarchy/order.h"
#include "oracle.h"
#include "test_host.h"

#define SOURCES (SOURCE_LANES + 2)

static const Allowance unlimited = {MAX_NODES * MAX_NODES, INT64_MAX};

static NodeList
shuffled_nodes(const Graph *graph, uint64_t *seed)
{
	NodeList all = graph_all_nodes(graph, graph->host);

	for (uint32_t i = 1; i < all.count; i++)
	{
		uint64_t other = random_below(seed, i + 1);

		all.nodes[i] = all.nodes[other];
		all.nodes[other] = i;
	}
	return all;
}

static Hierarchy *
build_in_some_order(const Graph *graph, uint64_t *seed)
{
	Skeleton skeleton = skeleton_create(graph->host, graph);
	Allowance allowance = unlimited;
	uint64_t kind = random_below(seed, 3);
	NodeNum *order = kind == 0 ? order_by_minimum_degree(&skeleton, &allowance)
					 : kind == 1 ? order_by_dissection(&skeleton, &allowance)
								 : shuffled_nodes(graph, seed).nodes;

	CHECK(order != NULL);
	return hierarchy_create(&skeleton, order, &allowance);
}

/* The arcs must be just those that eliminating in a matrix leaves. */
static void
check_structure(const Hierarchy *hierarchy, const Graph *graph)
{
	static bool joined[MAX_NODES][MAX_NODES];
	uint32_t arc = 0;

	memset(joined, 0, sizeof(joined));
	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		Rank tail = hierarchy->ranks[node];

		CHECK(hierarchy->order[tail] == node);
		for_each_arc(out, graph, node)
		{
			Rank head = hierarchy->ranks[out->head];

			joined[tail][head] = joined[head][tail] = true;
		}
	}
	for (Rank low = 0; low < graph->nodes; low++)
	{
		Rank parent = hierarchy_parent(hierarchy, low);

		CHECK(hierarchy->depths[low] < hierarchy->height &&
			  hierarchy->depths[low] ==
				  (parent == NO_RANK ? 0 : hierarchy->depths[parent] + 1));
		CHECK(hierarchy->first[low] == arc);
		for (Rank high = low + 1; high < graph->nodes; high++)
		{
			CHECK(hierarchy_find_arc(hierarchy, low, high) ==
				  (joined[low][high] ? arc : NO_UPWARD_ARC));
			if (!joined[low][high])
				continue;
			for (uint32_t i = hierarchy->first[low]; i < arc; i++)
				joined[hierarchy->heads[i]][high] = true;
			arc++;
		}
	}
	CHECK(hierarchy->first[graph->nodes] == arc);
}

/* Takes the same edges out of the example and the graph, but no node. */
static void
drop_edges(Example *example, Graph *graph, int one_in)
{
	uint32_t arcs = 0;
	int edges = 0;

	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		uint32_t first = arcs;

		for_each_arc(arc, graph, node)
			if (graph->tags[arc - graph->arcs].value % one_in != 0)
				graph->arcs[arcs++] = *arc;
		graph->first[node] = first;
	}
	graph->first[graph->nodes] = arcs;
	for (int i = 0; i < example->nedges; i++)
		if (i % one_in != 0)
			example->edges[edges++] = example->edges[i];
	example->nedges = edges;
}

/* A node in a gap of the ids has index -1, and nothing reaches it. */
static void
check_lane(const Example *example, const ManyToMany *query, uint32_t lane,
		   int source, const int *index_of)
{
	static OracleAnswer truth;

	oracle_solve(&truth, example, &source, 1);
	for (uint32_t i = 0; i < query->targets.count; i++)
	{
		NodeNum node = query->targets.nodes[i];
		double sum = many_to_many_sum(query, lane, node);
		int target = index_of[node];

		if (target < 0 || !truth.reached[target])
			CHECK(sum == INFINITY);
		else if (is_exact_distance(sum))
			CHECK(example_is_near(example, metric_distance(query->metric, sum),
								  truth.units[target]));
		else
			CHECK(example->weights == WEIGHTS_HUGE &&
				  !query->metric->always_reliable);
	}
}

static void
check_queries(const Example *example, const Metric *metric, NodeList nodes,
			  const int *index_of, uint64_t *seed)
{
	NodeList targets = {nodes.nodes,
						1 + (uint32_t) random_below(seed, nodes.count)};
	ManyToMany *query = many_to_many_create(metric, targets);
	NodeNum sources[SOURCES];

	for (uint32_t i = 0; i < SOURCES;)
	{
		sources[i] = (NodeNum) random_below(seed, nodes.count);
		i += index_of[sources[i]] >= 0;
	}
	for (uint32_t i = 0; i < SOURCES; i += SOURCE_LANES)
	{
		NodeList batch = {sources + i, i == 0 ? SOURCE_LANES : SOURCES - i};

		many_to_many_solve(query, batch);
		for (uint32_t lane = 0; lane < batch.count; lane++)
			check_lane(example, query, lane, index_of[batch.nodes[lane]],
					   index_of);
	}
}

HierarchyResult
check_hierarchy(const Example *example, Host *host, uint64_t seed)
{
	static Example subset;
	Graph *graph = example_build(example, host);
	NodeNum node_of[MAX_NODES];
	int index_of[MAX_NODES];
	Hierarchy *hierarchy;
	Metric *metric;

	if (example->nedges == 0)
		return HIERARCHY_REFUSED;
	CHECK(graph->nodes <= MAX_NODES);
	memset(index_of, 0xFF, sizeof(index_of));
	example_find_nodes(example, graph, node_of, index_of);
	hierarchy = build_in_some_order(graph, &seed);
	check_structure(hierarchy, graph);

	subset = *example;
	if (random_below(&seed, 2) == 0)
		drop_edges(&subset, graph, 2 + (int) random_below(&seed, 8));
	metric = metric_customize(hierarchy, graph, seed % 2);
	if (oracle_has_negative_cycle(&subset))
		CHECK(metric == NULL);
	else if (metric == NULL && example->weights == WEIGHTS_HUGE)
		return HIERARCHY_REFUSED;
	else /* Rounding may make a cycle of zero weight look negative. */
		CHECK(metric != NULL || example->weights >= WEIGHTS_DOUBLE);
	if (metric == NULL)
		return HIERARCHY_SAW_CYCLE;
	check_queries(&subset, metric, shuffled_nodes(graph, &seed), index_of,
				  &seed);
	return HIERARCHY_ANSWERED;
}
