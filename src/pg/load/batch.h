/*
 * batch.h
 *	  Loading the rows of a heap page together, column by column.
 */
#ifndef GRSP_BATCH_H
#define GRSP_BATCH_H

#include "access/htup_details.h"

#include "core/graph/edge_list.h"
#include "pg/load/layout.h"

/* Rows without a NULL in any role.  The values may point into the tuples. */
typedef struct Batch
{
	int count;
	Datum values[ROLE_COUNT][MaxHeapTuplesPerPage];
} Batch;

/*
 * Fills the batch from the leading tuples, up to the first that stores no value
 * in one of these columns of "desc".  No column may have two roles.
 */
extern void batch_deform(Batch *batch, TupleDesc desc, Columns columns,
						 const HeapTupleHeader *tuples, int count);

/* Adds an edge for every row, or else returns false and adds none. */
extern bool batch_append(EdgeList *list, const Layout *layout,
						 const Batch *batch);

#endif /* GRSP_BATCH_H */
