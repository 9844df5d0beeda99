/*
 * constraint.c
 *	  grsp_forbid_negative_cycles(), a constraint trigger.
 *
 * A check takes a lock that only other checks wait for, and keeps it until the
 * transaction ends.  Then it looks at all that has been committed, and at its
 * own transaction's rows.  So of two halves of a cycle, the later check sees
 * both.
 *
 * The trigger fires for each row, but a check is of the whole graph, and holds
 * until this backend inserts another entry.  So a statement needs only one.
 */
#include "postgres.h"

#include <float.h>

#include "access/genam.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "commands/trigger.h"
#include "pgstat.h"
#include "storage/lmgr.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"

#include "pg/call/constraint_graph.h"
#include "pg/call/module.h"
#include "pg/call/solver_errors.h"
#include "pg/index/am/handler.h"
#include "pg/call/key_scan.h"
#include "core/questions/cycle_check.h"

SQL_FUNCTION(grsp_forbid_negative_cycles);

/* No path has so many edges.  A power of two, so dividing by it is exact. */
#define HEADROOM 0x1p64

typedef enum Finding
{
	FOUND_NOTHING_YET,
	FOUND_NO_CYCLE,
	FOUND_SUSPECT, /* "blame" has one cycle */
	FOUND_WHOLE	   /* "blame" has the whole graph */
} Finding;

/* Lasts while a batch of triggers is fired. */
typedef struct Guard
{
	Oid index;
	KeyScan rows;
	TupleTableSlot *latest; /* empty between uses, so that it holds no pin */
	MemoryBudget budget;
	Arena arena;

	Finding finding;
	CycleCheck blame;
	double unit; /* of the weights that "blame" has */
	bool guilty; /* the present row is */

	/* When the finding was made. */
	uint64 entries_inserted;
	SubTransactionId subtransaction;
	CommandId command;
} Guard;

static Guard *
create_guard(const TriggerData *data, MemoryContext context)
{
	Oid oid = find_guarded_index(data->tg_relation, data->tg_trigger);
	Relation index = index_open(oid, NoLock);
	MemoryContext old = MemoryContextSwitchTo(context);
	Guard *guard = palloc0(sizeof(Guard));

	resolve_settings();
	guard->index = oid;
	key_scan_init(&guard->rows, index);
	guard->latest = MakeSingleTupleTableSlot(
		CreateTupleDescCopyConstr(RelationGetDescr(data->tg_relation)),
		table_slot_callbacks(data->tg_relation));
	arena_create(&guard->arena, context, "grsp constraint", &guard->budget);
	MemoryContextSwitchTo(old);
	index_close(index, NoLock);
	return guard;
}

/* A sum that overflows could hide a cycle.  Returns the weights' new unit. */
static double
avoid_overflow(Graph *graph)
{
	if (!graph->floating || graph->largest < DBL_MAX / HEADROOM)
		return 1;
	for (uint32 arc = 0; arc < graph->edges; arc++)
	{
		host_poll(graph->host);
		graph->arcs[arc].weight.real /= HEADROOM;
	}
	graph_survey(graph);
	return HEADROOM;
}

/*
 * The lock is on the table, since REINDEX CONCURRENTLY changes the index's OID.
 */
static void
examine_graph(Guard *guard, Relation table, bool whole)
{
	OpenIndex open = {.table = table,
					  .index = index_open(guard->index, AccessShareLock)};
	Graph *graph = NULL;

	guard->finding = FOUND_NOTHING_YET;
	arena_reset(&guard->arena);
	LockDatabaseObject(RelationRelationId, RelationGetRelid(table), 0,
					   ExclusiveLock);
	CommandCounterIncrement();
	open.snapshot = RegisterSnapshot(GetLatestSnapshot());

	if (!whole && grsp_enable_index)
		graph = fetch_cycle(&open, &guard->arena);
	whole = graph == NULL;
	if (whole && grsp_enable_index)
		graph = fetch_all(&open, DIRECTION_OUT, false, &guard->arena);
	if (graph != NULL)
		pgstat_count_index_scan(open.index);
	else
		graph = key_scan_table(&guard->rows, &open, &guard->arena);
	UnregisterSnapshot(open.snapshot);
	index_close(open.index, NoLock);

	guard->unit = avoid_overflow(graph);
	cycle_check_begin(&guard->blame, graph);
	guard->finding = graph->edges == 0 ? FOUND_NO_CYCLE
					 : whole		   ? FOUND_WHOLE
									   : FOUND_SUSPECT;
	guard->entries_inserted = entries_inserted;
	guard->subtransaction = GetCurrentSubTransactionId();
	guard->command = GetCurrentCommandId(false);
}

static void
blame_entry(const Entry *entry, void *arg)
{
	Guard *guard = arg;

	if (!guard->guilty && entry_is_edge(entry))
		guard->guilty = cycle_check_edge(&guard->blame, entry->ends[FORWARDS],
										 entry->ends[BACKWARDS]);
}

static void
refuse_row(Guard *guard, const TriggerData *data)
{
	Relation table = data->tg_relation;
	Relation index = index_open(guard->index, NoLock);
	bool shown = may_read_all(table, index);
	LoadedGraph loaded = {.graph = guard->blame.graph,
						  .ids = guard->rows.key.ids};
	Walk cycle = walk_cycle(guard->blame.solver, &guard->arena.host);

	cycle.steps[cycle.count - 1].distance *= guard->unit;
	index_close(index, NoLock);
	ereport(
		ERROR, errcode(ERRCODE_NEGATIVE_CYCLE),
		errmsg(
			"new row for relation \"%s\" violates constraint \"%s\": graph has a negative cycle",
			RelationGetRelationName(table), data->tg_trigger->tgname),
		shown ? errdetail_cycle(&loaded, cycle, false) : 0,
		errtableconstraint(table, data->tg_trigger->tgname));
}

/*
 * The row as it is now, or NULL if it has been deleted.  A later update need
 * not have fired the trigger again, if that has a list of columns or a
 * condition.
 */
static TupleTableSlot *
latest_version(Guard *guard, Relation table, TupleTableSlot *row)
{
	ItemPointerData tid = row->tts_tid;
	TableScanDesc scan;

	if (table_tuple_satisfies_snapshot(table, row, SnapshotSelf))
		return row;
	scan = table_beginscan_tid(table, SnapshotSelf);
	table_tuple_get_latest_tid(scan, &tid);
	table_endscan(scan);
	return table_tuple_fetch_row_version(table, &tid, SnapshotSelf,
										 guard->latest)
			   ? guard->latest
			   : NULL;
}

static void
visit_row(Guard *guard, Relation table, TupleTableSlot *row, EntryVisitor visit)
{
	row = latest_version(guard, table, row);
	if (row == NULL)
		return;
	key_scan_row(&guard->rows, row, visit, guard);
	ExecClearTuple(guard->latest);
}

static bool
is_guilty(Guard *guard, Relation table, TupleTableSlot *row)
{
	guard->guilty = false;
	if (guard->finding != FOUND_NO_CYCLE)
		visit_row(guard, table, row, blame_entry);
	return guard->guilty;
}

static void
note_ambiguity(const Entry *entry, void *arg)
{
	((Guard *) arg)->guilty |= entry->error == VALUE_NEGATIVE_TWO_WAY;
}

/*
 * Such a row gives no edges, and so could hide the very cycle that it closes.
 */
static void
refuse_ambiguous_row(Guard *guard, const TriggerData *data, TupleTableSlot *row)
{
	Relation table = data->tg_relation;

	guard->guilty = false;
	if (guard->rows.key.columns == MAX_KEY_COLUMNS)
		visit_row(guard, table, row, note_ambiguity);
	if (guard->guilty)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg(
				"constraint \"%s\" cannot check a negative weight in an index with a reverse_cost",
				data->tg_trigger->tgname),
			errdetail(
				"There a negative value may mean a closed direction or a real gain."),
			errhint(
				"Use Infinity for a closed direction.  For gains, keep one row for each direction."),
			errtableconstraint(table, data->tg_trigger->tgname));
}

static void
check_row(Guard *guard, const TriggerData *data, TupleTableSlot *row)
{
	Relation table = data->tg_relation;

	refuse_ambiguous_row(guard, data, row);
	if (guard->finding == FOUND_NOTHING_YET ||
		guard->entries_inserted != entries_inserted ||
		guard->subtransaction != GetCurrentSubTransactionId())
		examine_graph(guard, table, false);
	if (guard->finding == FOUND_SUSPECT && !is_guilty(guard, table, row))
		examine_graph(guard, table, true);
	if (!is_guilty(guard, table, row))
		return;

	/* Another trigger may have deleted an edge of the cycle meanwhile. */
	CommandCounterIncrement();
	if (guard->command != GetCurrentCommandId(false))
		examine_graph(guard, table, true);
	if (is_guilty(guard, table, row))
		refuse_row(guard, data);
}

Datum
grsp_forbid_negative_cycles(PG_FUNCTION_ARGS)
{
	const TriggerData *data = (TriggerData *) fcinfo->context;
	FmgrInfo *function = fcinfo->flinfo;

	if (!CALLED_AS_TRIGGER(fcinfo) || !TRIGGER_FIRED_AFTER(data->tg_event) ||
		!TRIGGER_FIRED_FOR_ROW(data->tg_event))
		ereport(
			ERROR, errcode(ERRCODE_E_R_I_E_TRIGGER_PROTOCOL_VIOLATED),
			errmsg(
				"function \"grsp_forbid_negative_cycles\" must be fired AFTER INSERT OR UPDATE, FOR EACH ROW"));
	if (TRIGGER_FIRED_BY_DELETE(data->tg_event))
		return PointerGetDatum(NULL);

	if (function->fn_extra == NULL)
		function->fn_extra = create_guard(data, function->fn_mcxt);
	check_row(function->fn_extra, data,
			  TRIGGER_FIRED_BY_UPDATE(data->tg_event) ? data->tg_newslot
													  : data->tg_trigslot);
	return PointerGetDatum(NULL);
}
