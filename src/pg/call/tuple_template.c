/*
 * tuple_template.c
 *	  Forming the tuples of a result, one after another.
 */
#include "postgres.h"

#include "pg/call/tuple_template.h"

void
template_init(TupleTemplate *tuple_template, TupleDesc type)
{
	*tuple_template = (TupleTemplate){
		.type = type, .context = CurrentMemoryContext, .by_value = true};
	for (int i = 0; i < type->natts; i++)
		tuple_template->by_value &= TupleDescAttr(type, i)->attbyval;
}

HeapTuple
template_reform(TupleTemplate *tuple_template, Row *row)
{
	MemoryContext old = MemoryContextSwitchTo(tuple_template->context);
	HeapTuple tuple =
		heap_form_tuple(tuple_template->type, row->values, row->nulls);
	size_t offset = tuple->t_data->t_hoff;

	MemoryContextSwitchTo(old);
	if (tuple_template->tuple != NULL)
		heap_freetuple(tuple_template->tuple);
	tuple_template->tuple = tuple;
	memcpy(tuple_template->nulls, row->nulls, sizeof(row->nulls));

	tuple_template->cavity_count = 0;
	for (int i = 0; i < tuple_template->type->natts; i++)
	{
		Form_pg_attribute column = TupleDescAttr(tuple_template->type, i);

		if (row->nulls[i])
			continue;
		offset = att_align_nominal(offset, column->attalign);
		tuple_template->cavities[tuple_template->cavity_count++] =
			(TemplateField){(char *) tuple->t_data + offset, (int16) i,
							column->attlen};
		offset += column->attlen;
	}
	return tuple;
}
