/*
 * key.c
 *	  Checking an index's column types, and converting rows to entries.
 *
 * No value is refused.  A row that would raise an error in a load of the table
 * becomes a FORM_INVALID entry.  A reader who can see that row reads the table
 * instead, and gets the error from there.
 *
 * A query may use the fourth column as reverse_cost, which forbids negative
 * weights, or as signed_reverse_cost, which allows them.  The index cannot know
 * which, so it stores them as ordinary edges, and a reader must check for them.
 */
#include "postgres.h"

#include "access/table.h"
#include "catalog/partition.h"
#include "lib/stringinfo.h"
#include "rewrite/rewriteHandler.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/ruleutils.h"

#include "pg/index/storage/key.h"
#include "pg/index/storage/page.h"
#include "pg/load/columns.h"

/*
 * Returns the column as CREATE INDEX must name it.  A virtual generated column
 * cannot be indexed, but its expression can.
 */
static const char *
key_column(Relation table, int column)
{
	TupleDesc desc = RelationGetDescr(table);

#if PG_VERSION_NUM >= 180000
	if (TupleDescAttr(desc, column)->attgenerated ==
		ATTRIBUTE_GENERATED_VIRTUAL)
		return psprintf("(%s)",
						deparse_expression(
							build_generation_expression(table, column + 1),
							deparse_context_for(RelationGetRelationName(table),
												RelationGetRelid(table)),
							false, true));
#endif
	return quote_identifier(column_name(desc, column));
}

char *
suggest_index(Relation table)
{
	TupleDesc desc = RelationGetDescr(table);
	Columns columns;
	StringInfoData list;

	initStringInfo(&list);
	if (find_endpoints(desc, &columns))
	{
		guess_weights(desc, &columns);
		for (int role = 0; role < MAX_KEY_COLUMNS; role++)
			if (columns.of[role] != NO_COLUMN)
				appendStringInfo(&list, "%s%s", role > 0 ? ", " : "",
								 key_column(table, columns.of[role]));
	}
	return psprintf("CREATE INDEX ON %s USING grsp (%s)", qualified_name(table),
					list.len > 0 ? list.data : "source, target, weight");
}

/*
 * Hints to drop the index.  A partition's index can be dropped only through the
 * index of the whole table.
 */
static int
hint_drop(Relation index)
{
	Oid oid = RelationGetRelid(index);

	if (index->rd_rel->relispartition)
		oid = llast_oid(get_partition_ancestors(oid));
	return errhint(
		"The index serves no call. Remove it: DROP INDEX %s",
		quote_qualified_identifier(get_namespace_name(get_rel_namespace(oid)),
								   get_rel_name(oid)));
}

/*
 * Adds the hint for an unusable key.  An error undoes the index, so the hint is
 * how to create it properly.  After a warning the index remains, so the hint is
 * to drop it.
 */
static int
hint_key(Relation index, int elevel)
{
	Relation table;
	char *statement;

	if (elevel < ERROR)
		return hint_drop(index);
	table = table_open(index->rd_index->indrelid, NoLock);
	statement = suggest_index(table);
	table_close(table, NoLock);
	return errhint(
		"Give the source, the target, and any weight and reverse_cost, with casts if need be: %s",
		statement);
}

static bool
resolve_ids(Key *key, Relation index, int elevel)
{
	TupleDesc desc = RelationGetDescr(index);
	Oid types[SIDES] = {TupleDescAttr(desc, 0)->atttypid,
						TupleDescAttr(desc, 1)->atttypid};

	if (resolve_id_types(types, index->rd_indcollation, key->types, &key->ids))
		return true;
	ereport(
		elevel, errcode(ERRCODE_DATATYPE_MISMATCH),
		errmsg(
			"columns of types %s and %s cannot be the endpoints of a grsp index",
			format_type_be(types[0]), format_type_be(types[1])),
		errdetail(
			"Both must be whole numbers, uuids, values of one enum, or strings that are equal only if their bytes are."),
		hint_key(index, elevel));
	return false;
}

/*
 * Returns the scale of a numeric(p, s) column, if that is at most EXACT_PLACES,
 * and otherwise 0.  A base starts with this many decimal places, so that the
 * weights of rows inserted into an empty table fit it.
 */
static int
declared_places(Oid type, int32 typmod)
{
	int scale;

	if (getBaseTypeAndTypmod(type, &typmod) != NUMERICOID || typmod < VARHDRSZ)
		return 0;
	scale = (typmod - VARHDRSZ) & 0xFFFF;
	return scale <= EXACT_PLACES ? scale : 0;
}

static bool
resolve_weight(Key *key, Relation index, int column, int elevel)
{
	Form_pg_attribute attribute =
		TupleDescAttr(RelationGetDescr(index), column);
	ValueType *type = &key->types[column];

	if (!resolve_weight_type(attribute->atttypid, type))
	{
		ereport(
			elevel, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("a column of type %s cannot be the weight of a grsp index",
				   format_type_be(attribute->atttypid)),
			errdetail("Weights are numbers, interval, time or money."),
			hint_key(index, elevel));
		return false;
	}
	if ((type->type == MONEYOID) != (key->types[ROLE_WEIGHT].type == MONEYOID))
	{
		ereport(
			elevel, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("in a grsp index, both weights must be money or neither"),
			hint_key(index, elevel));
		return false;
	}

	key->shift = type->places;
	type->places = 0;
	if (type->type == INTERVALOID || type->type == TIMEOID)
		key->fixed_places = MICROSECOND_PLACES;
	key->places =
		Max(Max(key->places, key->fixed_places),
			declared_places(attribute->atttypid, attribute->atttypmod));
	key->always_real &= type->type == FLOAT4OID || type->type == FLOAT8OID;
	if (type->type == FLOAT4OID)
		key->noise = NOISE_SINGLE;
	return true;
}

bool
key_resolve(Key *key, Relation index, int elevel)
{
	int columns = IndexRelationGetNumberOfKeyAttributes(index);

	if (columns < SIDES || columns > MAX_KEY_COLUMNS)
	{
		ereport(elevel, errcode(ERRCODE_INVALID_OBJECT_DEFINITION),
				errmsg("a grsp index must have two, three or four columns"),
				hint_key(index, elevel));
		return false;
	}

	*key = (Key){.columns = columns,
				 .noise = NOISE_DOUBLE,
				 .always_real = columns > ROLE_WEIGHT};
	if (!resolve_ids(key, index, elevel))
		return false;
	for (int column = ROLE_WEIGHT; column < columns; column++)
		if (!resolve_weight(key, index, column, elevel))
			return false;
	return true;
}

/*
 * Sets the entry's weight and form.  An infinite weight is no error, but sets
 * *is_edge to false.
 */
static ValueError
read_weight(const Key *key, int column, Datum value, Entry *entry,
			bool *is_edge)
{
	RawWeight raw;
	ValueError error = value_to_weight(key->types[column], value, &raw);

	*is_edge = error == VALUE_OK && raw.kind != WEIGHT_INFINITE;
	if (!*is_edge)
		return error;

	entry->form = FORM_REAL;
	if (raw.kind == WEIGHT_REAL)
		entry->weight.real = raw.real;
	else if (raw.places > EXACT_PLACES || raw.units != (int64) raw.units)
		entry->weight.real = decimal_to_double(raw.units, raw.places);
	else
	{
		entry->form = raw.places;
		entry->weight.units = (int64) raw.units;
	}
	return VALUE_OK;
}

/*
 * Appends a row's edges to "edges": one from source to target, and one back if
 * there is a reverse_cost.  With no weight column, the weight is 1.
 */
static ValueError
read_edges(const Key *key, const Datum *values, Entry *edges, int *count)
{
	Id ids[SIDES];
	ValueError error = VALUE_OK;

	for (Side side = FORWARDS; side < SIDES && error == VALUE_OK; side++)
		error = value_to_id(key->types[side], values[side], &ids[side]);

	for (int reverse = 0;
		 reverse < Max(key->columns - ROLE_WEIGHT, 1) && error == VALUE_OK;
		 reverse++)
	{
		int column = ROLE_WEIGHT + reverse;
		bool is_edge = true;

		edges[*count] = (Entry){.weight.units = 1,
								.ends = {ids[reverse], ids[1 - reverse]}};
		if (column < key->columns)
			error = read_weight(key, column, values[column], &edges[*count],
								&is_edge);
		*count += is_edge;
	}
	return error;
}

void
key_to_entries(const Key *key, ItemPointer tid, const Datum *values,
			   const bool *nulls, bool any_size, EntryVisitor visit, void *arg)
{
	Entry entries[SIDES];
	int null_count = 0;
	int count = 0;
	ValueError error;

	for (int column = 0; column < key->columns; column++)
		null_count += nulls[column];
	if (null_count == key->columns)
		return;

	error =
		null_count > 0 ? VALUE_NULL : read_edges(key, values, entries, &count);
	if (error != VALUE_OK ||
		(count > 0 && !any_size && entry_size(entries) > PAGE_ROOM))
	{
		entries[0] =
			(Entry){.form = error != VALUE_OK ? FORM_INVALID : FORM_OVERSIZE};
		count = 1;
	}
	for (int i = 0; i < count; i++)
	{
		entries[i].row = (RowId){ItemPointerGetBlockNumber(tid),
								 ItemPointerGetOffsetNumber(tid)};
		visit(&entries[i], arg);
	}
}
