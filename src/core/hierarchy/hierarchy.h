/*
 * hierarchy.h
 *	  The structure of a customizable contraction hierarchy (Dibbelt, Strasser
 *	  and Wagner, 2016).
 *
 * A hierarchy is made in steps, each with an object of its own: an order
 * (order.h), this structure, its weights (metric.h) and a query
 * (many_to_many.h).  Only the last two depend on the graph's weights.
 *
 * The structure is the skeleton plus every edge that eliminating its nodes in
 * the order adds.  An edge is kept at its lower end, as an upward arc.  A
 * rank's lowest upward neighbor is its parent in the elimination tree, and the
 * others are all among its ancestors.
 */
#ifndef GRSP_HIERARCHY_H
#define GRSP_HIERARCHY_H

#include "core/hierarchy/order.h"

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

#endif /* GRSP_HIERARCHY_H */
