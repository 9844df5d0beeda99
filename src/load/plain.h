/*
 * plain.h
 *	  Adding a batch of rows at once, if nothing in it needs a second look.
 */
#ifndef GRSP_PLAIN_H
#define GRSP_PLAIN_H

#include "graph/edges.h"
#include "load/batch.h"
#include "load/layout.h"

/* Adds an edge for every row, or else returns false and adds none. */
extern bool add_plain_batch(EdgeList *list, const Layout *layout,
							const Batch *batch);

#endif /* GRSP_PLAIN_H */
