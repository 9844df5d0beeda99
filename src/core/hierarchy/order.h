/*
 * order.h
 *	  The order in which a hierarchy contracts the nodes.
 *
 * An order lists every node once, and depends on no weight.  Any order gives
 * right distances on any graph over those nodes, and a poor one is only slow.
 */
#ifndef GRSP_ORDER_H
#define GRSP_ORDER_H

#include "core/graph/graph.h"

/* How large and how costly a hierarchy may get before its build gives up. */

typedef struct Allowance
{
	/* The most upward arcs.  With the graph's size, this bounds the memory. */
	uint32_t arcs;

	/*
	 * The work that is left, or below zero if it has run out.  A unit is one
	 * look at a neighbor, or one triangle for the customization to come.
	 */
	int64_t work;
} Allowance;

/*
 * The allowance per node and arc of the graph.  Road networks need under half
 * of each.
 */
#define ALLOWED_ARCS 4
#define ALLOWED_WORK 256

static inline Allowance
allowance_for(const Graph *graph)
{
	uint64_t arcs = ALLOWED_ARCS * graph_size(graph);

	return (Allowance){arcs < MAX_ARCS ? (uint32_t) arcs : MAX_ARCS,
					   (int64_t) (ALLOWED_WORK * graph_size(graph))};
}

/* False if the work has run out. */
static inline bool
allowance_spend(Allowance *allowance, uint64_t work)
{
	allowance->work -= (int64_t) work;
	return allowance->work >= 0;
}

/* The number of triangles whose lowest node has "degree" upward arcs. */
static inline uint64_t
triangles_above(uint32_t degree)
{
	return (uint64_t) degree * (degree - 1) / 2;
}

/* skeleton.c: the simple undirected graph that underlies a Graph. */

/* Each edge is listed at both its ends.  There are no loops or duplicates. */
typedef struct Skeleton
{
	Host *host;
	uint32_t nodes;
	uint32_t *first; /* v's neighbors are first[v] up to first[v + 1] */
	NodeNum *neighbors;
} Skeleton;

#define for_each_neighbor(neighbor, skeleton, node)                            \
	for (const NodeNum *                                                       \
			 neighbor = (skeleton)->neighbors + (skeleton)->first[node],       \
			*neighbor##_end =                                                  \
				(skeleton)->neighbors + (skeleton)->first[(node) + 1];         \
		 (neighbor) < neighbor##_end; (neighbor)++)

static inline uint32_t
skeleton_degree(const Skeleton *skeleton, NodeNum node)
{
	return skeleton->first[node + 1] - skeleton->first[node];
}

/* The hop count of a node that no search has reached; every byte is 0xFF. */
#define NO_HOPS UINT32_MAX

extern Skeleton skeleton_create(Host *host, const Graph *graph);

/* Allocates a skeleton of that size, for the caller to fill. */
extern Skeleton skeleton_allocate(Host *host, uint32_t nodes, size_t neighbors);

extern void skeleton_free(Skeleton *skeleton);

/*
 * Searches breadth first, through the nodes that have NO_HOPS, and sets their
 * hops.  Returns them in the order found, in "queue", which needs one spare
 * entry.  Any other node next to them must have 0 hops.
 */
extern NodeList skeleton_search(const Skeleton *skeleton, NodeNum start,
								uint32_t *hops, NodeNum *queue);

/* vertex_cut.c: the fewest nodes whose removal parts two sets of nodes. */

typedef struct VertexCut
{
	NodeList nodes;		  /* for the caller to free */
	uint32_t source_side; /* how many other nodes the sources still reach */
} VertexCut;

/*
 * The sets must be disjoint, and the cut may hold nodes of either.  If the
 * allowance runs out, the result means nothing.
 */
extern VertexCut minimum_vertex_cut(const Skeleton *skeleton, NodeList sources,
									NodeList sinks, Allowance *allowance);

/*
 * separator.c: a small, balanced separator of a graph that has no coordinates.
 */

/*
 * The cell must be connected, and have at least four nodes.  No component that
 * the separator leaves has more than three quarters of them, rounded up.  The
 * caller frees the list, which means nothing if the allowance runs out.
 */
extern NodeList find_separator(const Skeleton *cell, Allowance *allowance);

/*
 * elimination.c: eliminating chosen nodes of a skeleton, least degree first.
 *
 * To eliminate a node is to remove it, and join its neighbors to each other.
 */

#define ANY_DEGREE UINT32_MAX

typedef struct Elimination Elimination;

/* Allocates all the memory that eliminating the nodes will need. */
extern Elimination *elimination_begin(const Skeleton *skeleton,
									  Allowance *allowance);

/*
 * eliminate_listed eliminates the listed nodes.  eliminate_up_to, which may
 * only be the first call, eliminates nodes for as long as one has an
 * approximate degree of at most max_degree.  Both return false if the allowance
 * runs out, after which only elimination_end may be called.
 */
extern bool eliminate_listed(Elimination *self, NodeList list);
extern bool eliminate_up_to(Elimination *self, uint32_t max_degree);

/*
 * Returns the graph of the nodes that are left, numbered from 0.  Sets names[i]
 * to the original number of its node i.
 */
extern Skeleton elimination_remainder(Elimination *self, NodeNum *names);

/*
 * Frees the elimination.  Returns the nodes in the order eliminated, or NULL if
 * some are left.
 */
extern NodeNum *elimination_end(Elimination *self);

/* order.c */

/*
 * Do samples of the graph promise a small hierarchy?  Those of road networks
 * do; those of grids and random graphs do not.  This takes a few milliseconds,
 * so call it before computing an order.
 */
extern bool graph_suits_hierarchy(Host *host, const Graph *graph);

/*
 * Both return NULL if the allowance runs out.  Minimum degree is the quicker to
 * find, and nested dissection makes the quicker queries.
 */
extern NodeNum *order_by_minimum_degree(const Skeleton *skeleton,
										Allowance *allowance);
extern NodeNum *order_by_dissection(const Skeleton *skeleton,
									Allowance *allowance);

/* One of those two functions. */
typedef NodeNum *(*FindOrder)(const Skeleton *skeleton, Allowance *allowance);

/*
 * Returns the degree above which a node is dense (see dense.c), or UINT32_MAX
 * if none is.  "first" is that of a Graph or a Skeleton.
 */
extern uint32_t dense_degree(Host *host, const uint32_t *first, uint32_t nodes);

/* Runs "find_order" as if the dense nodes had no edges. */
extern NodeNum *order_sparse_part(const Skeleton *skeleton,
								  FindOrder find_order, Allowance allowance);

/* Moves the dense nodes to the end of an order.  The others keep their order.
 */
extern void move_dense_last(const Skeleton *skeleton, NodeNum *order);

#endif /* GRSP_ORDER_H */
