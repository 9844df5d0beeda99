/*
 * copy.h
 *	  A whole view as a Graph, for calls that touch much of it.
 */
#ifndef GRSP_COPY_H
#define GRSP_COPY_H

#include "core/graph/edge_list.h"
#include "core/stored/view.h"

/*
 * Copies the visible edges into "host", tagged with their rows if so asked. The
 * caller must give the graph its node ids.
 */
extern Graph *copy_visible(View *view, Host *host, Direction direction,
						   bool tagged);

/*
 * The order of the base's hierarchy, for a Graph from copy_visible.  Nodes that
 * the base lacks come first.
 */
extern NodeNum *copy_order(View *view, Host *host);

#endif /* GRSP_COPY_H */
