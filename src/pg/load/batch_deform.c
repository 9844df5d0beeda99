/*
 * batch_deform.c
 *	  Deforming many heap tuples, column by column.
 *
 * A column's type is thus examined once a page instead of once a row, and the
 * iterations of each loop do not depend on one another.
 */
#include "postgres.h"

#include "pg/load/batch.h"

static inline bool
is_null(HeapTupleHeader tuple, int column)
{
	return (tuple->t_infomask & HEAP_HASNULL) &&
		   att_isnull(column, tuple->t_bits);
}

/* Is every column that has a role not NULL in this tuple? */
static bool
has_all_roles(HeapTupleHeader tuple, Columns columns)
{
	for (int role = 0; role < ROLE_COUNT; role++)
		if (columns.of[role] != NO_COLUMN && is_null(tuple, columns.of[role]))
			return false;
	return true;
}

/* Returns the batch's array for the column, or NULL if it has no role. */
static Datum *
values_of(Batch *batch, Columns columns, int column)
{
	for (int role = 0; role < ROLE_COUNT; role++)
		if (columns.of[role] == column)
			return batch->values[role];
	return NULL;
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

/*
 * Advances each tuple's cursor past the column, and stores the column's values
 * unless "values" is NULL.
 */
static void
step_over(Datum *values, char **cursors, const HeapTupleHeader *tuples,
		  int count, TupleDesc desc, int column)
{
	Form_pg_attribute attribute = TupleDescAttr(desc, column);
	uintptr_t mask = att_align_nominal(1, attribute->attalign) - 1;
	bool by_value = attribute->attbyval;
	int length = attribute->attlen;

	for (int i = 0; i < count; i++)
	{
		char *cursor = cursors[i];

		if (is_null(tuples[i], column))
			continue;

		/* Align the cursor, unless it is at a varlena with a short header. */
		if (length != -1 || !VARATT_NOT_PAD_BYTE(cursor))
			cursor += -(uintptr_t) cursor & mask;
		if (values != NULL)
			values[i] = fetch_att(cursor, by_value, length);
		cursors[i] = att_addlength_pointer(cursor, length, cursor);
	}
}

void
batch_deform(Batch *batch, TupleDesc desc, Columns columns,
			 const HeapTupleHeader *tuples, int count)
{
	char *cursors[MaxHeapTuplesPerPage];
	bool nulls = false;
	size_t offset = 0;
	int width = 0; /* leading columns to step through */
	int column = 0;

	Assert(count <= MaxHeapTuplesPerPage);
	for (int role = 0; role < ROLE_COUNT; role++)
		width = Max(width, columns.of[role] + 1);

	for (int i = 0; i < count; i++)
	{
		HeapTupleHeader tuple = tuples[i];
		bool has_nulls = (tuple->t_infomask & HEAP_HASNULL) != 0;

		/* A tuple lacks the columns that were added after it was written. */
		if (RARELY(HeapTupleHeaderGetNatts(tuple) < width ||
				   (has_nulls && !has_all_roles(tuple, columns))))
		{
			count = i;
			break;
		}
		nulls |= has_nulls;
		cursors[i] = (char *) tuple + tuple->t_hoff;
	}
	batch->count = count;
	if (count == 0)
		return;

	/* Until a NULL or a varlena, a column has one offset in all tuples. */
	for (; column < width && !nulls && TupleDescAttr(desc, column)->attlen > 0;
		 column++)
	{
		Form_pg_attribute attribute = TupleDescAttr(desc, column);
		Datum *values = values_of(batch, columns, column);

		offset = att_align_nominal(offset, attribute->attalign);
		if (values != NULL)
		{
			batch_prefetch(batch);
			fetch_fixed(values, cursors, count, offset, attribute);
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
		step_over(values_of(batch, columns, column), cursors, tuples, count,
				  desc, column);
	}
}
