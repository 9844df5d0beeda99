/*
 * reachability.h
 *	  The components of a new base, which show many targets to be out of reach.
 */
#ifndef GRSP_REACHABILITY_H
#define GRSP_REACHABILITY_H

#include "core/stored/base.h"

/* Fills in one for each node.  Returns the number of ranks. */
extern uint32_t find_components(const Graph *graph, Component *components);

#endif /* GRSP_REACHABILITY_H */
