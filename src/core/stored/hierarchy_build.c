/*
 * hierarchy_build.c
 *	  A new base's hierarchy: nested dissection, then basic customization
 *	  (Dibbelt, Strasser and Wagner, 2016), in O(triangles).
 *
 * Unlike core/hierarchy/metric.c, this notes the triangle that gave each
 * weight, by which a path is unpacked.  The same step repairs the metric in an
 * overlay.
 */
#include "core/hierarchy/order.h"
#include "core/stored/stored_hierarchy.h"

bool
relax_triangles(Rank via, const UpwardArc *lower, int count, UpwardArc *upper,
				int upper_count, bool *changed)
{
	bool any = false;

	/* The upper rank has an arc to every further head of the lower one. */
	for (int i = 1, j = 0; i < count && j < upper_count; j++)
	{
		if (upper[j].depth != lower[i].depth)
			continue;
		for (Side side = FORWARDS; side < SIDES; side++)
		{
			double sum =
				lower[0].weight[opposite(side)] + lower[i].weight[side];

			if (sum < upper[j].weight[side])
			{
				upper[j].weight[side] = sum;
				upper[j].via[side] = via;
				if (changed != NULL)
					changed[j] = true;
				any = true;
			}
		}
		i++;
	}
	return any;
}

/* Writes the records, and the arcs without weights.  False if too deep. */
static bool
copy_structure(const Hierarchy *hierarchy, StoredHierarchy *result)
{
	for (Rank rank = hierarchy->nodes; rank-- > 0;)
	{
		Rank parent = hierarchy_parent(hierarchy, rank);
		uint32_t first = hierarchy->first[rank];
		uint32_t end = hierarchy->first[rank + 1];
		int depth = parent != NO_RANK ? result->records[parent].depth + 1 : 0;

		host_poll(hierarchy->host);
		if (depth >= MAX_DEPTH)
			return false;
		result->records[rank] = (RankRecord){first, hierarchy->order[rank],
											 parent, depth, end - first};
		for (uint32_t arc = first; arc < end; arc++)
			result->arcs[arc] =
				(UpwardArc){{INFINITY, INFINITY},
							{NO_RANK, NO_RANK},
							result->records[hierarchy->heads[arc]].depth};
	}
	return true;
}

static void
copy_weights(const Hierarchy *hierarchy, const Graph *costs, UpwardArc *arcs)
{
	for (NodeNum node = 0; node < costs->nodes; node++)
		for_each_arc(edge, costs, node)
		{
			Rank tail = hierarchy->ranks[node];
			Rank head = hierarchy->ranks[edge->head];
			Side side = tail < head ? FORWARDS : BACKWARDS;
			UpwardArc *arc;

			host_poll(costs->host);
			if (tail == head)
				continue;
			arc = &arcs[hierarchy_find_arc(hierarchy, tail < head ? tail : head,
										   tail < head ? head : tail)];
			if (edge->weight.real < arc->weight[side])
				arc->weight[side] = edge->weight.real;
		}
}

/*
 * Computes the weights from the lowest rank up: a rank's arcs are final once
 * the triangles of all ranks below it have been relaxed.  False if an arc fails
 * upward_arc_is_usable.
 */
static bool
customize(const Hierarchy *hierarchy, StoredHierarchy *result)
{
	for (Rank rank = 0; rank < hierarchy->nodes; rank++)
	{
		uint32_t end = hierarchy->first[rank + 1];

		host_poll(hierarchy->host);
		for (uint32_t arc = hierarchy->first[rank]; arc < end; arc++)
		{
			const RankRecord *upper = &result->records[hierarchy->heads[arc]];

			if (!upward_arc_is_usable(&result->arcs[arc], 0))
				return false;
			(void) relax_triangles(rank, &result->arcs[arc], (int) (end - arc),
								   &result->arcs[upper->first], upper->count,
								   NULL);
		}
	}
	return true;
}

bool
stored_hierarchy_build(const Graph *costs, StoredHierarchy *result)
{
	Host *host = costs->host;
	Allowance allowance = allowance_for(costs);
	Skeleton skeleton = skeleton_create(host, costs);
	NodeNum *order = order_by_dissection(&skeleton, &allowance);
	Hierarchy *hierarchy;

	allowance = allowance_for(costs);
	hierarchy =
		order != NULL ? hierarchy_create(&skeleton, order, &allowance) : NULL;
	skeleton_free(&skeleton);
	if (hierarchy == NULL)
		return false;

	result->ranks = hierarchy->ranks;
	result->arc_count = hierarchy->first[hierarchy->nodes];
	result->records = host_alloc(host, hierarchy->nodes, sizeof(RankRecord));
	result->arcs = host_alloc(host, result->arc_count, sizeof(UpwardArc));
	if (!copy_structure(hierarchy, result))
		return false;
	copy_weights(hierarchy, costs, result->arcs);
	return customize(hierarchy, result);
}
