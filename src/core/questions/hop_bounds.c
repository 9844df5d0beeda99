/*
 * hop_bounds.c
 *	  Lower bounds on the weight of a path to a target, by number of edges.
 *
 * This is hop-limited Bellman-Ford: pass h extends the labels of pass h - 1 by
 * one edge.  Only improvements are stored, so the cost depends only on the
 * nodes within max_edges of the target.  At worst there are O(max_edges * m)
 * labels, doubled by each critical node.
 */
#include "core/questions/top_k.h"

void
hop_bounds_init(HopBounds *bounds, const LocalGraph *in, bool floating,
				Host *host)
{
	*bounds = (HopBounds){.host = host, .floating = floating, .in = in};
	bounds->newest = array_filled(host, in->nodes, sizeof(size_t), 0xFF);
	bounds->critical_bit =
		array_filled(host, in->nodes, sizeof(CriticalSet), 0);
	bounds->threshold = host_alloc(host, in->nodes, sizeof(Sum));
	for (uint32_t node = 0; node < in->nodes; node++)
	{
		host_poll(host);
		bounds->threshold[node] = infinite_sum(1, floating);
	}
}

/*
 * Returns true if the label need not be added.  That is so if an older label of
 * its node is no heavier and visits no other critical nodes, or if one that
 * differs only by a greater weight can be overwritten.
 */
static bool
merge_label(HopBounds *bounds, const HopLabel *label)
{
	for (size_t i = label->older; i != NO_LABEL;
		 i = bounds->labels.items[i].older)
	{
		HopLabel *old = &bounds->labels.items[i];

		Assert(old->edges <= label->edges);
		bounds->work++;
		if ((old->visited & ~label->visited) == 0 &&
			!sum_less(label->weight, old->weight, bounds->floating))
			return true;
		if (old->visited != label->visited)
			continue;
		if (old->edges < label->edges)
			break;
		old->weight = label->weight;
		old->rest = label->rest;
		return true;
	}
	return false;
}

/*
 * Offers the node a walk of the given weight: one arc, and then the walk
 * "rest", whose index in bounds->labels is "index".  Returns true if that
 * becomes the node's first label.
 */
static bool
add_label(HopBounds *bounds, const HopLabel *rest, size_t index, uint32_t node,
		  Sum weight)
{
	HopLabel label = {.weight = weight,
					  .node = node,
					  .edges = rest->edges + 1,
					  .visited = rest->visited | bounds->critical_bit[node],
					  .rest = index,
					  .older = bounds->newest[node]};

	if (node == rest->node || (rest->visited & bounds->critical_bit[node]) ||
		(bounds->edges_before != NULL &&
		 label.edges + bounds->edges_before[node] > bounds->max_edges))
		return false;
	if (label.visited == 0)
		bounds->threshold[node] = weight;
	if (merge_label(bounds, &label))
		return false;

	bounds->newest[node] = bounds->labels.count;
	*vector_push(bounds->host, &bounds->labels) = label;
	return label.older == NO_LABEL;
}

/* Extends a label by each in-arc.  Returns how many nodes are newly reached. */
static ALWAYS_INLINE uint32_t
scan_label(HopBounds *bounds, const HopLabel *label, size_t index,
		   bool floating)
{
	const LocalGraph *in = bounds->in;
	const Sum *threshold = bounds->threshold;
	Host *host = bounds->host;
	Sum rest = label->weight;
	uint32_t reached = 0;

	bounds->work += 1 + in->first[label->node + 1] - in->first[label->node];
	for_each_local_arc(arc, in, label->node)
	{
		Sum weight = sum_extend(rest, arc->weight, floating);

		host_poll(host);
		if (RARELY(sum_less(weight, threshold[arc->node], floating)))
			reached += add_label(bounds, label, index, arc->node, weight);
	}
	return reached;
}

/* Discards all labels, and computes those for the current target. */
static void
compute_labels(HopBounds *bounds)
{
	bool floating = bounds->floating;
	HopLabel label = {.node = bounds->target};
	size_t index = NO_LABEL;
	uint32_t reached = 0;

	while (bounds->labels.count > 0)
	{
		uint32_t node = bounds->labels.items[--bounds->labels.count].node;

		host_poll(bounds->host);
		bounds->newest[node] = NO_LABEL;
		bounds->threshold[node] = infinite_sum(1, floating);
	}

	/* The target never gets a label, so this threshold is never reset. */
	bounds->threshold[bounds->target] = infinite_sum(-1, floating);
	bounds->work = 0;

	/* Stop early once walks have more edges than any simple path could. */
	while (label.edges < bounds->max_edges && label.edges <= reached)
	{
		host_poll(bounds->host);
		reached += floating ? scan_label(bounds, &label, index, true)
							: scan_label(bounds, &label, index, false);
		index = index == NO_LABEL ? 0 : index + 1;
		if (index == bounds->labels.count)
			break;
		label = bounds->labels.items[index];
	}
}

void
hop_bounds_set_target(HopBounds *bounds, uint32_t target, uint32_t max_edges)
{
	while (bounds->ncritical > 0)
		bounds->critical_bit[bounds->critical[--bounds->ncritical]] = 0;
	bounds->target = target;
	bounds->max_edges = max_edges;
	compute_labels(bounds);
}

void
hop_bounds_add_critical(HopBounds *bounds, uint32_t node)
{
	Assert(bounds->ncritical < MAX_CRITICAL && bounds->critical_bit[node] == 0);
	bounds->critical_bit[node] = 1 << bounds->ncritical;
	bounds->critical[bounds->ncritical++] = node;
	compute_labels(bounds);
}

bool
hop_bounds_was_target(const HopBounds *bounds, uint32_t node)
{
	return bounds->newest[node] == NO_LABEL &&
		   sum_less(bounds->threshold[node], (Sum){0}, bounds->floating);
}
