/*
 * cycle_seeds.h
 *	  Seeds: a small set of local nodes that includes a node of every negative
 *	  cycle.  A search for cycles need start only from these.
 */
#ifndef GRSP_CYCLE_SEEDS_H
#define GRSP_CYCLE_SEEDS_H

#include "core/graph/subgraph.h"

extern NodeList find_cycle_seeds(const LocalGraph *out, bool floating,
								 Host *host);

#endif /* GRSP_CYCLE_SEEDS_H */
