/*
 * metric.c
 *	  Basic customization (Dibbelt, Strasser and Wagner, 2016), in O(triangles).
 *
 * Rank by rank, each pair of upward arcs relaxes the arc between their heads.
 * No step needs a weight to be positive: this is also directed path consistency
 * (Dechter, Meiri and Pearl, 1991).  A negative cycle shows at the arc between
 * its two highest nodes, whose weights add up to less than zero.  The work
 * stops there, so every weight that is used is that of a simple path.
 */
#include "core/hierarchy/hierarchy.h"

#include "core/graph/array.h"

/*
 * Ranks are in postorder, so the arcs that a rank can relax all join two of its
 * ancestors, which are known by their depths.  The best offers for those arcs
 * wait in a triangular matrix, with a row for the depth of the lower end and a
 * column for that of the higher.  So no arc has to be searched for.
 */
typedef struct Customization
{
	const Hierarchy *hierarchy;
	ArcWeights *weights;
	ArcVias *vias;
	ArcWeights *offers;
	ArcVias *offered_vias; /* NULL if "vias" is */
	uint16_t *columns;	   /* for each upward arc of the present rank */
	double lightest;	   /* the least finished weight, or zero */
} Customization;

static const ArcWeights no_paths = {INFINITY, INFINITY};

/* Where a depth's row begins in the matrix of offers. */
static inline size_t
row_start(uint32_t depth)
{
	return triangles_above(depth);
}

static ArcWeights *
weights_of_no_paths(Host *host, size_t count)
{
	ArcWeights *weights = host_alloc(host, count, sizeof(ArcWeights));

	for (size_t i = 0; i < count; i++)
	{
		host_poll(host);
		weights[i] = no_paths;
	}
	return weights;
}

/* Gives each upward arc the graph's own weights.  False for a negative loop. */
static bool
copy_weights(const Hierarchy *hierarchy, const Graph *graph,
			 ArcWeights *weights)
{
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

/* Lowers "best" to "offer" in each direction, and notes the via if asked to. */
static ALWAYS_INLINE void
relax(ArcWeights *best, ArcVias *best_vias, ArcWeights offer, ArcVias vias)
{
	ArcWeights old = *best;

	*best =
		(ArcWeights){lesser(offer.up, old.up), lesser(offer.down, old.down)};
	if (best_vias != NULL)
		*best_vias =
			(ArcVias){offer.up < old.up ? vias.up : best_vias->up,
					  offer.down < old.down ? vias.down : best_vias->down};
}

/*
 * Finishes a rank's upward arcs, and makes the offers of their triangles. False
 * if an arc fails is_usable_arc.  Inlining makes "with_vias" a constant.
 */
static ALWAYS_INLINE bool
customize_rank(Customization *self, Rank rank, bool with_vias)
{
	const Hierarchy *hierarchy = self->hierarchy;
	uint32_t first = hierarchy->first[rank];
	uint32_t count = hierarchy->first[rank + 1] - first;
	ArcWeights *weights = self->weights + first;
	ArcWeights *offers = self->offers;
	uint16_t *columns = self->columns;
	size_t row = row_start(hierarchy->depths[rank]);

	for (uint32_t i = 0; i < count; i++)
	{
		uint16_t column = hierarchy->depths[hierarchy->heads[first + i]];
		size_t cell = row + column;

		columns[i] = column;
		relax(&weights[i], with_vias ? &self->vias[first + i] : NULL,
			  offers[cell],
			  with_vias ? self->offered_vias[cell] : (ArcVias){0});
		offers[cell] = no_paths;
		if (!is_usable_arc(weights[i].up, weights[i].down, 0))
			return false;
		self->lightest =
			lesser(self->lightest, lesser(weights[i].up, weights[i].down));
	}

	for (uint32_t i = 0; i + 1 < count; i++)
	{
		ArcWeights near = weights[i];

		host_poll(hierarchy->host);
		row = row_start(columns[i]);
		for (uint32_t j = i + 1; j < count; j++)
			relax(&offers[row + columns[j]],
				  with_vias ? &self->offered_vias[row + columns[j]] : NULL,
				  (ArcWeights){near.down + weights[j].up,
							   near.up + weights[j].down},
				  (ArcVias){rank, rank});
	}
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
	self.weights = weights_of_no_paths(host, arcs);
	self.offers = weights_of_no_paths(host, row_start(hierarchy->height));
	self.columns = host_alloc(host, hierarchy->height, sizeof(uint16_t));
	if (with_vias)
	{
		self.vias = array_filled(host, arcs, sizeof(ArcVias), 0xFF);
		self.offered_vias = array_filled(host, row_start(hierarchy->height),
										 sizeof(ArcVias), 0xFF);
	}

	usable = graph->largest < MAX_SAFE_COST &&
			 copy_weights(hierarchy, graph, self.weights);
	for (Rank rank = 0; rank < hierarchy->nodes && usable; rank++)
	{
		host_poll(host);
		usable = with_vias ? customize_rank(&self, rank, true)
						   : customize_rank(&self, rank, false);
	}
	host_free(host, self.offers);
	host_free(host, self.columns);
	if (with_vias)
		host_free(host, self.offered_vias);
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
