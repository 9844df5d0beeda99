/*
 * islands.h
 *	  The components of a new base, which show many targets to be out of reach.
 */
#ifndef GRSP_ISLANDS_H
#define GRSP_ISLANDS_H

#include "search/base.h"

/* Fills in one for each node.  Returns the number of ranks. */
extern uint32_t find_components(const Graph *graph, Component *components);

#endif /* GRSP_ISLANDS_H */
