/*
 * order.h
 *	  Orders in which to eliminate the nodes of a graph.
 *
 * An order lists every node once, and depends on no weight.  Any order gives
 * right distances on any graph over those nodes, and a poor one is only slow.
 */
#ifndef GRSP_ORDER_H
#define GRSP_ORDER_H

#include "core/hierarchy/allowance.h"
#include "core/hierarchy/skeleton.h"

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
