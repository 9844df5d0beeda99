/*
 * load.c
 *	  Reading the edges into a graph.
 *
 * The executor hands each row straight to a DestReceiver, so there is no tuple
 * table.  Whatever the receiver allocates for a row is freed after it.
 *
 * A plain scan of heap tables (heap_scan.c) sends its rows in batches instead.
 * A batch that batch_append cannot add is added row by row.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/load/load.h"

/* How often to check that graph_build would have room for the edges so far. */
#define ROWS_PER_MEMORY_CHECK 65536

typedef struct Loader
{
	RowReceiver receiver; /* must be first */
	Arena *arena;
	Layout layout;
	EdgeList *list;
	MemoryContext scratch; /* holds this row's detoasted values */
	TupleTableSlot *slot;  /* for one row of a batch */
} Loader;

static ALWAYS_INLINE Id
read_id(Loader *loader, TupleTableSlot *row, Role role)
{
	Field field = loader->layout.fields[role];
	Id id;
	ValueError error =
		value_to_id(field.type, row->tts_values[field.column], &id);

	if (RARELY(error != VALUE_OK))
		report_bad_row(&loader->layout, row, role, error);
	return id;
}

static ALWAYS_INLINE RawWeight
read_weight(Loader *loader, TupleTableSlot *row, Role role)
{
	Field field = loader->layout.fields[role];
	RawWeight raw;
	ValueError error;

	if (field.column == NO_COLUMN)
		return (RawWeight){.units = 1};
	error = value_to_weight(field.type, row->tts_values[field.column], &raw);
	if (RARELY(error != VALUE_OK))
		report_bad_row(&loader->layout, row, role, error);
	return raw;
}

/* Reads the row's edge id, which the core carries as the edge's tag. */
static ALWAYS_INLINE EdgeTag
read_tag(const Loader *loader, const TupleTableSlot *row)
{
	Field field = loader->layout.fields[ROLE_EDGE_ID];

	if (field.column == NO_COLUMN || row->tts_isnull[field.column])
		return (EdgeTag){0, false};
	return (EdgeTag){
		value_to_integer(field.type.type, row->tts_values[field.column]), true};
}

static ALWAYS_INLINE bool
is_null(const Loader *loader, const TupleTableSlot *row, Role role)
{
	int column = loader->layout.fields[role].column;

	return column != NO_COLUMN && row->tts_isnull[column];
}

/*
 * Raises the error for a NULL, unless the endpoints and weights are all NULL.
 * Such a row, as an outer join makes, is skipped.
 */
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
		report_bad_row(&loader->layout, row, first_null, VALUE_NULL);
}

static pg_noinline void
report_too_many_edges(const Loader *loader)
{
	ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
			errmsg("graph cannot have more than %u edges", loader->list->limit),
			errdetail("The load stopped after %llu rows.",
					  (unsigned long long) loader->arena->budget->rows));
}

/* Adds an edge, unless its weight is Infinity. */
static ALWAYS_INLINE void
add_edge(Loader *loader, TupleTableSlot *row, Id tail, Id head, RawWeight raw)
{
	EdgeList *list = loader->list;
	Weight weight;

	if (raw.kind == WEIGHT_INFINITE)
		return;
	weight = raw.kind == WEIGHT_REAL
				 ? edges_real(list, raw.real)
				 : edges_decimal(list, raw.units, raw.places);
	if (RARELY(!edges_add(list, tail, head, weight, read_tag(loader, row))))
		report_too_many_edges(loader);
}

/*
 * Reads either weight of a row that has a reverse weight.  A negative value is
 * an error, unless that column is a signed_reverse_cost.
 */
static ALWAYS_INLINE RawWeight
read_two_way_weight(Loader *loader, TupleTableSlot *row, Role role)
{
	RawWeight raw = read_weight(loader, row, role);

	if (!loader->layout.argument.reverse_is_signed && raw_is_negative(raw))
		report_bad_row(&loader->layout, row, role, VALUE_NEGATIVE_TWO_WAY);
	return raw;
}

static double
nearest_double(RawWeight raw)
{
	if (raw.kind == WEIGHT_EXACT)
		return decimal_to_double(raw.units, raw.places);
	return raw.kind == WEIGHT_REAL ? raw.real : INFINITY;
}

/* Compares two weights, exactly if both are exact. */
static bool
is_less(RawWeight a, RawWeight b)
{
	double x = nearest_double(a);
	double y = nearest_double(b);
	int places = Max(a.places, b.places);

	if (x != y || a.kind != WEIGHT_EXACT || b.kind != WEIGHT_EXACT)
		return x < y;

	/* The two are nearly equal, so scaling one to the other cannot overflow. */
	return a.units * power_of_ten(places - a.places) <
		   b.units * power_of_ten(places - b.places);
}

/*
 * Adds the two edges of a row that has a reverse weight.  An undirected graph
 * gets only the lighter edge; with both, a route would be found once for each
 * choice between them.
 */
static pg_noinline void
add_two_way_row(Loader *loader, TupleTableSlot *row, Id source, Id target)
{
	RawWeight there = read_two_way_weight(loader, row, ROLE_WEIGHT);
	RawWeight back = read_two_way_weight(loader, row, ROLE_REVERSE);

	if (loader->list->direction == DIRECTION_BOTH)
		add_edge(loader, row, source, target,
				 is_less(back, there) ? back : there);
	else
	{
		add_edge(loader, row, source, target, there);
		add_edge(loader, row, target, source, back);
	}
}

/* Counts rows as read, and fails early if the graph will not fit in memory. */
static inline void
count_rows(Loader *loader, int count)
{
	MemoryBudget *budget = loader->arena->budget;

	budget->rows += count;
	if (RARELY(budget->rows % ROWS_PER_MEMORY_CHECK < count))
		budget_require(budget, loader->list->count * sizeof(Arc));
}

static bool
receive_row(TupleTableSlot *row, DestReceiver *receiver)
{
	Loader *loader = (Loader *) receiver;
	MemoryContext old;

	slot_getsomeattrs(row, loader->layout.width);
	old = MemoryContextSwitchTo(loader->scratch);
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
			add_edge(loader, row, source, target,
					 read_weight(loader, row, ROLE_WEIGHT));
		else
			add_two_way_row(loader, row, source, target);
	}

	MemoryContextSwitchTo(old);
	if (RARELY(!loader->scratch->isReset))
		MemoryContextReset(loader->scratch);
	count_rows(loader, 1);
	return true;
}

static void
receive_batch(Batch *batch, RowReceiver *receiver)
{
	Loader *loader = (Loader *) receiver;
	const Field *fields = loader->layout.fields;
	TupleTableSlot *slot = loader->slot;

	if (batch_append(loader->list, &loader->layout, batch))
	{
		count_rows(loader, batch->count);
		return;
	}
	for (int i = 0; i < batch->count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		for (int role = 0; role < ROLE_COUNT; role++)
			if (fields[role].column != NO_COLUMN)
				slot->tts_values[fields[role].column] = batch->values[role][i];
		receive_row(slot, &receiver->slots);
	}
}

Graph *
read_graph(const EdgeQuery *query, Direction direction, Arena *arena)
{
	const Layout *layout = &query->layout;

	/* With DestTuplestore, SPI does not expect its own tuple table to fill. */
	Loader loader = {
		.receiver = {{receive_row, None_Receiver->rStartup,
					  None_Receiver->rShutdown, None_Receiver->rDestroy,
					  DestTuplestore},
					 receive_batch},
		.arena = arena,
		.layout = *layout,
		.slot = MakeSingleTupleTableSlot(layout->desc, &TTSOpsVirtual)};

	/* A batch has no NULLs, so receive_batch only overwrites the values. */
	memset(loader.slot->tts_isnull, false, layout->desc->natts * sizeof(bool));
	ExecStoreVirtualTuple(loader.slot);

	arena->budget->rows = 0;
	arena->budget->loading = true;
	loader.list = edges_create(
		&arena->host, direction, layout->ids.stored != INT8OID,
		layout->fields[ROLE_EDGE_ID].column != NO_COLUMN,
		has_weight_of_type(layout, FLOAT4OID) ? NOISE_SINGLE : NOISE_DOUBLE);
	loader.scratch = AllocSetContextCreate(CurrentMemoryContext, "grsp row",
										   ALLOCSET_DEFAULT_SIZES);
	execute_edges(query, &loader.receiver);
	MemoryContextDelete(loader.scratch);
	ExecDropSingleTupleTableSlot(loader.slot);
	arena->budget->loading = false;

	return graph_build(loader.list);
}
