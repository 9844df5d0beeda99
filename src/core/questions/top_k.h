/*
 * top_k.h
 *	  The best k routes or cycles.
 */
#ifndef GRSP_TOP_K_H
#define GRSP_TOP_K_H

#include "core/graph/array.h"
#include "core/graph/priority_queue.h"
#include "core/graph/subgraph.h"
#include "core/graph/sum.h"
#include "core/solver/solver.h"

/* top_k.c */

/* The value of k, or of max_edges, that sets no limit. */
#define UNLIMITED ((uint32_t) INT32_MAX)

typedef struct TopK
{
	const Graph *graph;
	Host *host;
	uint32_t limit;		/* k, the most walks to keep */
	uint32_t longest;	/* the most arcs in any accepted walk */
	uint64_t accepted;	/* counts the walks, to break ties by age */
	PriorityQueue heap; /* of ArcPaths, with the heaviest first */

	/* Set by top_k_sort. */
	uint32_t count; /* number of walks kept */
	Step *steps;	/* room for the result of top_k_walk */
} TopK;

extern void top_k_init(TopK *top, const Graph *graph, Host *host,
					   uint32_t limit);

/* Keeps a copy of the path for as long as it is among the k lightest. */
extern void top_k_offer(TopK *top, ArcPath path, Sum total);

static inline bool
top_k_is_full(const TopK *top)
{
	return top->heap.count == top->limit;
}

/* Returns the total of the heaviest walk that is kept. */
static inline Sum
top_k_worst(const TopK *top)
{
	Assert(top->heap.count > 0);
	return sum_negate(top->heap.items[0].key, top->graph->floating);
}

/* Sorts the walks: the lightest first, and ties in the order offered. */
extern void top_k_sort(TopK *top);

/*
 * Returns the walk at an index of the sorted order.  Its steps are valid until
 * the next call.
 */
extern Walk top_k_walk(const TopK *top, uint32_t index);

/*
 * hop_bounds.c: lower bounds on the weight of a path to a target, by number of
 * edges.
 *
 * A bound is the weight of a walk, which may repeat a negative cycle and so be
 * far below that of any simple path.  To tighten the bounds, a few nodes can be
 * made critical: no walk visits a critical node twice.  This is decremental
 * state-space relaxation (Righini and Salani, 2008).
 */

#define NO_LABEL SIZE_MAX
#define MAX_CRITICAL 8 /* the number of bits in a CriticalSet */

typedef uint8_t CriticalSet; /* a bit for each critical node */

/* A walk from a local node to the target. */
typedef struct HopLabel
{
	Sum weight;
	uint32_t node;
	uint32_t edges;
	CriticalSet visited; /* the critical nodes on the walk */

	/* Indexes in HopBounds.labels, or NO_LABEL. */
	size_t rest;  /* the walk after the first edge, if that is not all */
	size_t older; /* the same node's previous label */
} HopLabel;

typedef struct HopBounds
{
	Host *host;
	bool floating;
	const LocalGraph *in;
	uint32_t target;
	uint32_t max_edges;		 /* the limit on a walk's edges */
	uint64_t work;			 /* steps taken to compute the current labels */
	VECTOR(HopLabel) labels; /* sorted by number of edges */
	uint32_t critical[MAX_CRITICAL]; /* the critical nodes */
	int ncritical;

	/* Per local node. */
	size_t *newest; /* index of its newest label, or NO_LABEL */

	/*
	 * The weight of its lightest walk that has no critical node.  Only a
	 * lighter walk is of use.  This is minus infinity for a current or earlier
	 * target.
	 */
	Sum *threshold;

	CriticalSet *critical_bit; /* zero unless the node is critical */

	/*
	 * Optional, and set by the caller: the fewest edges by which a path can
	 * arrive at the node.  A walk from the node gets that many fewer edges.
	 */
	const uint32_t *edges_before;
} HopBounds;

/* Returns a value above every sum of weights, or below if "sign" is -1. */
static inline Sum
infinite_sum(int sign, bool floating)
{
	return floating ? (Sum){.real = sign * (double) INFINITY}
					: (Sum){.units = sign * ((Wide) 1 << 120)};
}

extern void hop_bounds_init(HopBounds *bounds, const LocalGraph *in,
							bool floating, Host *host);

/*
 * Computes the bounds for a new target, with no critical nodes.  Every earlier
 * target counts as removed from the graph.
 */
extern void hop_bounds_set_target(HopBounds *bounds, uint32_t target,
								  uint32_t max_edges);

/* Makes a node critical, and computes the bounds again. */
extern void hop_bounds_add_critical(HopBounds *bounds, uint32_t node);

/* Is the node the current target, or an earlier one? */
extern bool hop_bounds_was_target(const HopBounds *bounds, uint32_t node);

/*
 * Returns the node's lightest walk that has at most "edges" edges and visits
 * none of the critical nodes "avoided".  Returns NULL if there is none, and for
 * the target itself.
 */
static inline const HopLabel *
hop_bounds_get(const HopBounds *bounds, uint32_t node, uint32_t edges,
			   CriticalSet avoided)
{
	const HopLabel *labels = bounds->labels.items;
	const HopLabel *best = NULL;

	for (size_t i = bounds->newest[node]; i != NO_LABEL; i = labels[i].older)
	{
		if (labels[i].edges > edges || (labels[i].visited & avoided))
			continue;
		if (bounds->ncritical == 0)
			return &labels[i]; /* newer labels are lighter */
		if (best == NULL ||
			sum_less(labels[i].weight, best->weight, bounds->floating))
			best = &labels[i];
	}
	return best;
}

/*
 * branch_and_bound.c: the lightest simple paths or cycles of at most max_edges
 * edges.
 */

typedef struct PathSearch
{
	/* Set by the caller, before path_search_prepare. */
	const Graph *graph;
	Host *host;
	uint32_t max_edges;
	bool cycles;	   /* look for negative cycles, and not for routes? */
	bool from_lowest;  /* rotate each cycle to start at its lowest id? */
	Subgraph subgraph; /* the nodes to search */
	LocalGraph in;	   /* their in-arcs */
	TopK *found;	   /* receives the paths */

	/* The state of the search. */
	LocalGraph out;
	HopBounds bounds;		 /* its target is where every path ends */
	struct PathFrame *stack; /* stack[0] is the start */
	bool *on_path;			 /* per local node */
	CriticalSet visited;	 /* the critical nodes on the path */

	/*
	 * The nodes and arcs tried since the search last started, offered a path,
	 * or tightened the bounds.
	 */
	uint64_t wasted_work;

	uint32_t *arcs;	 /* room for one path, used by offer_path */
	Sum threshold;	 /* only a lighter path is wanted */
	bool overflowed; /* some path's weight overflowed; the search stops */
} PathSearch;

extern void path_search_prepare(PathSearch *search);

/*
 * Offers search->found the negative cycles through a local node, and removes
 * that node from later searches.
 */
extern void search_cycles(PathSearch *search, uint32_t start);

/*
 * Offers search->found the paths between two distinct local nodes.  Call this
 * at most once.
 */
extern void search_routes(PathSearch *search, uint32_t source, uint32_t target);

/*
 * cycle_seeds.c: seeds, a small set of local nodes that includes a node of
 * every negative cycle.  A search for cycles need start only from these.
 */

extern NodeList find_cycle_seeds(const LocalGraph *out, bool floating,
								 Host *host);

/* short_cycles.c: the simple negative cycles of at most max_edges edges. */

typedef struct CyclesQuery
{
	uint32_t max_edges;
	NodeNum through; /* a node at which every cycle starts, or NO_NODE */
	uint32_t k;		 /* the most cycles to return, or UNLIMITED */
} CyclesQuery;

/*
 * Returns SOLVED, with the sorted answer in "cycles", or OUT_OF_RANGE.  Without
 * "through", a cycle starts at its lowest id.  The solver's last answer is
 * lost.
 */
extern Outcome short_cycles_solve(Solver *solver, const Graph *graph,
								  Host *host, const CyclesQuery *query,
								  TopK *cycles);

/* yen.c: the k shortest simple paths between two nodes. */

typedef struct RoutesQuery
{
	Method method;
	NodeNum source;
	NodeNum target;
	uint32_t k;			/* the most routes to return, or UNLIMITED */
	uint32_t max_edges; /* the most edges in a route, or UNLIMITED */
	double within;		/* the most by which a route may exceed the shortest */
} RoutesQuery;

/*
 * If the outcome is SOLVED, "routes" holds the sorted answer.  A negative cycle
 * is an error only if it lies between the source and the target.
 */
extern Outcome yen_solve(Solver *solver, const Graph *graph, Host *host,
						 const RoutesQuery *query, TopK *routes);

/*
 * bounded_routes.c: the k shortest simple paths of at most max_edges edges, in
 * any graph.
 */

/*
 * Returns SOLVED, with the sorted answer in "routes", or OUT_OF_RANGE.
 * query->within must be infinite, and query->method must not be Dijkstra's.
 * Sets *branched to whether Yen's algorithm failed, so that branch and bound
 * ran.
 */
extern Outcome bounded_routes_solve(Solver *solver, const Graph *graph,
									Host *host, const RoutesQuery *query,
									TopK *routes, bool *branched);

#endif /* GRSP_TOP_K_H */
