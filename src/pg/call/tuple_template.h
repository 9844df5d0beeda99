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
typedef struct Cavity
{
	char *place;
	int16 column;
	int16 length;
} Cavity;

typedef struct Mold
{
	TupleDesc type;
	MemoryContext context;
	bool by_value;

	HeapTuple tuple; /* NULL before the first row */
	bool nulls[MAX_RESULT_COLUMNS];
	int cavity_count;
	Cavity cavities[MAX_RESULT_COLUMNS];
} Mold;

/* The mold keeps its tuple in the current memory context. */
extern void mold_init(Mold *mold, TupleDesc type);

/* The slow half of mold_fill. */
extern HeapTuple mold_recast(Mold *mold, Row *row);

/* For a mold that is "by_value". */
static inline HeapTuple
mold_fill(Mold *mold, Row *row)
{
	if (unlikely(mold->tuple == NULL ||
				 memcmp(mold->nulls, row->nulls, sizeof(row->nulls)) != 0))
		return mold_recast(mold, row);

	for (int i = 0; i < mold->cavity_count; i++)
	{
		Cavity cavity = mold->cavities[i];

		if (likely(cavity.length == sizeof(Datum)))
			*(Datum *) cavity.place = row->values[cavity.column];
		else
			store_att_byval(cavity.place, row->values[cavity.column],
							cavity.length);
	}
	return mold->tuple;
}

#endif /* GRSP_TUPLE_TEMPLATE_H */
