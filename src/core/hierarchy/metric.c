/*
 * metric.c
 *	  Basic customization (Dibbelt, Strasser and Wagner, 2016), in O(triangles).
 *
 * Rank by rank, each upward arc is relaxed by each of its lower triangles.
 * No step needs a weight to be positive: this is also directed path consistency
 * (Dechter, Meiri and Pearl, 1991).  A negative cycle shows at the arc between
 * its two highest nodes, whose weights add up to less than zero.  The work
 * stops there, so every weight that is used is that of a simple path.
 */
#include "core/hierarchy/metric.h"

#include "core/graph/array.h"

/*
 * As in a left-looking Cholesky factorization, a finished rank waits in the
 * list of each of its upward neighbors in turn.
 */
typedef struct Waiter
{
	uint32_t arc; /* to the neighbor that it waits for */
	Rank next;	  /* in that neighbor's list */
} Waiter;

typedef struct Customization
{
	const Hierarchy *hierarchy;
	ArcWeights *weights;
	Rank *lists; /* per rank: the first rank that waits for it */
	Waiter *waiters;
	uint32_t *arc_to; /* the present rank's upward arcs, by head */
} Customization;

/* Bounds the size of every sum, which is of at most two simple paths. */
static double
sum_bound(const Graph *graph)
{
	return 2 * graph->largest * graph->nodes;
}

bool
metric_can_hold(const Graph *graph)
{
	return sum_bound(graph) < (graph->floating ? DBL_MAX / 2 : 0x1p53);
}

/* Gives each upward arc the graph's own weights.  False for a negative loop. */
static bool
copy_weights(const Hierarchy *hierarchy, const Graph *graph,
			 ArcWeights *weights)
{
	for (uint32_t arc = 0; arc < hierarchy->first[hierarchy->nodes]; arc++)
	{
		host_poll(hierarchy->host);
		weights[arc] = (ArcWeights){INFINITY, INFINITY};
	}
	for (NodeNum node = 0; node < graph->nodes; node++)
		for_each_arc(arc, graph, node)
		{
			Rank tail = hierarchy->ranks[node];
			Rank head = hierarchy->ranks[arc->head];
			double weight =
				graph->floating ? arc->weight.real : (double) arc->weight.units;
			uint32_t upward;
			double *kept;

			host_poll(hierarchy->host);
			if (tail == head && weight < 0)
				return false;
			if (tail == head)
				continue;
			upward = hierarchy_find_arc(hierarchy, tail < head ? tail : head,
										tail < head ? head : tail);
			Assert(upward != NO_UPWARD_ARC);
			kept = tail < head ? &weights[upward].up : &weights[upward].down;
			*kept = lesser(*kept, weight);
		}
	return true;
}

/*
 * Puts a rank into the list of the head of its upward arc "arc".  Its last arc
 * needs no wait, since a triangle takes that arc and a later one.
 */
static inline void
wait_at(Customization *self, Rank rank, uint32_t arc)
{
	const Hierarchy *hierarchy = self->hierarchy;

	if (arc + 1 < hierarchy->first[rank + 1])
	{
		Rank *list = &self->lists[hierarchy->heads[arc]];

		self->waiters[rank] = (Waiter){arc, *list};
		*list = rank;
	}
}

/* Finishes a rank's upward arcs.  False if one closes a negative cycle. */
static bool
customize_rank(Customization *self, Rank rank)
{
	const uint32_t *first = self->hierarchy->first;
	const Rank *heads = self->hierarchy->heads;
	ArcWeights *weights = self->weights;

	for (uint32_t arc = first[rank]; arc < first[rank + 1]; arc++)
		self->arc_to[heads[arc]] = arc;

	for (Rank low = self->lists[rank]; low != NO_RANK;)
	{
		Waiter waiter = self->waiters[low];
		ArcWeights near = weights[waiter.arc];

		host_poll(self->hierarchy->host);
		for (uint32_t arc = waiter.arc + 1; arc < first[low + 1]; arc++)
		{
			ArcWeights far = weights[arc];
			ArcWeights *top = &weights[self->arc_to[heads[arc]]];

			*top = (ArcWeights){lesser(top->up, near.down + far.up),
								lesser(top->down, near.up + far.down)};
		}
		wait_at(self, low, waiter.arc + 1);
		low = waiter.next;
	}

	for (uint32_t arc = first[rank]; arc < first[rank + 1]; arc++)
		if (weights[arc].up + weights[arc].down < 0)
			return false;
	wait_at(self, rank, first[rank]);
	return true;
}

static bool
customize_ranks(const Hierarchy *hierarchy, ArcWeights *weights)
{
	Host *host = hierarchy->host;
	Customization self = {.hierarchy = hierarchy, .weights = weights};
	bool consistent = true;

	self.lists = array_filled(host, hierarchy->nodes, sizeof(Rank), 0xFF);
	self.waiters = host_alloc(host, hierarchy->nodes, sizeof(Waiter));
	self.arc_to = host_alloc(host, hierarchy->nodes, sizeof(uint32_t));
	for (Rank rank = 0; rank < hierarchy->nodes && consistent; rank++)
	{
		host_poll(host);
		consistent = customize_rank(&self, rank);
	}
	host_free(host, self.lists);
	host_free(host, self.waiters);
	host_free(host, self.arc_to);
	return consistent;
}

/* The largest absolute value of a finite weight of the metric or the graph. */
static double
largest_weight(const Metric *metric, const Graph *graph)
{
	const Hierarchy *hierarchy = metric->hierarchy;
	double largest = graph->largest;

	for (uint32_t arc = 0; arc < hierarchy->first[hierarchy->nodes]; arc++)
	{
		double up = fabs(metric->weights[arc].up);
		double down = fabs(metric->weights[arc].down);

		host_poll(hierarchy->host);
		largest = up > largest && up != INFINITY ? up : largest;
		largest = down > largest && down != INFINITY ? down : largest;
	}
	return largest;
}

Metric *
metric_customize(const Hierarchy *hierarchy, const Graph *graph)
{
	Host *host = hierarchy->host;
	Metric *metric = host_alloc(host, 1, sizeof(Metric));
	bool exact = graph->whole && sum_bound(graph) < 0x1p53;

	Assert(graph->nodes == hierarchy->nodes && metric_can_hold(graph));
	*metric = (Metric){.hierarchy = hierarchy,
					   .floating = graph->floating,
					   .places = graph->places};
	metric->weights = host_alloc(host, hierarchy->first[hierarchy->nodes],
								 sizeof(ArcWeights));
	if (!copy_weights(hierarchy, graph, metric->weights) ||
		!customize_ranks(hierarchy, metric->weights))
	{
		metric_free(metric);
		return NULL;
	}
	if (graph->negative && !exact)
		metric->least_reliable =
			largest_weight(metric, graph) / MAX_CANCELLATION;
	return metric;
}

void
metric_free(Metric *metric)
{
	Host *host = metric->hierarchy->host;

	host_free(host, metric->weights);
	host_free(host, metric);
}
