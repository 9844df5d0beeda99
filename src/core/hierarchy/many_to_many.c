/*
 * many_to_many.c
 *	  Restricted PHAST (Delling, Goldberg and Werneck, 2011) on the elimination
 *	  tree.  A source takes O(upward arcs of its and the targets' ancestors).
 *
 * Some shortest path goes up the hierarchy and then down.  Its first part stays
 * among the source's ancestors, which are scanned from below; its second among
 * the target's, which are swept from above.  Both are topological orders, so
 * there is no heap, and weights may be negative.  The sweep is the same for
 * every source, and several share it.
 */
#include "core/hierarchy/hierarchy.h"

#include "core/graph/array.h"

#define NO_SLOT UINT32_MAX

/*
 * Marks and counts the targets and their ancestors.  The slots that it gives
 * them are only marks, until copy_selection renumbers them.
 */
static void
select_ancestors(ManyToMany *query)
{
	const Hierarchy *hierarchy = query->metric->hierarchy;

	for (uint32_t i = 0; i < query->targets.count; i++)
		for (Rank rank = hierarchy->ranks[query->targets.nodes[i]];
			 rank != NO_RANK && query->slots[rank] == NO_SLOT;
			 rank = hierarchy_parent(hierarchy, rank))
		{
			host_poll(hierarchy->host);
			query->slots[rank] = query->selected++;
			query->selected_arcs +=
				hierarchy->first[rank + 1] - hierarchy->first[rank];
		}
}

/* Numbers the selected ranks from the highest down, and copies their arcs. */
static void
copy_selection(ManyToMany *query)
{
	const Hierarchy *hierarchy = query->metric->hierarchy;
	uint32_t slot = 0;
	uint32_t end = 0;

	query->first[0] = 0;
	for (Rank rank = hierarchy->nodes; rank-- > 0;)
	{
		host_poll(hierarchy->host);
		if (query->slots[rank] == NO_SLOT)
			continue;
		for (uint32_t arc = hierarchy->first[rank];
			 arc < hierarchy->first[rank + 1]; arc++)
			query->arcs[end++] =
				(Arc){query->slots[hierarchy->heads[arc]],
					  {.real = query->metric->weights[arc].down}};
		query->slots[rank] = slot++;
		query->first[slot] = end;
	}
}

ManyToMany *
many_to_many_create(const Metric *metric, NodeList targets)
{
	const Hierarchy *hierarchy = metric->hierarchy;
	Host *host = hierarchy->host;
	ManyToMany *query = host_alloc(host, 1, sizeof(ManyToMany));

	*query = (ManyToMany){.metric = metric, .targets = targets};
	query->slots = array_filled(host, hierarchy->nodes, sizeof(uint32_t), 0xFF);
	select_ancestors(query);
	query->first =
		host_alloc(host, (size_t) query->selected + 1, sizeof(uint32_t));
	query->arcs = host_alloc(host, query->selected_arcs, sizeof(Arc));
	query->labels = host_alloc(host, query->selected, sizeof(LaneLabels));
	copy_selection(query);

	query->upward = host_alloc(host, hierarchy->nodes, sizeof(double));
	for (Rank rank = 0; rank < hierarchy->nodes; rank++)
	{
		host_poll(host);
		query->upward[rank] = INFINITY;
	}
	return query;
}

/* Leaves the labels of a source's ancestors in its lane, and counts them. */
static uint32_t
search_upward(ManyToMany *query, NodeNum source, uint32_t lane)
{
	const Hierarchy *hierarchy = query->metric->hierarchy;
	const ArcWeights *weights = query->metric->weights;
	double *upward = query->upward;
	Rank rank = hierarchy->ranks[source];
	uint32_t scans = 0;

	upward[rank] = 0;
	for (; rank != NO_RANK; rank = hierarchy_parent(hierarchy, rank))
	{
		double label = upward[rank];

		host_poll(hierarchy->host);
		scans++;
		upward[rank] = INFINITY;
		if (query->slots[rank] != NO_SLOT)
			query->labels[query->slots[rank]].lanes[lane] = label;
		for (uint32_t arc = hierarchy->first[rank];
			 arc < hierarchy->first[rank + 1]; arc++)
		{
			double *head = &upward[hierarchy->heads[arc]];

			*head = lesser(*head, label + weights[arc].up);
		}
	}
	return scans;
}

static void
sweep_downward(ManyToMany *query)
{
	for (uint32_t slot = 0; slot < query->selected; slot++)
	{
		LaneLabels best = query->labels[slot];

		host_poll(query->metric->hierarchy->host);
		for_each_arc(arc, query, slot)
		{
			const double *above = query->labels[arc->head].lanes;
			double weight = arc->weight.real;

			/* Unrolled in full, this loop would no longer be vectorized. */
#pragma GCC unroll 4
			for (int lane = 0; lane < SOURCE_LANES; lane++)
				best.lanes[lane] =
					lesser(best.lanes[lane], above[lane] + weight);
		}
		query->labels[slot] = best;
	}
}

uint64_t
many_to_many_solve(ManyToMany *query, NodeList sources)
{
	uint64_t scans = query->selected;

	Assert(sources.count <= SOURCE_LANES);
	for (uint32_t slot = 0; slot < query->selected; slot++)
	{
		host_poll(query->metric->hierarchy->host);
		for (int lane = 0; lane < SOURCE_LANES; lane++)
			query->labels[slot].lanes[lane] = INFINITY;
	}
	for (uint32_t lane = 0; lane < sources.count; lane++)
		scans += search_upward(query, sources.nodes[lane], lane);
	sweep_downward(query);
	return scans;
}

bool
many_to_many_is_reliable(const ManyToMany *query, uint32_t lane, NodeNum source)
{
	const Metric *metric = query->metric;

	for (uint32_t i = 0; i < query->targets.count && !metric->always_reliable;
		 i++)
	{
		NodeNum target = query->targets.nodes[i];
		double sum = many_to_many_sum(query, lane, target);

		host_poll(metric->hierarchy->host);
		if (target == source ? sum != 0
							 : !is_reliable_distance(sum, metric->cancellation))
			return false;
	}
	return true;
}
