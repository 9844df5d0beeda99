/*
 * load.c
 *	  Reading the edges into a graph.
 *
 * A Loader turns rows into edges.  It is fed by the executor, which hands each
 * row straight to a DestReceiver; by a scan of heap pages (heap_scan.c); or by
 * an array (row_array.c).
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/load/load.h"

/* How often to check that graph_build would have room for the edges so far. */
#define ROWS_PER_MEMORY_CHECK 65536

/* Passes the executor's rows to a loader, each as a batch of one. */
typedef struct SlotReceiver
{
	DestReceiver receiver; /* must be first */
	Loader *loader;
	Batch batch;
} SlotReceiver;

/* One row of a batch. */
typedef struct EdgeRow
{
	const Batch *batch;
	int number;
} EdgeRow;

static ALWAYS_INLINE Datum
value_of(EdgeRow row, Role role)
{
	return row.batch->roles[role]->values[row.number];
}

static ALWAYS_INLINE bool
has_column(EdgeRow row, Role role)
{
	return row.batch->roles[role] != NULL;
}

static ALWAYS_INLINE bool
is_null(EdgeRow row, Role role)
{
	return has_column(row, role) && row.batch->roles[role]->nulls[row.number];
}

static ALWAYS_INLINE Id
read_id(Loader *loader, EdgeRow row, Role role)
{
	Id id;
	ValueError error =
		value_to_id(loader->layout.fields[role].type, value_of(row, role), &id);

	if (RARELY(error != VALUE_OK))
		report_bad_row(&loader->layout, row.batch, row.number, role, error);
	return id;
}

static ALWAYS_INLINE RawWeight
read_weight(Loader *loader, EdgeRow row, Role role)
{
	RawWeight raw;
	ValueError error;

	if (!has_column(row, role))
		return (RawWeight){.units = 1};
	error = value_to_weight(loader->layout.fields[role].type,
							value_of(row, role), &raw);
	if (RARELY(error != VALUE_OK))
		report_bad_row(&loader->layout, row.batch, row.number, role, error);
	return raw;
}

/* Reads the row's edge id, which the core carries as the edge's tag. */
static ALWAYS_INLINE EdgeTag
read_tag(const Loader *loader, EdgeRow row)
{
	Oid type = loader->layout.fields[ROLE_EDGE_ID].type.type;

	if (!has_column(row, ROLE_EDGE_ID) || is_null(row, ROLE_EDGE_ID))
		return (EdgeTag){0, false};
	return (EdgeTag){value_to_integer(type, value_of(row, ROLE_EDGE_ID)), true};
}

/*
 * Raises the error for a NULL, unless the endpoints and weights are all NULL.
 * Such a row, as an outer join makes, is skipped.
 */
static pg_noinline void
require_all_null(const Loader *loader, EdgeRow row)
{
	Role first_null = ROLE_SOURCE;
	bool all_null = true;

	for (int role = ROLE_REVERSE; role >= ROLE_SOURCE; role--)
	{
		if (is_null(row, role))
			first_null = role;
		else if (has_column(row, role))
			all_null = false;
	}
	if (!all_null)
		report_bad_row(&loader->layout, row.batch, row.number, first_null,
					   VALUE_NULL);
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
add_edge(Loader *loader, EdgeRow row, Id tail, Id head, RawWeight raw)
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
read_two_way_weight(Loader *loader, EdgeRow row, Role role)
{
	RawWeight raw = read_weight(loader, row, role);

	if (!loader->layout.reverse_is_signed && raw_is_negative(raw))
		report_bad_row(&loader->layout, row.batch, row.number, role,
					   VALUE_NEGATIVE_TWO_WAY);
	return raw;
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
add_two_way_row(Loader *loader, EdgeRow row, Id source, Id target)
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

void
loader_add_row(Loader *loader, const Batch *batch, int number)
{
	EdgeRow row = {batch, number};

	if (RARELY(is_null(row, ROLE_SOURCE) || is_null(row, ROLE_TARGET) ||
			   is_null(row, ROLE_WEIGHT) || is_null(row, ROLE_REVERSE)))
		require_all_null(loader, row);
	else
	{
		Id source = read_id(loader, row, ROLE_SOURCE);
		Id target = read_id(loader, row, ROLE_TARGET);

		if (has_column(row, ROLE_REVERSE))
			add_two_way_row(loader, row, source, target);
		else
			add_edge(loader, row, source, target,
					 read_weight(loader, row, ROLE_WEIGHT));
	}
	count_rows(loader, 1);
}

/* Adds a row, and frees whatever that has allocated. */
static inline void
add_row_in_scratch(Loader *loader, const Batch *batch, int number)
{
	MemoryContext old = MemoryContextSwitchTo(loader->scratch);

	loader_add_row(loader, batch, number);
	MemoryContextSwitchTo(old);

	/* isReset ignores child contexts, but reading a value leaves none. */
	if (RARELY(!loader->scratch->isReset))
		MemoryContextReset(loader->scratch);
	Assert(loader->scratch->firstchild == NULL);
}

void
loader_add_batch(Loader *loader, Batch *batch)
{
	if (batch_append(loader->list, &loader->layout, batch))
	{
		count_rows(loader, batch->count);
		return;
	}
	for (int row = 0; row < batch->count; row++)
	{
		CHECK_FOR_INTERRUPTS();
		add_row_in_scratch(loader, batch, row);
	}
}

static bool
receive_slot(TupleTableSlot *slot, DestReceiver *receiver)
{
	Loader *loader = ((SlotReceiver *) receiver)->loader;
	Batch *batch = &((SlotReceiver *) receiver)->batch;

	slot_getsomeattrs(slot, loader->layout.width);
	for (int role = 0; role < ROLE_COUNT; role++)
	{
		int column = loader->layout.fields[role].column;

		if (column == NO_COLUMN)
			continue;
		batch->roles[role]->values[0] = slot->tts_values[column];
		batch->roles[role]->nulls[0] = slot->tts_isnull[column];
	}
	add_row_in_scratch(loader, batch, 0);
	return true;
}

Loader
loader_begin(const Layout *layout, Direction direction, Arena *arena)
{
	Loader loader = {.arena = arena, .layout = *layout};

	arena->budget->rows = 0;
	arena->budget->loading = true;
	loader.list = edges_create(
		&arena->host, direction, layout->ids.stored != INT8OID,
		layout->fields[ROLE_EDGE_ID].column != NO_COLUMN,
		has_weight_of_type(layout, FLOAT4OID) ? NOISE_SINGLE : NOISE_DOUBLE);
	loader.scratch = AllocSetContextCreate(CurrentMemoryContext, "grsp row",
										   ALLOCSET_DEFAULT_SIZES);
	return loader;
}

Graph *
loader_finish(Loader *loader)
{
	MemoryContextDelete(loader->scratch);
	loader->arena->budget->loading = false;
	return graph_build(loader->list);
}

Graph *
read_graph(const EdgeQuery *query, Direction direction, Arena *arena)
{
	Loader loader = loader_begin(&query->layout, direction, arena);
	Vector vectors[ROLE_COUNT];

	/* With DestTuplestore, SPI does not expect its own tuple table to fill. */
	SlotReceiver slots = {.receiver = {receive_slot, None_Receiver->rStartup,
									   None_Receiver->rShutdown,
									   None_Receiver->rDestroy, DestTuplestore},
						  .loader = &loader};

	for (int role = 0; role < ROLE_COUNT; role++)
		if (query->layout.fields[role].column != NO_COLUMN)
			slots.batch.roles[role] = &vectors[role];
	execute_edges(query, &slots.receiver, &loader);
	return loader_finish(&loader);
}
