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

#endif /* GRSP_ORDER_H */
