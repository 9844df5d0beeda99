/*
 * cycle_seeds.h
 *	  A few members, such that every negative cycle passes through one of them.
 */
#ifndef GRSP_CYCLE_SEEDS_H
#define GRSP_CYCLE_SEEDS_H

#include "core/graph/subgraph.h"

/* The list holds members, not nodes.  This takes linear time. */
extern NodeList find_cycle_seeds(const Links *links, bool floating, Host *host);

#endif /* GRSP_CYCLE_SEEDS_H */
