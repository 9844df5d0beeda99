/*
 * load.c
 *	  Reading the edges into a graph.
 *
 * The executor hands each row straight to a DestReceiver, so there is no tuple
 * table.  The receiver runs in the executor's per-query memory, and frees
 * whatever it allocates there for a row.
 */
#include "postgres.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "utils/builtins.h"
#include "utils/memutils.h"
#include "utils/numeric.h"
#include "utils/uuid.h"

#include "host/numeric.h"
#include "load/bad_row.h"
#include "load/load.h"
#include "load/query.h"

/* How often to see whether the edges so far could still be built. */
#define ROWS_PER_FORECAST 65536

typedef struct Loader
{
	DestReceiver receiver; /* must be first */
	const LoadRequest *request;
	const char *table;
	Arena *arena;
	Layout layout;
	EdgeList *list;

	MemoryContext scratch; /* holds this row's detoasted values */
	bool scratch_used;
} Loader;

static pg_noinline const struct varlena *
detoast(Loader *loader, struct varlena *value)
{
	MemoryContext old = MemoryContextSwitchTo(loader->scratch);

	value = pg_detoast_datum_packed(value);
	MemoryContextSwitchTo(old);
	loader->scratch_used = true;
	return value;
}

static ALWAYS_INLINE const struct varlena *
read_varlena(Loader *loader, Datum datum)
{
	struct varlena *value = (struct varlena *) DatumGetPointer(datum);

	if (RARELY(VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value)))
		return detoast(loader, value);
	return value;
}

static ALWAYS_INLINE int64
read_integer(Oid type, Datum value)
{
	if (type == INT8OID)
		return DatumGetInt64(value);
	return type == INT4OID ? DatumGetInt32(value) : DatumGetInt16(value);
}

static pg_noinline Id
read_numeric_id(Loader *loader, TupleTableSlot *row, Role role, Datum value)
{
	Decimal decimal;

	if (!numeric_to_decimal(read_varlena(loader, value), &decimal) ||
		decimal.places > 0 || decimal.units != (int64) decimal.units)
		report_bad_row(&loader->layout, row, role, FLAW_NOT_AN_ID);
	return integer_id((int64) decimal.units);
}

static ALWAYS_INLINE Id
read_id(Loader *loader, TupleTableSlot *row, Role role)
{
	Field field = loader->layout.fields[role];
	Datum value = row->tts_values[field.column];
	const struct varlena *string;

	if (is_integer_type(field.type))
		return integer_id(read_integer(field.type, value));
	if (field.type == UUIDOID)
		return string_id(DatumGetPointer(value), UUID_LEN);
	if (field.type == NUMERICOID)
		return read_numeric_id(loader, row, role, value);

	string = read_varlena(loader, value);
	if (field.type == BPCHAROID)
		return unpadded_id(VARDATA_ANY(string), VARSIZE_ANY_EXHDR(string));
	return string_id(VARDATA_ANY(string), VARSIZE_ANY_EXHDR(string));
}

/* For the few values that numeric_to_decimal leaves to the server. */
static pg_noinline double
numeric_to_double(Loader *loader, TupleTableSlot *row, Role role, Datum value)
{
	MemoryContext old = MemoryContextSwitchTo(loader->scratch);
	Numeric number = DatumGetNumeric(value);
	double result = DatumGetFloat8(DirectFunctionCall1(
		numeric_float8_no_overflow, NumericGetDatum(number)));

	if (isinf(result) && !numeric_is_inf(number))
		report_bad_row(&loader->layout, row, role, FLAW_OUT_OF_RANGE);
	MemoryContextSwitchTo(old);
	loader->scratch_used = true;
	return result;
}

/* False if the weight is Infinity, which means no edge. */
static ALWAYS_INLINE bool
read_weight(Loader *loader, TupleTableSlot *row, Role role, Weight *weight)
{
	Field field = loader->layout.fields[role];
	Datum value;
	Decimal decimal;
	double real;

	if (field.column == NO_COLUMN)
	{
		weight->units = 1;
		return true;
	}

	value = row->tts_values[field.column];
	if (field.type == FLOAT8OID)
		real = DatumGetFloat8(value);
	else if (field.type == FLOAT4OID)
		real = DatumGetFloat4(value);
	else if (field.type != NUMERICOID)
	{
		*weight =
			edges_decimal(loader->list, read_integer(field.type, value), 0);
		return true;
	}
	else if (numeric_to_decimal(read_varlena(loader, value), &decimal))
	{
		*weight = edges_decimal(loader->list, decimal.units, decimal.places);
		return true;
	}
	else
		real = numeric_to_double(loader, row, role, value);

	if (RARELY(!isfinite(real)))
	{
		if (real > 0)
			return false;
		report_bad_row(&loader->layout, row, role, FLAW_NOT_A_WEIGHT);
	}
	*weight = edges_real(loader->list, real);
	return true;
}

static ALWAYS_INLINE EdgeTag
read_tag(const Loader *loader, const TupleTableSlot *row)
{
	Field field = loader->layout.fields[ROLE_EDGE_ID];

	if (field.column == NO_COLUMN || row->tts_isnull[field.column])
		return (EdgeTag){0, false};
	return (EdgeTag){read_integer(field.type, row->tts_values[field.column]),
					 true};
}

static ALWAYS_INLINE bool
is_null(const Loader *loader, const TupleTableSlot *row, Role role)
{
	int column = loader->layout.fields[role].column;

	return column != NO_COLUMN && row->tts_isnull[column];
}

/* A row of nothing but NULLs, as an outer join makes, is skipped. */
static pg_noinline void
require_all_null(const Loader *loader, TupleTableSlot *row)
{
	Role first_null = ROLE_SOURCE;
	bool all_null = true;

	for (int role = ROLE_REVERSE; role >= ROLE_SOURCE; role--)
	{
		if (is_null(loader, row, role))
			first_null = role;
		else if (loader->layout.fields[role].column != NO_COLUMN)
			all_null = false;
	}
	if (!all_null)
		report_bad_row(&loader->layout, row, first_null, FLAW_NULL);
}

static pg_noinline void
report_too_many_edges(const Loader *loader)
{
	ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
			errmsg("graph cannot have more than %u edges", loader->list->limit),
			errdetail("The load stopped after %llu rows.",
					  (unsigned long long) loader->arena->budget->rows));
}

/* Adds the edge that has its weight in that role. */
static ALWAYS_INLINE void
add_edge(Loader *loader, TupleTableSlot *row, Id tail, Id head, Role role,
		 bool two_way)
{
	EdgeList *list = loader->list;
	Weight weight;

	if (!read_weight(loader, row, role, &weight))
		return;
	if (two_way && weight_is_negative(weight, list->floating))
		report_bad_row(&loader->layout, row, role, FLAW_NEGATIVE_TWO_WAY);
	if (RARELY(!edges_add(list, tail, head, weight, read_tag(loader, row))))
		report_too_many_edges(loader);
}

static pg_noinline void
add_both_edges(Loader *loader, TupleTableSlot *row, Id source, Id target)
{
	add_edge(loader, row, source, target, ROLE_WEIGHT, true);
	add_edge(loader, row, target, source, ROLE_REVERSE, true);
}

static bool
receive_row(TupleTableSlot *row, DestReceiver *receiver)
{
	Loader *loader = (Loader *) receiver;
	Budget *budget = loader->arena->budget;

	slot_getsomeattrs(row, loader->layout.width);
	if (RARELY(is_null(loader, row, ROLE_SOURCE) ||
			   is_null(loader, row, ROLE_TARGET) ||
			   is_null(loader, row, ROLE_WEIGHT) ||
			   is_null(loader, row, ROLE_REVERSE)))
		require_all_null(loader, row);
	else
	{
		Id source = read_id(loader, row, ROLE_SOURCE);
		Id target = read_id(loader, row, ROLE_TARGET);

		if (loader->layout.fields[ROLE_REVERSE].column == NO_COLUMN)
			add_edge(loader, row, source, target, ROLE_WEIGHT, false);
		else
			add_both_edges(loader, row, source, target);
	}

	if (RARELY(loader->scratch_used))
	{
		MemoryContextReset(loader->scratch);
		loader->scratch_used = false;
	}
	if (RARELY(++budget->rows % ROWS_PER_FORECAST == 0))
		budget_require(budget, loader->list->count * sizeof(Arc));
	return true;
}

/* Types are taken from here, as only now can they no longer change. */
static void
begin_rows(DestReceiver *receiver, int operation, TupleDesc desc)
{
	Loader *loader = (Loader *) receiver;
	const LoadRequest *request = loader->request;
	const Field *fields = loader->layout.fields;
	bool single;

	layout_init(&loader->layout, desc, loader->table, request->caller_type,
				request->with_edge_id);
	single = fields[ROLE_WEIGHT].type == FLOAT4OID ||
			 fields[ROLE_REVERSE].type == FLOAT4OID;
	loader->list = edges_create(&loader->arena->host, request->direction,
								loader->layout.ids.stored != INT8OID,
								fields[ROLE_EDGE_ID].column != NO_COLUMN,
								single ? NOISE_SINGLE : NOISE_DOUBLE);
}

static void
do_nothing(DestReceiver *receiver)
{
}

LoadedGraph
load_graph(const LoadRequest *request, Arena *arena)
{
	/* SPI takes any other kind of receiver for one that fills its table. */
	Loader loader = {.receiver = {receive_row, begin_rows, do_nothing,
								  do_nothing, DestTuplestore},
					 .request = request,
					 .arena = arena};
	SPIExecuteOptions options = {.read_only = true, .dest = &loader.receiver};
	EdgeQuery query;
	int status;

	arena->budget->rows = 0;
	arena->budget->loading = true;

	SPI_connect();
	loader.scratch = AllocSetContextCreate(CurrentMemoryContext, "grsp row",
										   ALLOCSET_DEFAULT_SIZES);
	query = prepare_edges(request->edges, request->with_edge_id);
	loader.table = query.table;
	status = SPI_execute_plan_extended(query.plan, &options);
	if (status < 0 || loader.list == NULL)
		elog(ERROR, "SPI_execute_plan_extended failed: %s",
			 SPI_result_code_string(status));
	SPI_finish();

	arena->budget->loading = false;
	return (LoadedGraph){graph_build(loader.list), loader.layout.ids,
						 query.volatility};
}
