/*
 * batch.h
 *	  Loading the rows of a heap page together, column by column.
 */
#ifndef GRSP_BATCH_H
#define GRSP_BATCH_H

#include "access/htup_details.h"

#include "core/graph/edge_list.h"
#include "pg/load/layout.h"

/* The common size.  PG_CACHE_LINE_SIZE is an upper bound. */
#define CACHE_LINE_BYTES 64

/* Rows without a NULL in any role.  The values may point into the tuples. */
typedef struct Batch
{
	int count;
	Datum values[ROLE_COUNT][MaxHeapTuplesPerPage];

	/* What is left to prefetch of the page that is expected next. */
	const char *ahead;
	const char *ahead_end;
} Batch;

/*
 * Prefetches an eighth of the next page.  The calls are spread between the
 * loops over a batch, since a processor stalls on, or drops, a page of
 * prefetches.
 */
static inline void
batch_prefetch(Batch *batch)
{
	if (batch->ahead == batch->ahead_end)
		return;
	for (int i = 0; i < BLCKSZ / 8; i += CACHE_LINE_BYTES)
		PREFETCH(batch->ahead + i);
	batch->ahead += BLCKSZ / 8;
}

/*
 * Fills the batch from the leading tuples, up to the first that stores no value
 * in one of these columns of "desc".  No column may have two roles.
 */
extern void batch_deform(Batch *batch, TupleDesc desc, Columns columns,
						 const HeapTupleHeader *tuples, int count);

/* Adds an edge for every row, or else returns false and adds none. */
extern bool batch_append(EdgeList *list, const Layout *layout, Batch *batch);

#endif /* GRSP_BATCH_H */
