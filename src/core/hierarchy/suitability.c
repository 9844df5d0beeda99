/*
 * suitability.c
 *	  Judging from samples whether a graph has a small hierarchy.
 *
 * Computing an order would tell only near its end, when most of its time is
 * spent.  The sample is a few balls, each found by a breadth-first search.
 * A ball's rim is the nodes that were reached but not scanned.  In a random
 * graph most of a ball is on its rim, so no separator is small; in a grid the
 * ball itself is costly to eliminate.
 */
#include "core/graph/array.h"
#include "core/hierarchy/order.h"

#define BALLS 4
#define BALL_ARCS 16384
#define SAMPLE_ARCS (BALLS * BALL_ARCS)
#define SAMPLE_NODES (SAMPLE_ARCS + BALLS)

/* The sample must have this many nodes for each that is on a rim. */
#define NODES_PER_RIM_NODE 4

/*
 * The work allowed for ordering the sample, per node and arc of it.  Road
 * networks need under 10, and a grid 70.
 */
#define SAMPLE_WORK 40

typedef struct Sample
{
	Graph graph;		 /* of the balls together, without weights */
	NodeNum *names;		 /* each node's number in the whole graph */
	NodeNum *numbers;	 /* the inverse, or NO_NODE */
	uint32_t max_degree; /* a search does not go on from a dense node */
	uint32_t rim;		 /* nodes whose arcs were left out */
} Sample;

static NodeNum
sample_node(Sample *sample, NodeNum node)
{
	if (sample->numbers[node] == NO_NODE)
	{
		sample->names[sample->graph.nodes] = node;
		sample->numbers[node] = sample->graph.nodes++;
	}
	return sample->numbers[node];
}

/* Searches breadth first, until it has taken BALL_ARCS arcs. */
static void
add_ball(Sample *sample, const Graph *graph, NodeNum center)
{
	NodeNum node = sample->graph.nodes;
	uint32_t end = sample->graph.first[node];
	uint32_t limit = end + BALL_ARCS;

	sample_node(sample, center);
	for (; node < sample->graph.nodes; node++)
	{
		sample->rim += end == limit;
		for_each_arc(arc, graph, sample->names[node])
		{
			if (end == limit ||
				graph_degree(graph, sample->names[node]) > sample->max_degree)
				break;
			sample->graph.arcs[end++].head = sample_node(sample, arc->head);
		}
		sample->graph.first[node + 1] = end;
	}
}

static bool
is_cheap_to_order(Host *host, const Graph *graph)
{
	Skeleton skeleton = skeleton_create(host, graph);
	Allowance allowance = allowance_for(graph);
	NodeNum *order;

	allowance.work = (int64_t) (SAMPLE_WORK * graph_size(graph));
	order = order_sparse_part(&skeleton, order_by_minimum_degree, allowance);
	skeleton_free(&skeleton);
	if (order == NULL)
		return false;
	host_free(host, order);
	return true;
}

bool
graph_suits_hierarchy(Host *host, const Graph *graph)
{
	Sample sample = {0};
	bool suits;

	/* A place on separator.c's axis is up to twice the nodes, in 32 bits. */
	if (graph->nodes == 0 || graph->nodes > INT32_MAX)
		return false;

	sample.max_degree = dense_degree(host, graph->first, graph->nodes);
	sample.graph.first =
		array_filled(host, SAMPLE_NODES + 1, sizeof(uint32_t), 0);
	sample.graph.arcs = host_alloc(host, (size_t) SAMPLE_ARCS, sizeof(Arc));
	sample.names = host_alloc(host, SAMPLE_NODES, sizeof(NodeNum));
	sample.numbers = array_filled(host, graph->nodes, sizeof(NodeNum), 0xFF);
	for (uint64_t ball = 0; ball < BALLS; ball++)
		add_ball(&sample, graph,
				 (NodeNum) ((2 * ball + 1) * graph->nodes / BALLS / 2));

	suits = sample.rim <= sample.graph.nodes / NODES_PER_RIM_NODE &&
			is_cheap_to_order(host, &sample.graph);
	host_free(host, sample.graph.first);
	host_free(host, sample.graph.arcs);
	host_free(host, sample.names);
	host_free(host, sample.numbers);
	return suits;
}
