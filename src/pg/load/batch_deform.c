/*
 * batch_deform.c
 *	  Deforming many heap tuples, column by column.
 *
 * A column's type is thus examined once a page instead of once a row, and the
 * iterations of each loop do not depend on one another.
 */
#include "postgres.h"

#include "pg/load/load.h"

Batch
batch_create(TupleDesc desc)
{
	return (Batch){.desc = desc,
				   .columns = palloc0(desc->natts * sizeof(Vector *))};
}

Vector *
batch_column(Batch *batch, int column)
{
	Assert(column >= 0 && column < batch->desc->natts);
	if (batch->columns[column] == NULL)
		batch->columns[column] = palloc(sizeof(Vector));
	batch->width = Max(batch->width, column + 1);
	return batch->columns[column];
}

/* The loop of fetch_fixed, inlined so that a constant length is compiled in. */
static ALWAYS_INLINE void
fetch_column(Datum *values, char *const *starts, int count, size_t offset,
			 bool by_value, int length)
{
	for (int i = 0; i < count; i++)
		values[i] = fetch_att(starts[i] + offset, by_value, length);
}

/* Fetches a column that lies at the same offset in every tuple. */
static void
fetch_fixed(Datum *values, char *const *starts, int count, size_t offset,
			Form_pg_attribute column)
{
	if (column->attbyval && column->attlen == sizeof(int64))
		fetch_column(values, starts, count, offset, true, sizeof(int64));
	else if (column->attbyval && column->attlen == sizeof(int32))
		fetch_column(values, starts, count, offset, true, sizeof(int32));
	else
		fetch_column(values, starts, count, offset, column->attbyval,
					 column->attlen);
}

static inline bool
has_nulls(HeapTupleHeader tuple)
{
	return (tuple->t_infomask & HEAP_HASNULL) != 0;
}

/*
 * Does the tuple store a value for the column?  It does not if the value is
 * NULL, or if the column was added after the tuple was written.
 */
static inline bool
is_stored(HeapTupleHeader tuple, int column)
{
	return column < HeapTupleHeaderGetNatts(tuple) &&
		   !(has_nulls(tuple) && att_isnull(column, tuple->t_bits));
}

/*
 * Advances each tuple's cursor past the column, and fills the column's vector
 * if it has one.  "complete" says that all the tuples store a value.
 */
static void
step_over(Batch *batch, int column, const HeapTupleHeader *tuples, int count,
		  char **cursors, bool complete)
{
	Form_pg_attribute attribute = TupleDescAttr(batch->desc, column);
	Vector *vector = batch->columns[column];
	uintptr_t mask = att_align_nominal(1, attribute->attalign) - 1;
	bool by_value = attribute->attbyval;
	int length = attribute->attlen;

	for (int i = 0; i < count; i++)
	{
		char *cursor = cursors[i];

		if (!complete && !is_stored(tuples[i], column))
		{
			HeapTupleData tuple = {.t_data = tuples[i]};

			if (vector != NULL)
				vector->values[i] = heap_getattr(
					&tuple, column + 1, batch->desc, &vector->nulls[i]);
			continue;
		}

		/* Align the cursor, unless it is at a varlena with a short header. */
		if (length != -1 || !VARATT_NOT_PAD_BYTE(cursor))
			cursor += -(uintptr_t) cursor & mask;
		if (vector != NULL)
			vector->values[i] = fetch_att(cursor, by_value, length);
		cursors[i] = att_addlength_pointer(cursor, length, cursor);
	}
}

void
batch_deform(Batch *batch, const HeapTupleHeader *tuples, int count)
{
	char *cursors[BATCH_ROWS];
	int width = batch->width;
	bool complete = true;
	size_t offset = 0;
	int column;

	Assert(count <= BATCH_ROWS);
	batch->count = count;
	for (int i = 0; i < count; i++)
	{
		HeapTupleHeader tuple = tuples[i];

		complete &=
			!has_nulls(tuple) && HeapTupleHeaderGetNatts(tuple) >= width;
		cursors[i] = (char *) tuple + tuple->t_hoff;
	}
	for (column = 0; column < width; column++)
		if (batch->columns[column] != NULL)
			memset(batch->columns[column]->nulls, false, count);

	/* Until a NULL or a varlena, a column has one offset in all tuples. */
	for (column = 0; column < width && complete &&
					 TupleDescAttr(batch->desc, column)->attlen > 0;
		 column++)
	{
		Form_pg_attribute attribute = TupleDescAttr(batch->desc, column);

		offset = att_align_nominal(offset, attribute->attalign);
		if (batch->columns[column] != NULL)
		{
			batch_prefetch(batch);
			fetch_fixed(batch->columns[column]->values, cursors, count, offset,
						attribute);
		}
		offset += attribute->attlen;
	}
	if (column == width)
		return;

	for (int i = 0; i < count; i++)
		cursors[i] += offset;
	for (; column < width; column++)
	{
		batch_prefetch(batch);
		step_over(batch, column, tuples, count, cursors, complete);
	}
}
