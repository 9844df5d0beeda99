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

/* Takes all the memory that it will need. */
extern Elimination *elimination_begin(const Skeleton *skeleton,
									  Allowance *allowance);

/*
 * Both return false if the allowance runs out, after which only elimination_end
 * may be called.  The first eliminates the listed nodes; the second, any node
 * for as long as one has at most max_degree neighbors.
 */
extern bool eliminate_listed(Elimination *self, NodeList list);
extern bool eliminate_up_to(Elimination *self, uint32_t max_degree);

/* The graph that is left.  Its node i is names[i], which is filled in. */
extern Skeleton elimination_remainder(Elimination *self, NodeNum *names);

/* Returns the nodes in the order eliminated, or NULL unless all were. */
extern NodeNum *elimination_end(Elimination *self);

#endif /* GRSP_ELIMINATION_H */
