/*
 * order.c
 *	  The minimum degree order, and nested dissection (George, 1973).
 *
 * Dissection finds a separator, orders each component that it leaves in the
 * same way, and puts the separator last.  With separators of O(sqrt n) nodes
 * that makes O(n log n) arcs and O(n^1.5) triangles (Lipton, Rose and Tarjan).
 */
#include "core/hierarchy/order.h"

#include "core/graph/array.h"

/*
 * Nodes of up to this degree are eliminated before any separator is sought.
 * That adds no more edges than it removes, and leaves a quarter of a road
 * network.
 */
#define MAX_PEELED_DEGREE 3

/* A cell of at most this many nodes is ordered by minimum degree. */
#define MAX_LEAF_NODES 64

/* A part of the graph that is being ordered, with node numbers of its own. */
typedef struct Cell
{
	Skeleton skeleton;
	NodeNum *names; /* each node's number in the whole graph */
} Cell;

NodeNum *
order_by_minimum_degree(const Skeleton *skeleton, Allowance *allowance)
{
	Elimination *elimination = elimination_begin(skeleton, allowance);

	eliminate_up_to(elimination, ANY_DEGREE);
	return elimination_end(elimination);
}

/* Turns a cell's node numbers into the whole graph's, in place. */
static NodeList
to_global_numbers(const Cell *cell, NodeList list)
{
	for (uint32_t i = 0; i < list.count; i++)
	{
		host_poll(cell->skeleton.host);
		list.nodes[i] = cell->names[list.nodes[i]];
	}
	return list;
}

/*
 * Returns the subgraph that a component induces, as a cell whose "names" reuse
 * the component's list.  "numbers" is scratch space per node of "cell", and
 * must hold NO_NODE for the nodes that border on the component.
 */
static Cell
induce(const Cell *cell, NodeList component, NodeNum *numbers)
{
	const Skeleton *whole = &cell->skeleton;
	size_t degrees = 0;
	uint32_t end = 0;
	Skeleton part;

	for (uint32_t i = 0; i < component.count; i++)
	{
		NodeNum node = component.nodes[i];

		host_poll(whole->host);
		numbers[node] = i;
		degrees += skeleton_degree(whole, node);
	}
	part = skeleton_allocate(whole->host, component.count, degrees);
	for (uint32_t i = 0; i < component.count; i++)
	{
		host_poll(whole->host);
		for_each_neighbor(neighbor, whole, component.nodes[i])
		{
			if (numbers[*neighbor] != NO_NODE)
				part.neighbors[end++] = numbers[*neighbor];
		}
		part.first[i + 1] = end;
	}
	return (Cell){part, to_global_numbers(cell, component).nodes};
}

/*
 * Eliminates each component that the separator leaves of a cell, and then the
 * separator.  False if the allowance runs out.  Cells shrink by a quarter or
 * more, so the recursion is at most 64 deep, and its memory is linear.
 */
static bool
dissect(Elimination *elimination, /* NOLINT(misc-no-recursion) */
		const Cell *cell, NodeList separator, Allowance *allowance)
{
	Host *host = cell->skeleton.host;
	uint32_t nodes = cell->skeleton.nodes;
	uint32_t *hops = array_filled(host, nodes, sizeof(uint32_t), 0xFF);
	NodeNum *numbers = array_filled(host, nodes, sizeof(NodeNum), 0xFF);
	NodeNum *queue = host_alloc(host, nodes + 1, sizeof(NodeNum));
	bool going = allowance_spend(allowance, cell->skeleton.first[nodes]);

	for (uint32_t i = 0; i < separator.count; i++)
		hops[separator.nodes[i]] = 0;
	for (NodeNum node = 0; node < nodes && going; node++)
	{
		NodeList component;

		host_poll(host);
		if (hops[node] != NO_HOPS)
			continue;
		component = skeleton_search(&cell->skeleton, node, hops, queue);
		if (component.count <= MAX_LEAF_NODES)
			going = eliminate_listed(elimination,
									 to_global_numbers(cell, component));
		else
		{
			Cell part = induce(cell, component, numbers);
			NodeList cut = find_separator(&part.skeleton, allowance);

			going = dissect(elimination, &part, cut, allowance);
			host_free(host, cut.nodes);
			skeleton_free(&part.skeleton);
		}
	}
	host_free(host, hops);
	host_free(host, numbers);
	host_free(host, queue);
	return going &&
		   eliminate_listed(elimination, to_global_numbers(cell, separator));
}

NodeNum *
order_by_dissection(const Skeleton *skeleton, Allowance *allowance)
{
	Elimination *elimination = elimination_begin(skeleton, allowance);

	if (eliminate_up_to(elimination, MAX_PEELED_DEGREE))
	{
		Cell core;

		core.names =
			host_alloc(skeleton->host, skeleton->nodes, sizeof(NodeNum));
		core.skeleton = elimination_remainder(elimination, core.names);
		dissect(elimination, &core, (NodeList){NULL, 0}, allowance);
		skeleton_free(&core.skeleton);
		host_free(skeleton->host, core.names);
	}
	return elimination_end(elimination);
}
