/*
 * hierarchy_build.c
 *	  A new base's hierarchy, in the records of base.h.
 */
#include "core/hierarchy/order.h"
#include "core/stored/stored_hierarchy.h"

bool
stored_hierarchy_build(const Graph *costs, StoredHierarchy *result)
{
	Host *host = costs->host;
	Hierarchy *hierarchy = hierarchy_build(host, costs, order_by_dissection);

	if (hierarchy == NULL)
		return false;
	result->metric = metric_customize(hierarchy, costs, true);
	if (result->metric == NULL)
		return false;

	result->records = host_alloc(host, hierarchy->nodes, sizeof(RankRecord));
	for (Rank rank = 0; rank < hierarchy->nodes; rank++)
	{
		uint32_t first = hierarchy->first[rank];

		host_poll(host);
		result->records[rank] = (RankRecord){
			first, hierarchy->order[rank], hierarchy_parent(hierarchy, rank),
			hierarchy->depths[rank], hierarchy->first[rank + 1] - first};
	}
	return true;
}

UpwardArc
stored_hierarchy_arc(const StoredHierarchy *stored, uint32_t arc)
{
	const Metric *metric = stored->metric;

	return (UpwardArc){{metric->weights[arc].up, metric->weights[arc].down},
					   {metric->vias[arc].up, metric->vias[arc].down},
					   stored->records[metric->hierarchy->heads[arc]].depth};
}
