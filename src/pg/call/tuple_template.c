/*
 * tuple_template.c
 *	  Forming the tuples of a result, one after another.
 */
#include "postgres.h"

#include "pg/call/tuple_template.h"

void
template_init(TupleTemplate *tmpl, TupleDesc type)
{
	Assert(type->natts <= MAX_RESULT_COLUMNS);
	*tmpl = (TupleTemplate){
		.type = type, .context = CurrentMemoryContext, .by_value = true};
	for (int i = 0; i < type->natts; i++)
		tmpl->by_value &= TupleDescAttr(type, i)->attbyval;
}

HeapTuple
template_reform(TupleTemplate *tmpl, Row *row)
{
	MemoryContext old = MemoryContextSwitchTo(tmpl->context);
	HeapTuple tuple = heap_form_tuple(tmpl->type, row->values, row->nulls);
	size_t offset = tuple->t_data->t_hoff;

	MemoryContextSwitchTo(old);
	if (tmpl->tuple != NULL)
		heap_freetuple(tmpl->tuple);
	tmpl->tuple = tuple;
	memcpy(tmpl->nulls, row->nulls, sizeof(row->nulls));

	tmpl->field_count = 0;
	for (int i = 0; i < tmpl->type->natts; i++)
	{
		Form_pg_attribute column = TupleDescAttr(tmpl->type, i);

		if (row->nulls[i])
			continue;
		offset = att_align_nominal(offset, column->attalign);
		tmpl->fields[tmpl->field_count++] = (TemplateField){
			(char *) tuple->t_data + offset, (int16) i, column->attlen};
		offset += column->attlen;
	}
	return tuple;
}
