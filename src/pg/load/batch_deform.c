/*
 * batch_deform.c
 *	  The values of many heap tuples, taken out column by column.
 *
 * That way a column's type is looked at once a page, not once a row, and no
 * step of a loop waits for the one before.
 */
#include "postgres.h"

#include "core/graph/host.h"
#include "pg/load/batch_deform.h"

static inline bool
is_null(HeapTupleHeader tuple, int column)
{
	return (tuple->t_infomask & HEAP_HASNULL) &&
		   att_isnull(column, tuple->t_bits);
}

static bool
has_all_roles(HeapTupleHeader tuple, Columns columns)
{
	for (int role = 0; role < ROLE_COUNT; role++)
		if (columns.of[role] != NO_COLUMN && is_null(tuple, columns.of[role]))
			return false;
	return true;
}

/* Where the values of the column go; NULL if it has no role. */
static Datum *
values_of(Batch *batch, Columns columns, int column)
{
	for (int role = 0; role < ROLE_COUNT; role++)
		if (columns.of[role] == column)
			return batch->values[role];
	return NULL;
}

static ALWAYS_INLINE void
fetch_column(Datum *values, char *const *starts, int count, size_t offset,
			 bool by_value, int length)
{
	for (int i = 0; i < count; i++)
		values[i] = fetch_att(starts[i] + offset, by_value, length);
}

/* A column that lies at the same offset in every tuple. */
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

/* Moves each tuple's place past the column, and keeps its value if wanted. */
static void
step_over(Datum *values, char **places, const HeapTupleHeader *tuples,
		  int count, TupleDesc desc, int column)
{
	Form_pg_attribute attribute = TupleDescAttr(desc, column);
	uintptr_t mask = att_align_nominal(1, attribute->attalign) - 1;
	bool by_value = attribute->attbyval;
	int length = attribute->attlen;

	for (int i = 0; i < count; i++)
	{
		char *place = places[i];

		if (is_null(tuples[i], column))
			continue;

		/* Padding is zero, which the first byte of a short varlena never is. */
		if (length != -1 || !VARATT_NOT_PAD_BYTE(place))
			place += -(uintptr_t) place & mask;
		if (values != NULL)
			values[i] = fetch_att(place, by_value, length);
		places[i] = att_addlength_pointer(place, length, place);
	}
}

void
batch_deform(Batch *batch, TupleDesc desc, Columns columns,
			 const HeapTupleHeader *tuples, int count)
{
	char *places[MaxHeapTuplesPerPage];
	bool nulls = false;
	size_t offset = 0;
	int width = 0;
	int column = 0;

	for (int role = 0; role < ROLE_COUNT; role++)
		width = Max(width, columns.of[role] + 1);

	for (int i = 0; i < count; i++)
	{
		HeapTupleHeader tuple = tuples[i];
		bool has_nulls = (tuple->t_infomask & HEAP_HASNULL) != 0;

		/* A tuple ends early if it is older than some of the columns. */
		if (RARELY(HeapTupleHeaderGetNatts(tuple) < width ||
				   (has_nulls && !has_all_roles(tuple, columns))))
		{
			count = i;
			break;
		}
		nulls |= has_nulls;
		places[i] = (char *) tuple + tuple->t_hoff;
	}
	batch->count = count;
	if (count == 0)
		return;

	for (; column < width && !nulls && TupleDescAttr(desc, column)->attlen > 0;
		 column++)
	{
		Form_pg_attribute attribute = TupleDescAttr(desc, column);
		Datum *values = values_of(batch, columns, column);

		offset = att_align_nominal(offset, attribute->attalign);
		if (values != NULL)
			fetch_fixed(values, places, count, offset, attribute);
		offset += attribute->attlen;
	}
	if (column == width)
		return;

	for (int i = 0; i < count; i++)
		places[i] += offset;
	for (; column < width; column++)
		step_over(values_of(batch, columns, column), places, tuples, count,
				  desc, column);
}
