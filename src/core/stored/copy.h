/*
 * copy.h
 *	  A whole network as a Graph, for questions that touch much of it.
 */
#ifndef GRSP_COPY_H
#define GRSP_COPY_H

#include "core/graph/edge_list.h"
#include "core/stored/view.h"

/*
 * The visible edges, tagged with their rows if so asked.  The graph lives in
 * "host".  Its ids and its places are for the caller to set.
 */
extern Graph *copy_visible(View *view, Host *host, Direction direction,
						   bool tagged);

/*
 * Every edge that is admitted for good, with its reduced cost in whole units.
 */
extern Graph *copy_reduced_costs(View *view, Host *host, Side side);

#endif /* GRSP_COPY_H */
