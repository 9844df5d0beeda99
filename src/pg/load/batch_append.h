/*
 * batch_append.h
 *	  Adding a batch of rows at once, if nothing in it needs a second look.
 */
#ifndef GRSP_BATCH_APPEND_H
#define GRSP_BATCH_APPEND_H

#include "core/graph/edge_list.h"
#include "pg/load/batch_deform.h"
#include "pg/load/layout.h"

/* Adds an edge for every row, or else returns false and adds none. */
extern bool batch_append(EdgeList *list, const Layout *layout,
						 const Batch *batch);

#endif /* GRSP_BATCH_APPEND_H */
