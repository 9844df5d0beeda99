/*
 * tuple_template.c
 *	  Forming the tuples of a result, one after another.
 */
#include "postgres.h"

#include "pg/call/tuple_template.h"

void
template_init(TupleTemplate *form, TupleDesc type)
{
	Assert(type->natts <= MAX_RESULT_COLUMNS);
	*form = (TupleTemplate){
		.type = type, .context = CurrentMemoryContext, .by_value = true};
	for (int i = 0; i < type->natts; i++)
		form->by_value &= TupleDescAttr(type, i)->attbyval;
}

HeapTuple
template_reform(TupleTemplate *form, Row *row)
{
	MemoryContext old = MemoryContextSwitchTo(form->context);
	HeapTuple tuple = heap_form_tuple(form->type, row->values, row->nulls);
	size_t offset = tuple->t_data->t_hoff;

	MemoryContextSwitchTo(old);
	if (form->tuple != NULL)
		heap_freetuple(form->tuple);
	form->tuple = tuple;
	memcpy(form->nulls, row->nulls, sizeof(row->nulls));

	form->field_count = 0;
	for (int i = 0; i < form->type->natts; i++)
	{
		Form_pg_attribute column = TupleDescAttr(form->type, i);

		if (row->nulls[i])
			continue;
		offset = att_align_nominal(offset, column->attalign);
		form->fields[form->field_count++] = (TemplateField){
			(char *) tuple->t_data + offset, (int16) i, column->attlen};
		offset += column->attlen;
	}
	return tuple;
}
