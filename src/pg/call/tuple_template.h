/*
 * tuple_template.h
 *	  Forming the tuples of a result, one after another.
 *
 * Where all columns are passed by value, tuples with the same NULLs differ in
 * nothing but those values.  A tuple need only last until the next is formed,
 * so one can be filled again and again.
 */
#ifndef GRSP_TUPLE_TEMPLATE_H
#define GRSP_TUPLE_TEMPLATE_H

#include "access/htup_details.h"

#define MAX_RESULT_COLUMNS 9

typedef struct Row
{
	Datum values[MAX_RESULT_COLUMNS];
	bool nulls[MAX_RESULT_COLUMNS]; /* false unless set */
} Row;

/* Where the tuple holds a column that is not NULL. */
typedef struct TemplateField
{
	char *place;
	int16 column;
	int16 length;
} TemplateField;

typedef struct TupleTemplate
{
	TupleDesc type;
	MemoryContext context;
	bool by_value;

	HeapTuple tuple; /* NULL before the first row */
	bool nulls[MAX_RESULT_COLUMNS];
	int cavity_count;
	TemplateField cavities[MAX_RESULT_COLUMNS];
} TupleTemplate;

/* The mold keeps its tuple in the current memory context. */
extern void template_init(TupleTemplate *tuple_template, TupleDesc type);

/* The slow half of template_fill. */
extern HeapTuple template_reform(TupleTemplate *tuple_template, Row *row);

/* For a mold that is "by_value". */
static inline HeapTuple
template_fill(TupleTemplate *tuple_template, Row *row)
{
	if (unlikely(
			tuple_template->tuple == NULL ||
			memcmp(tuple_template->nulls, row->nulls, sizeof(row->nulls)) != 0))
		return template_reform(tuple_template, row);

	for (int i = 0; i < tuple_template->cavity_count; i++)
	{
		TemplateField cavity = tuple_template->cavities[i];

		if (likely(cavity.length == sizeof(Datum)))
			*(Datum *) cavity.place = row->values[cavity.column];
		else
			store_att_byval(cavity.place, row->values[cavity.column],
							cavity.length);
	}
	return tuple_template->tuple;
}

#endif /* GRSP_TUPLE_TEMPLATE_H */
