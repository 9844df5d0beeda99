/*
 * constraint.c
 *	  grsp_forbid_negative_cycles(), a constraint trigger.
 *
 * A check takes a lock that only other checks wait for, and keeps it until the
 * transaction ends.  It then reads all committed rows, and its own
 * transaction's.  So if two transactions each add half of a cycle, the later
 * check sees both halves.
 *
 * The trigger fires for each row, but a check covers the whole graph, and holds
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

#include "core/questions/cycle_check.h"
#include "pg/call/constraint_graph.h"
#include "pg/call/key_scan.h"
#include "pg/call/module.h"
#include "pg/call/solver_errors.h"
#include "pg/index/am/handler.h"

SQL_FUNCTION(grsp_forbid_negative_cycles);

/*
 * More than the number of edges in any path.  It is a power of two, so
 * dividing by it is exact.
 */
#define HEADROOM 0x1p64

/* What the last check found. */
typedef enum CheckResult
{
	NOT_CHECKED,
	NO_CYCLE,
	ONE_CYCLE_LOADED,  /* "cycles" has a cycle that the index found */
	WHOLE_GRAPH_LOADED /* "cycles" has the whole graph */
} CheckResult;

/* The state of one trigger, while a batch of its events is fired. */
typedef struct ConstraintState
{
	Oid index;
	KeyScan key_scan;
	TupleTableSlot *latest; /* empty between uses, so that it holds no pin */
	MemoryBudget budget;
	Arena arena;

	CheckResult result;
	CycleCheck cycles;
	double weight_unit; /* the weights in "cycles" were divided by this */

	/* When the last check was made. */
	uint64 entries_inserted;
	SubTransactionId subtransaction;
	CommandId command;

	/* What the entry visitors found out about the current row. */
	bool row_in_cycle;
	bool row_is_ambiguous;
} ConstraintState;

static ConstraintState *
create_state(const TriggerData *data, MemoryContext context)
{
	Oid oid = find_constraint_index(data->tg_relation, data->tg_trigger);
	Relation index = index_open(oid, NoLock);
	MemoryContext old = MemoryContextSwitchTo(context);
	ConstraintState *state = palloc0(sizeof(ConstraintState));

	state->index = oid;
	key_scan_init(&state->key_scan, index);
	state->latest = MakeSingleTupleTableSlot(
		CreateTupleDescCopyConstr(RelationGetDescr(data->tg_relation)),
		table_slot_callbacks(data->tg_relation));
	arena_create(&state->arena, context, "grsp constraint", &state->budget);
	MemoryContextSwitchTo(old);
	index_close(index, NoLock);
	return state;
}

/*
 * Scales huge weights down, since a sum that overflows could hide a cycle.
 * Returns the divisor.
 */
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
 * Loads the graph that rows are checked against.  Unless "whole" is set, the
 * index may supply just one negative cycle, or show that there is none.
 *
 * The lock is on the table, since REINDEX CONCURRENTLY changes the index's
 * OID.
 */
static void
check_graph(ConstraintState *state, Relation table, bool whole)
{
	OpenIndex open = {.table = table,
					  .index = index_open(state->index, AccessShareLock)};
	Graph *graph = NULL;

	state->result = NOT_CHECKED;
	arena_reset(&state->arena);
	LockDatabaseObject(RelationRelationId, RelationGetRelid(table), 0,
					   ExclusiveLock);
	CommandCounterIncrement();
	open.snapshot = RegisterSnapshot(GetLatestSnapshot());

	if (!whole && grsp_enable_index)
		graph = fetch_cycle(&open, &state->arena);
	whole = graph == NULL;
	if (whole && grsp_enable_index)
		graph = fetch_all(&open, DIRECTION_OUT, false, &state->arena);
	if (graph != NULL)
		pgstat_count_index_scan(open.index);
	else
		graph = key_scan_table(&state->key_scan, &open, &state->arena);
	UnregisterSnapshot(open.snapshot);
	index_close(open.index, NoLock);

	state->weight_unit = avoid_overflow(graph);
	cycle_check_begin(&state->cycles, graph);
	state->result = graph->edges == 0 ? NO_CYCLE
					: whole			  ? WHOLE_GRAPH_LOADED
									  : ONE_CYCLE_LOADED;
	state->entries_inserted = entries_inserted;
	state->subtransaction = GetCurrentSubTransactionId();
	state->command = GetCurrentCommandId(false);
}

static void
check_entry(const Entry *entry, void *arg)
{
	ConstraintState *state = arg;

	if (!state->row_in_cycle && entry_is_edge(entry))
		state->row_in_cycle = cycle_check_edge(
			&state->cycles, entry->ends[FORWARDS], entry->ends[BACKWARDS]);
}

static void
refuse_row(ConstraintState *state, const TriggerData *data)
{
	Relation table = data->tg_relation;
	Relation index = index_open(state->index, NoLock);
	bool show_cycle = may_read_all(table, index);
	LoadedGraph loaded = {.graph = state->cycles.graph,
						  .ids = state->key_scan.key.ids};
	Walk cycle = walk_cycle(state->cycles.solver, &state->arena.host);

	cycle.steps[cycle.count - 1].distance *= state->weight_unit;
	index_close(index, NoLock);
	ereport(
		ERROR, errcode(ERRCODE_NEGATIVE_CYCLE),
		errmsg(
			"new row for relation \"%s\" violates constraint \"%s\": graph has a negative cycle",
			RelationGetRelationName(table), data->tg_trigger->tgname),
		show_cycle ? errdetail_cycle(&loaded, cycle, false) : 0,
		errtableconstraint(table, data->tg_trigger->tgname));
}

/*
 * Returns the row's latest version, or NULL if it has been deleted.  A later
 * update need not have fired the trigger again, if the trigger has a column
 * list or a WHEN condition.
 */
static TupleTableSlot *
latest_version(ConstraintState *state, Relation table, TupleTableSlot *row)
{
	ItemPointerData tid = row->tts_tid;
	TableScanDesc scan;

	if (table_tuple_satisfies_snapshot(table, row, SnapshotSelf))
		return row;
	scan = table_beginscan_tid(table, SnapshotSelf);
	table_tuple_get_latest_tid(scan, &tid);
	table_endscan(scan);
	return table_tuple_fetch_row_version(table, &tid, SnapshotSelf,
										 state->latest)
			   ? state->latest
			   : NULL;
}

static void
visit_row(ConstraintState *state, Relation table, TupleTableSlot *row,
		  EntryVisitor visit)
{
	row = latest_version(state, table, row);
	if (row == NULL)
		return;
	key_scan_row(&state->key_scan, row, visit, state);
	ExecClearTuple(state->latest);
}

/* Is an edge of the row in a strong component that has a negative cycle? */
static bool
is_in_cycle(ConstraintState *state, Relation table, TupleTableSlot *row)
{
	Assert(state->result != NOT_CHECKED);
	state->row_in_cycle = false;
	if (state->result != NO_CYCLE)
		visit_row(state, table, row, check_entry);
	return state->row_in_cycle;
}

static void
note_ambiguity(const Entry *entry, void *arg)
{
	((ConstraintState *) arg)->row_is_ambiguous |=
		entry->error == VALUE_NEGATIVE_TWO_WAY;
}

/*
 * Refuses a row that has a negative weight beside a reverse_cost.  Such a row
 * gives no edges, and so could hide the very cycle that it closes.
 */
static void
refuse_ambiguous_row(ConstraintState *state, const TriggerData *data,
					 TupleTableSlot *row)
{
	Relation table = data->tg_relation;

	state->row_is_ambiguous = false;
	if (state->key_scan.key.columns == MAX_KEY_COLUMNS)
		visit_row(state, table, row, note_ambiguity);
	if (state->row_is_ambiguous)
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
check_row(ConstraintState *state, const TriggerData *data, TupleTableSlot *row)
{
	Relation table = data->tg_relation;

	refuse_ambiguous_row(state, data, row);
	if (state->result == NOT_CHECKED ||
		state->entries_inserted != entries_inserted ||
		state->subtransaction != GetCurrentSubTransactionId())
		check_graph(state, table, false);

	/* The cycle that the index found may be an old one, and hide another. */
	if (state->result == ONE_CYCLE_LOADED && !is_in_cycle(state, table, row))
		check_graph(state, table, true);
	if (!is_in_cycle(state, table, row))
		return;

	/* Another trigger may have deleted an edge of the cycle meanwhile. */
	CommandCounterIncrement();
	if (state->command != GetCurrentCommandId(false))
		check_graph(state, table, true);
	if (is_in_cycle(state, table, row))
		refuse_row(state, data);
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
		function->fn_extra = create_state(data, function->fn_mcxt);
	check_row(function->fn_extra, data,
			  TRIGGER_FIRED_BY_UPDATE(data->tg_event) ? data->tg_newslot
													  : data->tg_trigslot);
	return PointerGetDatum(NULL);
}
