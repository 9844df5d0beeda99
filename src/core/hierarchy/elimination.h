/*
 * elimination.h
 *	  Eliminating chosen nodes of a skeleton, least degree first.
 *
 * To eliminate a node is to remove it, and join its neighbors to each other.
 */
#ifndef GRSP_ELIMINATION_H
#define GRSP_ELIMINATION_H

#include "core/hierarchy/allowance.h"
#include "core/hierarchy/skeleton.h"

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

#endif /* GRSP_ELIMINATION_H */
