/*
 * row_array.c
 *	  Reading the edges from an array of rows.
 *
 * Each element is a heap tuple that names its own row type.  One array may mix
 * types, which may even hold their fields in different places, because of
 * dropped columns.  So consecutive elements of one type make a batch, and each
 * type has its own way from fields to roles.
 */
#include "postgres.h"

#include "access/detoast.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/typcache.h"

#include "pg/host/settings.h"
#include "pg/load/columns.h"
#include "pg/load/load.h"

/* One of the array's row types. */
typedef struct RowType
{
	Oid type;
	int32 typmod;	 /* tells anonymous types apart */
	Columns columns; /* with the edge id, even if that is not read */
	Layout layout;
	Batch batch;
} RowType;

typedef struct ArrayReader
{
	Oid caller_type;
	bool with_edge_id;
	List *types; /* of RowType, in order of appearance */

	char *next; /* the first element that has not been read */
	char *end;
} ArrayReader;

/* Returns a copy of a row type in which fields of type unknown are text. */
static TupleDesc
resolve_unknowns(TupleDesc stored)
{
	TupleDesc desc = CreateTupleDescCopy(stored);

	for (int i = 0; i < desc->natts; i++)
		if (TupleDescAttr(desc, i)->atttypid == UNKNOWNOID)
			TupleDescInitEntry(desc, (AttrNumber) (i + 1),
							   column_name(stored, i), TEXTOID, -1, 0);
	return desc;
}

/* Lists the names and types of the fields, without type modifiers. */
static char *
describe_fields(TupleDesc desc)
{
	StringInfoData list;

	initStringInfo(&list);
	for (int i = 0; i < desc->natts; i++)
		if (!TupleDescAttr(desc, i)->attisdropped)
			appendStringInfo(&list, "%s%s %s", list.len > 0 ? ", " : "",
							 quote_identifier(column_name(desc, i)),
							 format_type_be(TupleDescAttr(desc, i)->atttypid));
	return list.data;
}

/* Raises an error unless the descriptions of two row types are equal. */
static void
require_agreement(const char *first, const char *other)
{
	if (strcmp(first, other) != 0)
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("rows of the edges have different types"),
			errdetail("One row has (%s), and another has (%s).", first, other),
			errhint("Cast the rows, or their fields, to the same types."));
}

/* Chooses the columns of a new row type, and compares it with the first. */
static RowType *
add_type(ArrayReader *reader, Oid type, int32 typmod)
{
	TupleDesc stored = lookup_rowtype_tupdesc_copy(type, typmod);
	TupleDesc desc = resolve_unknowns(stored);
	const RowType *first =
		reader->types != NIL ? linitial(reader->types) : NULL;
	RowType *added = palloc(sizeof(RowType));
	Columns columns;

	if (first != NULL)
		require_agreement(describe_fields(first->layout.desc),
						  describe_fields(desc));

	*added = (RowType){
		.type = type, .typmod = typmod, .batch = batch_create(stored)};
	added->columns = columns = find_columns(desc, type != RECORDOID);

	/* The rules for a named and an anonymous type may choose differently. */
	if (first != NULL)
		require_agreement(describe_roles(first->layout.desc, first->columns),
						  describe_roles(desc, columns));

	if (!reader->with_edge_id)
		columns.of[ROLE_EDGE_ID] = NO_COLUMN;
	layout_resolve(&added->layout, desc, columns, reader->caller_type);
	for (int role = 0; role < ROLE_COUNT; role++)
		if (columns.of[role] != NO_COLUMN)
			added->batch.roles[role] =
				batch_column(&added->batch, columns.of[role]);
	reader->types = lappend(reader->types, added);
	return added;
}

static inline bool
has_type(HeapTupleHeader tuple, const RowType *type)
{
	return HeapTupleHeaderGetTypeId(tuple) == type->type &&
		   HeapTupleHeaderGetTypMod(tuple) == type->typmod;
}

static RowType *
type_of_next(ArrayReader *reader)
{
	HeapTupleHeader tuple = (HeapTupleHeader) reader->next;
	ListCell *cell;

	foreach(cell, reader->types)
		if (has_type(tuple, lfirst(cell)))
			return lfirst(cell);
	return add_type(reader, HeapTupleHeaderGetTypeId(tuple),
					HeapTupleHeaderGetTypMod(tuple));
}

/* Converts the batch's values of type unknown, which are C strings, to text. */
static void
convert_unknowns(Batch *batch)
{
	for (int column = 0; column < batch->width; column++)
	{
		Vector *vector = batch->columns[column];

		if (vector == NULL ||
			TupleDescAttr(batch->desc, column)->atttypid != UNKNOWNOID)
			continue;
		for (int row = 0; row < batch->count; row++)
			if (!vector->nulls[row])
				vector->values[row] =
					CStringGetTextDatum(DatumGetCString(vector->values[row]));
	}
}

/* Loads the next elements, as long as they have this type and fit a batch. */
static void
read_batch(ArrayReader *reader, RowType *type, Loader *loader)
{
	HeapTupleHeader tuples[BATCH_ROWS];
	int count = 0;

	while (count < BATCH_ROWS && reader->next < reader->end &&
		   has_type((HeapTupleHeader) reader->next, type))
	{
		/* An array's elements are never toasted, and have full headers. */
		Assert(!VARATT_IS_EXTENDED(reader->next));
		tuples[count++] = (HeapTupleHeader) reader->next;
		reader->next += DOUBLEALIGN(VARSIZE(reader->next));
	}
	batch_deform(&type->batch, tuples, count);
	convert_unknowns(&type->batch);
	loader_add_batch(loader, &type->batch);
}

/* Loads the elements.  One that is NULL is not stored, and so is skipped. */
static void
read_elements(ArrayReader *reader, Loader *loader)
{
	MemoryContext batch_context = AllocSetContextCreate(
		CurrentMemoryContext, "grsp batch", ALLOCSET_SMALL_SIZES);

	while (reader->next < reader->end)
	{
		RowType *type = type_of_next(reader);
		MemoryContext old = MemoryContextSwitchTo(batch_context);

		CHECK_FOR_INTERRUPTS();
		read_batch(reader, type, loader);
		MemoryContextSwitchTo(old);
		MemoryContextReset(batch_context);
	}
	MemoryContextDelete(batch_context);
}

/*
 * Returns the layout of the first element.  With no element, it is that of the
 * array's named type, or else one that has only the caller's type of ids.
 */
static Layout
first_layout(ArrayReader *reader, Oid element_type)
{
	if (reader->next < reader->end)
		return type_of_next(reader)->layout;
	if (element_type != RECORDOID)
		return add_type(reader, getBaseType(element_type), -1)->layout;
	return (Layout){
		.ids = {.stored = reader->caller_type, .caller = reader->caller_type}};
}

Graph *
read_row_array(Datum edges, Oid caller_type, bool with_edge_id,
			   Direction direction, Arena *arena, IdType *ids)
{
	MemoryBudget *budget = arena->budget;
	size_t copied = VARATT_IS_EXTENDED(DatumGetPointer(edges))
						? toast_raw_datum_size(edges)
						: 0;
	ArrayReader reader = {.caller_type = caller_type,
						  .with_edge_id = with_edge_id};
	ArrayType *array;
	Layout layout;
	Loader loader;

	/* A detoasted copy of the array counts against grsp.max_memory. */
	require_memory_limit();
	budget->rows = 0;
	budget->loading = true;
	budget_require(budget, copied);
	budget->used += copied;
	array = DatumGetArrayTypeP(edges);
	reader.next = ARR_DATA_PTR(array);
	reader.end = (char *) array + ARR_SIZE(array);

	layout = first_layout(&reader, ARR_ELEMTYPE(array));
	*ids = layout.ids;
	loader = loader_begin(&layout, direction, arena);
	read_elements(&reader, &loader);
	if (copied > 0)
		pfree(array);
	budget->used -= copied;
	return loader_finish(&loader);
}
