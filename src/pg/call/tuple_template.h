/*
 * tuple_template.h
 *	  Forming the tuples of a result, one after another.
 *
 * Where all columns are passed by value, tuples with the same NULLs differ in
 * nothing but those values.  A tuple need only last until the next is formed,
 * so one tuple can be overwritten in place, which is much faster than
 * heap_form_tuple.
 */
#ifndef GRSP_TUPLE_TEMPLATE_H
#define GRSP_TUPLE_TEMPLATE_H

#include "access/htup_details.h"

/* The columns of the widest result, and one for WITH ORDINALITY. */
#define MAX_RESULT_COLUMNS 10

/* One row of a function's result. */
typedef struct Row
{
	Datum values[MAX_RESULT_COLUMNS];
	bool nulls[MAX_RESULT_COLUMNS]; /* false unless set */
} Row;

/* Where the tuple holds a column that is not NULL. */
typedef struct TemplateField
{
	char *address;
	int16 column;
	int16 length; /* in bytes */
} TemplateField;

typedef struct TupleTemplate
{
	TupleDesc type;
	MemoryContext context; /* holds "tuple" */
	bool by_value;		   /* all columns are passed by value */

	HeapTuple tuple; /* the tuple to overwrite; NULL before the first row */
	bool nulls[MAX_RESULT_COLUMNS]; /* of "tuple" */
	int field_count;
	TemplateField fields[MAX_RESULT_COLUMNS];
} TupleTemplate;

/* The template keeps its tuple in the current memory context. */
extern void template_init(TupleTemplate *tmpl, TupleDesc type);

/* Forms a new tuple, for the first row or a row with different NULLs. */
extern HeapTuple template_reform(TupleTemplate *tmpl, Row *row);

/* Returns the row as a tuple.  The template must be "by_value". */
static inline HeapTuple
template_fill(TupleTemplate *tmpl, Row *row)
{
	Assert(tmpl->by_value);
	if (unlikely(tmpl->tuple == NULL ||
				 memcmp(tmpl->nulls, row->nulls, sizeof(row->nulls)) != 0))
		return template_reform(tmpl, row);

	for (int i = 0; i < tmpl->field_count; i++)
	{
		TemplateField field = tmpl->fields[i];

		if (likely(field.length == sizeof(Datum)))
			*(Datum *) field.address = row->values[field.column];
		else
			store_att_byval(field.address, row->values[field.column],
							field.length);
	}
	return tmpl->tuple;
}

#endif /* GRSP_TUPLE_TEMPLATE_H */
