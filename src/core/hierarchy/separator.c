/*
 * separator.c
 *	  Inertial Flow (Schild and Sommer, 2015), with hop counts for coordinates.
 *
 * The nodes are sorted along an axis, and a minimum cut parts the first quarter
 * from the last.  An axis runs between two poles that are far apart, and a
 * node's place on it is the difference of its hops from them.  The better cut
 * of two axes wins, in O(cut * edges).
 */
#include "core/hierarchy/order.h"

#include "core/graph/array.h"

typedef struct Axis
{
	uint32_t *hops[2]; /* of each node from either pole */
	uint32_t length;   /* the hops between the poles */
} Axis;

/* The axis from a pole to the node that is farthest from it. */
static Axis
axis_from(const Skeleton *cell, NodeNum pole)
{
	NodeNum *queue = host_alloc(cell->host, cell->nodes + 1, sizeof(NodeNum));
	NodeNum end = pole;
	Axis axis;

	for (int i = 0; i < 2; i++)
	{
		axis.hops[i] =
			array_filled(cell->host, cell->nodes, sizeof(uint32_t), 0xFF);
		skeleton_search(cell, end, axis.hops[i], queue);
		end = queue[cell->nodes - 1];
	}
	axis.length = axis.hops[1][pole];
	host_free(cell->host, queue);
	return axis;
}

/*
 * A node's place on the axis, from 0 at the first pole to twice the axis's
 * length at the second.
 */
static inline uint32_t
place_on(const Axis *axis, NodeNum node)
{
	return axis->length + axis->hops[0][node] - axis->hops[1][node];
}

/* The node that is farthest from the nearer pole. */
static NodeNum
farthest_from(const Skeleton *cell, const Axis *axis)
{
	NodeNum farthest = 0;
	uint32_t most = 0;

	for (NodeNum node = 0; node < cell->nodes; node++)
	{
		uint32_t hops = axis->hops[place_on(axis, node) > axis->length][node];

		host_poll(cell->host);
		if (hops > most)
		{
			most = hops;
			farthest = node;
		}
	}
	return farthest;
}

/*
 * Returns the nodes in order of their places on the axis, by a counting sort.
 */
static NodeNum *
sort_along(const Skeleton *cell, const Axis *axis)
{
	Host *host = cell->host;
	size_t places = 2 * (size_t) axis->length + 1;
	uint32_t *next = array_filled(host, places + 1, sizeof(uint32_t), 0);
	NodeNum *sorted = host_alloc(host, cell->nodes, sizeof(NodeNum));

	for (NodeNum node = 0; node < cell->nodes; node++)
	{
		host_poll(host);
		next[place_on(axis, node) + 1]++;
	}
	for (size_t place = 1; place < places; place++)
	{
		host_poll(host);
		next[place] += next[place - 1];
	}
	for (NodeNum node = 0; node < cell->nodes; node++)
	{
		host_poll(host);
		sorted[next[place_on(axis, node)]++] = node;
	}
	host_free(host, next);
	return sorted;
}

/*
 * Returns a minimum cut between the first and last quarters of the nodes along
 * the axis.  Frees the axis.
 */
static VertexCut
cut_across(const Skeleton *cell, Axis axis, Allowance *allowance)
{
	NodeNum *sorted = sort_along(cell, &axis);
	uint32_t quarter = cell->nodes / 4;
	VertexCut cut = minimum_vertex_cut(
		cell, (NodeList){sorted, quarter},
		(NodeList){sorted + cell->nodes - quarter, quarter}, allowance);

	host_free(cell->host, sorted);
	host_free(cell->host, axis.hops[0]);
	host_free(cell->host, axis.hops[1]);
	return cut;
}

/* The number of pairs of nodes that a cut separates, per node of the cut. */
static double
merit(const Skeleton *cell, VertexCut cut)
{
	uint32_t sink_side = cell->nodes - cut.nodes.count - cut.source_side;

	return (double) cut.source_side * sink_side / (cut.nodes.count + 1);
}

NodeList
find_separator(const Skeleton *cell, Allowance *allowance)
{
	/* A cell is numbered breadth first, so its last node is peripheral. */
	Axis axis = axis_from(cell, cell->nodes - 1);
	NodeNum pole = farthest_from(cell, &axis);
	VertexCut first = cut_across(cell, axis, allowance);
	VertexCut second = cut_across(cell, axis_from(cell, pole), allowance);
	bool first_wins = merit(cell, first) >= merit(cell, second);

	host_free(cell->host, (first_wins ? second : first).nodes.nodes);
	return (first_wins ? first : second).nodes;
}
