/*
 * batch.h
 *	  Loading the rows of a heap page together, column by column.
 */
#ifndef GRSP_BATCH_H
#define GRSP_BATCH_H

#include "access/htup_details.h"

#include "core/graph/edge_list.h"
#include "pg/load/layout.h"

/* The usual size of a cache line.  PG_CACHE_LINE_SIZE is an upper bound. */
#define CACHE_LINE_BYTES 64

/*
 * Deformed rows of one page, none with a NULL in a column that has a role.  The
 * values may point into the tuples.
 */
typedef struct Batch
{
	int count;
	Datum values[ROLE_COUNT][MaxHeapTuplesPerPage];

	/* What is left to prefetch of the page that is expected next. */
	const char *ahead;
	const char *ahead_end;
} Batch;

/*
 * Prefetches the next eighth of the next page.  Callers spread the calls
 * between their loops over a batch, since a processor stalls on, or drops, the
 * prefetches of a whole page if they come at once.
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
 * Fills the batch from the tuples, stopping before the first in which one of
 * "columns" is NULL or is not stored.  No column may have two roles.
 */
extern void batch_deform(Batch *batch, TupleDesc desc, Columns columns,
						 const HeapTupleHeader *tuples, int count);

/* Adds an edge for every row, or else returns false and adds none. */
extern bool batch_append(EdgeList *list, const Layout *layout, Batch *batch);

#endif /* GRSP_BATCH_H */
