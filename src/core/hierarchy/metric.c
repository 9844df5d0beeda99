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
	ArcVias *vias;
	double lightest; /* the least finished weight, or zero */
	Rank *lists;	 /* per rank: the first rank that waits for it */
	Waiter *waiters;
	uint32_t *arc_to; /* the present rank's upward arcs, by head */
} Customization;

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

/* Finishes a rank's upward arcs.  False if one fails is_usable_arc. */
static bool
customize_rank(Customization *self, Rank rank)
{
	const uint32_t *first = self->hierarchy->first;
	const Rank *heads = self->hierarchy->heads;
	ArcWeights *weights = self->weights;
	ArcVias *vias = self->vias;

	for (uint32_t arc = first[rank]; arc < first[rank + 1]; arc++)
		self->arc_to[heads[arc]] = arc;

	for (Rank low = self->lists[rank]; low != NO_RANK;)
	{
		Waiter waiter = self->waiters[low];
		ArcWeights near = weights[waiter.arc];

		host_poll(self->hierarchy->host);
		for (uint32_t arc = waiter.arc + 1; arc < first[low + 1]; arc++)
		{
			uint32_t top = self->arc_to[heads[arc]];
			ArcWeights old = weights[top];
			ArcWeights sum = {near.down + weights[arc].up,
							  near.up + weights[arc].down};

			weights[top] = (ArcWeights){lesser(old.up, sum.up),
										lesser(old.down, sum.down)};
			if (vias != NULL)
				vias[top] =
					(ArcVias){sum.up < old.up ? low : vias[top].up,
							  sum.down < old.down ? low : vias[top].down};
		}
		wait_at(self, low, waiter.arc + 1);
		low = waiter.next;
	}

	for (uint32_t arc = first[rank]; arc < first[rank + 1]; arc++)
	{
		if (!is_usable_arc(weights[arc].up, weights[arc].down, 0))
			return false;
		self->lightest =
			lesser(self->lightest, lesser(weights[arc].up, weights[arc].down));
	}
	wait_at(self, rank, first[rank]);
	return true;
}

Metric *
metric_customize(const Hierarchy *hierarchy, const Graph *graph, bool with_vias)
{
	Host *host = hierarchy->host;
	uint32_t arcs = hierarchy->first[hierarchy->nodes];
	Customization self = {.hierarchy = hierarchy};
	Metric *metric;
	bool usable;

	Assert(graph->nodes == hierarchy->nodes);
	self.weights = host_alloc(host, arcs, sizeof(ArcWeights));
	if (with_vias)
		self.vias = array_filled(host, arcs, sizeof(ArcVias), 0xFF);
	self.lists = array_filled(host, hierarchy->nodes, sizeof(Rank), 0xFF);
	self.waiters = host_alloc(host, hierarchy->nodes, sizeof(Waiter));
	self.arc_to = host_alloc(host, hierarchy->nodes, sizeof(uint32_t));

	usable = graph->largest < MAX_SAFE_COST &&
			 copy_weights(hierarchy, graph, self.weights);
	for (Rank rank = 0; rank < hierarchy->nodes && usable; rank++)
	{
		host_poll(host);
		usable = customize_rank(&self, rank);
	}
	host_free(host, self.lists);
	host_free(host, self.waiters);
	host_free(host, self.arc_to);
	if (!usable)
		return NULL;

	metric = host_alloc(host, 1, sizeof(Metric));
	*metric = (Metric){.hierarchy = hierarchy,
					   .weights = self.weights,
					   .vias = self.vias,
					   .floating = graph->floating,
					   .places = graph->places,
					   .cancellation = graph->whole ? 0 : -self.lightest};
	metric->always_reliable =
		metric->cancellation == 0 && graph->largest * graph->nodes < MAX_COST;
	return metric;
}
