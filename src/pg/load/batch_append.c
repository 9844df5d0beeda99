/*
 * batch_append.c
 *	  The fast path that adds a whole batch of rows to an edge list.
 *
 * The fast path applies if every value is valid, of a common type and not
 * toasted, and the list's weights need no change of representation.  Values are
 * read by value_to_id and value_to_weight, as for a single row, but each loop
 * is compiled for one type.
 */
#include "postgres.h"

#include "pg/load/load.h"

static bool
has_nulls(const Batch *batch, Role role)
{
	return memchr(batch->roles[role]->nulls, true, batch->count) != NULL;
}

static ALWAYS_INLINE bool
read_ids_as(Oid type, const Datum *values, int count, Id *ids)
{
	for (int i = 0; i < count; i++)
	{
		if (type == TEXTOID && is_toasted(values[i]))
			return false;
		value_to_id((ValueType){.type = type}, values[i], &ids[i]);
	}
	return true;
}

/* Reads one endpoint of every row.  Returns false if the fast path fails. */
static bool
read_ids(const Layout *layout, Batch *batch, Role role, Id *ids)
{
	const Datum *values = batch->roles[role]->values;

	batch_prefetch(batch);
	if (has_nulls(batch, role))
		return false;
	switch (layout->fields[role].type.type)
	{
		case INT8OID:
			return read_ids_as(INT8OID, values, batch->count, ids);
		case INT4OID:
			return read_ids_as(INT4OID, values, batch->count, ids);
		case TEXTOID:
			return read_ids_as(TEXTOID, values, batch->count, ids);
		case UUIDOID:
			return read_ids_as(UUIDOID, values, batch->count, ids);
		default:
			return false;
	}
}

static ALWAYS_INLINE bool
read_weights_as(Oid type, const EdgeList *list, const Batch *batch,
				Weight *weights)
{
	const Datum *values = batch->roles[ROLE_WEIGHT]->values;
	bool real = type == FLOAT8OID || type == FLOAT4OID;
	int count = batch->count;

	if (list->floating != real)
		return false;
	for (int i = 0; i < count; i++)
	{
		RawWeight raw;

		value_to_weight((ValueType){.type = type}, values[i], &raw);
		if (raw.kind == WEIGHT_INFINITE)
			return false;
		weights[i] = real ? (Weight){.real = raw.real}
						  : (Weight){.units = (int64) raw.units};
	}
	return true;
}

/* Reads the weight of every row.  Returns false if the fast path fails. */
static bool
read_weights(const EdgeList *list, const Layout *layout, Batch *batch,
			 Weight *weights)
{
	batch_prefetch(batch);
	if (layout->fields[ROLE_WEIGHT].column == NO_COLUMN)
	{
		for (int i = 0; i < batch->count; i++)
			weights[i].units = 1;
		return true;
	}

	if (has_nulls(batch, ROLE_WEIGHT))
		return false;
	switch (layout->fields[ROLE_WEIGHT].type.type)
	{
		case FLOAT8OID:
			return read_weights_as(FLOAT8OID, list, batch, weights);
		case FLOAT4OID:
			return read_weights_as(FLOAT4OID, list, batch, weights);
		case INT8OID:
			return read_weights_as(INT8OID, list, batch, weights);
		case INT4OID:
			return read_weights_as(INT4OID, list, batch, weights);
		default:
			return false;
	}
}

bool
batch_append(EdgeList *list, const Layout *layout, Batch *batch)
{
	const Vector *edge_ids = batch->roles[ROLE_EDGE_ID];
	Oid tag_type = layout->fields[ROLE_EDGE_ID].type.type;
	Id tails[BATCH_ROWS];
	Id heads[BATCH_ROWS];
	Weight weights[BATCH_ROWS];
	EdgeTag tags[BATCH_ROWS];
	uint32 count = batch->count;

	if (layout->fields[ROLE_REVERSE].column != NO_COLUMN ||
		count > list->limit - list->count ||
		!read_weights(list, layout, batch, weights) ||
		!read_ids(layout, batch, ROLE_SOURCE, tails) ||
		!read_ids(layout, batch, ROLE_TARGET, heads))
		return false;

	batch_prefetch(batch);
	if (list->tagged)
		for (uint32 i = 0; i < count; i++)
			tags[i] = (EdgeTag){value_to_integer(tag_type, edge_ids->values[i]),
								!edge_ids->nulls[i]};
	return edges_add_many(list,
						  &(EdgeColumns){count, tails, heads, weights, tags});
}
