/*
 * batch_deform.h
 *	  The values of many heap tuples, taken out column by column.
 */
#ifndef GRSP_BATCH_DEFORM_H
#define GRSP_BATCH_DEFORM_H

#include "access/htup_details.h"

#include "pg/load/hint_sql.h"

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

#endif /* GRSP_BATCH_DEFORM_H */
