/*
 * tuple_template.c
 *	  Forming the tuples of a result, one after another.
 */
#include "postgres.h"

#include "pg/call/tuple_template.h"

void
mold_init(Mold *mold, TupleDesc type)
{
	*mold =
		(Mold){.type = type, .context = CurrentMemoryContext, .by_value = true};
	for (int i = 0; i < type->natts; i++)
		mold->by_value &= TupleDescAttr(type, i)->attbyval;
}

HeapTuple
mold_recast(Mold *mold, Row *row)
{
	MemoryContext old = MemoryContextSwitchTo(mold->context);
	HeapTuple tuple = heap_form_tuple(mold->type, row->values, row->nulls);
	size_t offset = tuple->t_data->t_hoff;

	MemoryContextSwitchTo(old);
	if (mold->tuple != NULL)
		heap_freetuple(mold->tuple);
	mold->tuple = tuple;
	memcpy(mold->nulls, row->nulls, sizeof(row->nulls));

	mold->cavity_count = 0;
	for (int i = 0; i < mold->type->natts; i++)
	{
		Form_pg_attribute column = TupleDescAttr(mold->type, i);

		if (row->nulls[i])
			continue;
		offset = att_align_nominal(offset, column->attalign);
		mold->cavities[mold->cavity_count++] = (Cavity){
			(char *) tuple->t_data + offset, (int16) i, column->attlen};
		offset += column->attlen;
	}
	return tuple;
}
