/*
 * dense.c
 *	  Setting dense nodes aside, as sparse solvers do with dense rows.
 *
 * A few nodes may have far more neighbors than the rest, as a depot has on a
 * map.  They make all parts of the graph seem close together, which hides its
 * separators.  So the rest is ordered without them, and they come last, where
 * each adds one level to the elimination tree.
 */
#include "core/hierarchy/order.h"

/* A node with at most this many neighbors is never dense. */
#define MAX_SPARSE_DEGREE 32

/* If more nodes than this are above a degree, they are ordinary ones. */
#define MAX_DENSE_NODES 64

uint32_t
dense_degree(Host *host, const uint32_t *first, uint32_t nodes)
{
	for (uint32_t degree = MAX_SPARSE_DEGREE;; degree *= 2)
	{
		uint32_t above = 0;

		for (NodeNum node = 0; node < nodes && above <= MAX_DENSE_NODES; node++)
		{
			host_poll(host);
			above += first[node + 1] - first[node] > degree;
		}
		if (above <= MAX_DENSE_NODES)
			return above > 0 ? degree : UINT32_MAX;
	}
}

/* Copies a skeleton, without the edges of nodes above that degree. */
static Skeleton
skeleton_without_dense(const Skeleton *skeleton, uint32_t max_degree)
{
	Skeleton sparse = skeleton_allocate(skeleton->host, skeleton->nodes,
										skeleton->first[skeleton->nodes]);
	uint32_t end = 0;

	for (NodeNum node = 0; node < skeleton->nodes; node++)
	{
		host_poll(skeleton->host);
		for_each_neighbor(neighbor, skeleton, node)
		{
			if (skeleton_degree(skeleton, node) <= max_degree &&
				skeleton_degree(skeleton, *neighbor) <= max_degree)
				sparse.neighbors[end++] = *neighbor;
		}
		sparse.first[node + 1] = end;
	}
	return sparse;
}

NodeNum *
order_sparse_part(const Skeleton *skeleton, FindOrder find_order,
				  Allowance allowance)
{
	uint32_t max_degree =
		dense_degree(skeleton->host, skeleton->first, skeleton->nodes);
	Skeleton sparse;
	NodeNum *order;

	if (max_degree == UINT32_MAX)
		return find_order(skeleton, &allowance);
	sparse = skeleton_without_dense(skeleton, max_degree);
	order = find_order(&sparse, &allowance);
	skeleton_free(&sparse);
	return order;
}

void
move_dense_last(const Skeleton *skeleton, NodeNum *order)
{
	uint32_t max_degree =
		dense_degree(skeleton->host, skeleton->first, skeleton->nodes);
	uint32_t sparse = 0;

	for (uint32_t i = 0; i < skeleton->nodes && max_degree < UINT32_MAX; i++)
	{
		NodeNum node = order[i];

		host_poll(skeleton->host);
		if (skeleton_degree(skeleton, node) > max_degree)
			continue;
		order[i] = order[sparse];
		order[sparse++] = node;
	}
}
