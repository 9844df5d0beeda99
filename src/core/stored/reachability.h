/*
 * reachability.h
 *	  The components of a new base, which prove many targets unreachable.
 */
#ifndef GRSP_REACHABILITY_H
#define GRSP_REACHABILITY_H

#include "core/stored/base.h"

/* Fills in each node's Component.  Returns the number of strong components. */
extern uint32_t find_components(const Graph *graph, Component *components);

#endif /* GRSP_REACHABILITY_H */
