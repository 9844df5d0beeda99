/*
 * hierarchy.h
 *	  A customizable contraction hierarchy: its structure, its metric, and a
 *	  matrix of distances from it.
 *
 * A hierarchy is made in steps, each with an object of its own: an order
 * (order.h), this structure, its weights (metric.c) and a query
 * (many_to_many.c).  Only the last two depend on the graph's weights.
 *
 * The structure is the skeleton plus every edge that eliminating its nodes in
 * the order adds.  An edge is kept at its lower end, as an upward arc.  A
 * rank's lowest upward neighbor is its parent in the elimination tree, and the
 * others are all among its ancestors.
 */
#ifndef GRSP_HIERARCHY_H
#define GRSP_HIERARCHY_H

#include "core/hierarchy/order.h"

/* hierarchy.c */

/* A node's place in a postorder of the elimination tree. */
typedef uint32_t Rank;

#define NO_RANK UINT32_MAX
#define NO_UPWARD_ARC UINT32_MAX

/* Every rank has fewer ancestors than this. */
#define MAX_DEPTH 4096

typedef struct Hierarchy
{
	Host *host;
	uint32_t nodes;
	Rank *ranks;	  /* of each node */
	NodeNum *order;	  /* the node of each rank */
	uint32_t *first;  /* r's upward arcs are first[r] up to first[r + 1] */
	Rank *heads;	  /* ascending within a rank */
	uint16_t *depths; /* per rank: the number of its ancestors */
	uint32_t height;  /* the greatest depth, plus one */
} Hierarchy;

/* NO_RANK for a root. */
static inline Rank
hierarchy_parent(const Hierarchy *hierarchy, Rank rank)
{
	uint32_t arc = hierarchy->first[rank];

	return arc < hierarchy->first[rank + 1] ? hierarchy->heads[arc] : NO_RANK;
}

/*
 * Returns NULL if the allowance runs out, or the tree is too deep.  The
 * hierarchy's own order may differ from the one given, but makes the same arcs.
 */
extern Hierarchy *hierarchy_create(const Skeleton *skeleton,
								   const NodeNum *order, Allowance *allowance);

/*
 * Contracts a graph within allowance_for, in Graph.order if it has one, and
 * else in the order that "find_order" gives.  Either way, dense nodes come
 * last.  Returns NULL if that fails.
 */
extern Hierarchy *hierarchy_build(Host *host, const Graph *graph,
								  FindOrder find_order);

/* The arc from a rank up to a higher one, or NO_UPWARD_ARC. */
extern uint32_t hierarchy_find_arc(const Hierarchy *hierarchy, Rank low,
								   Rank high);

/*
 * metric.c: the weights of a hierarchy's arcs, for one graph.
 *
 * All sums are doubles.  Exact weights are taken in their units, and the tests
 * in this file tell whether a sum of them may have been rounded.
 */

/* A sum of whole weights counts as exact while its size is below this. */
#define MAX_COST 0x1p50

/* No path of weights below this can overflow. */
#define MAX_SAFE_COST 0x1p960

/* A distance may lose twenty of its 53 bits to cancellation. */
#define MAX_CANCELLATION 0x1p20

/*
 * The lengths of the shortest paths up and down between the ends of an upward
 * arc, among those whose inner nodes rank below both.  Infinity if there is
 * none.
 */
typedef struct ArcWeights
{
	double up;
	double down;
} ArcWeights;

/* The highest inner rank of each of those paths, or NO_RANK for an edge. */
typedef struct ArcVias
{
	Rank up;
	Rank down;
} ArcVias;

typedef struct Metric
{
	const Hierarchy *hierarchy;
	ArcWeights *weights; /* one per upward arc */
	ArcVias *vias;		 /* likewise, or NULL */
	bool floating;		 /* as in Graph */
	int places;
	double cancellation;  /* for is_reliable_distance */
	bool always_reliable; /* no distance can fail that test */
} Metric;

/*
 * Each arc of the graph but a loop must join two nodes that the hierarchy
 * joins.  Returns NULL if a path could overflow, or a shortcut fails
 * is_usable_arc.
 */
extern Metric *metric_customize(const Hierarchy *hierarchy, const Graph *graph,
								bool with_vias);

/*
 * May a shortcut have this weight?  A sum of whole weights is rounded only
 * beyond 2^53.  A path up and down has under 2 * MAX_DEPTH shortcuts, so with
 * this limit a sum that was rounded cannot fall back below MAX_COST, and pass
 * for exact.
 */
static inline bool
is_shortcut_weight(double weight)
{
	return weight > -MAX_COST / MAX_DEPTH;
}

/*
 * False if an arc with these weights shows a negative cycle, or is too light
 * for exact sums.  "rounding" is how far rounding may have moved each weight.
 */
static inline bool
is_usable_arc(double up, double down, double rounding)
{
	return up + down >= -2 * rounding && is_shortcut_weight(up) &&
		   is_shortcut_weight(down);
}

/* Is a sum of whole weights of the metric free of rounding? */
static inline bool
is_exact_distance(double distance)
{
	return fabs(distance) < MAX_COST || distance == INFINITY;
}

/*
 * May a sum of the metric's weights stand for the solver's distance?  The two
 * add a path's weights in different orders, which matters if large weights
 * cancel.  "cancellation" is the size of those, or zero if weights are whole.
 */
static inline bool
is_reliable_distance(double distance, double cancellation)
{
	return is_exact_distance(distance) &&
		   fabs(distance) >= cancellation / MAX_CANCELLATION;
}

/* The distance that a sum of the metric's weights stands for. */
static inline double
metric_distance(const Metric *metric, double sum)
{
	if (metric->floating || metric->places == 0 || sum == INFINITY)
		return sum;
	return decimal_to_double((int64_t) sum, metric->places);
}

/* Unlike fmin, this is one instruction.  No sum here is ever NaN. */
static ALWAYS_INLINE double
lesser(double a, double b)
{
	return a < b ? a : b;
}

/*
 * many_to_many.c: distances through a hierarchy from batches of sources to
 * fixed targets.
 */

/* The number of sources that are solved together, one in each lane. */
#define SOURCE_LANES 8

typedef struct LaneLabels
{
	double lanes[SOURCE_LANES];
} LaneLabels;

typedef struct ManyToMany
{
	const Metric *metric;
	NodeList targets; /* the caller's list */

	/*
	 * The selection: the targets and their ancestors, each in a slot, highest
	 * first.  Their arcs are copied, so that a sweep reads memory in order.
	 */
	uint32_t selected;
	uint32_t selected_arcs;
	uint32_t *slots;	/* per rank, if it is selected */
	uint32_t *first;	/* per slot: where its arcs begin */
	Arc *arcs;			/* head: a slot above; weight.real: down from it */
	LaneLabels *labels; /* per slot */

	double *upward; /* per rank: search_upward's label, else Infinity */
} ManyToMany;

/* Allocates all the memory that the query will need, O(hierarchy) at most. */
extern ManyToMany *many_to_many_create(const Metric *metric, NodeList targets);

/*
 * Solves for up to SOURCE_LANES sources, and forgets those before.  Returns the
 * number of ranks scanned.
 */
extern uint64_t many_to_many_solve(ManyToMany *query, NodeList sources);

/* Does each distance from a lane's source pass is_reliable_distance? */
extern bool many_to_many_is_reliable(const ManyToMany *query, uint32_t lane,
									 NodeNum source);

/*
 * The distance from a lane's source to a target in the metric's units, or
 * Infinity.  Lane i has the i-th source of the last many_to_many_solve.
 */
static inline double
many_to_many_sum(const ManyToMany *query, uint32_t lane, NodeNum target)
{
	uint32_t slot = query->slots[query->metric->hierarchy->ranks[target]];

	return query->labels[slot].lanes[lane];
}

#endif /* GRSP_HIERARCHY_H */
