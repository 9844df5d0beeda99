/*
 * index_check.c
 *	  The constraint on the graph that an index of the trigger's table defines.
 *
 * The trigger fires for each row, but a check covers the whole graph, and stays
 * valid until this backend inserts another index entry.  So a statement needs
 * only one check.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "pgstat.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"

#include "pg/constraint/as_owner.h"
#include "pg/constraint/constraint.h"
#include "pg/host/settings.h"
#include "pg/index/am/am.h"
#include "pg/index/read/fetch.h"
#include "pg/load/columns.h"

/* What the last check found. */
typedef enum CheckResult
{
	NOT_CHECKED,
	NO_CYCLE,
	ONE_CYCLE_LOADED,  /* "found" has a cycle that the index found */
	WHOLE_GRAPH_LOADED /* "found" has the whole graph */
} CheckResult;

struct IndexCheck
{
	Oid index;
	bool refuses_negatives; /* the key has a reverse_cost, not a signed one */
	KeyScan key_scan;
	TupleTableSlot *latest; /* for latest_version; kept empty, to hold no pin */
	MemoryBudget budget;
	Arena arena;

	CheckResult result;
	Violation found; /* has a cycle once a row is in one */

	/*
	 * The backend's count of index insertions, subtransaction and command at
	 * the time of the last check.
	 */
	uint64 entries_inserted;
	SubTransactionId subtransaction;
	CommandId command;

	/* What check_entry and note_negative have found about the current row. */
	bool row_in_cycle;
	bool row_is_negative;
};

/*
 * Can the index never have a negative weight?  That is so if it has no weight
 * column, or if its only weight is a constant that is not negative.
 */
static bool
is_never_negative(const Key *key, Relation index)
{
	const Const *weight;
	RawWeight raw;

	if (key->columns == ROLE_WEIGHT)
		return true;
	if (key->columns > ROLE_REVERSE ||
		index->rd_index->indkey.values[ROLE_WEIGHT] != InvalidAttrNumber)
		return false;

	weight = llast(RelationGetIndexExpressions(index));
	if (!IsA(weight, Const))
		return false;
	return weight->constisnull ||
		   value_to_weight(key->types[ROLE_WEIGHT], weight->constvalue, &raw) !=
			   VALUE_OK ||
		   !raw_is_negative(raw);
}

static void
warn_of_useless_key(const Trigger *trigger, Relation index)
{
	ereport(
		WARNING,
		errmsg("constraint \"%s\" can never refuse a row", trigger->tgname),
		errdetail("No edge of index \"%s\" can have a negative weight.",
				  RelationGetRelationName(index)),
		errhint(
			"Make the weight the index's third column.  To forbid every cycle, make that column (-1)."));
}

IndexCheck *
index_check_create(const TriggerData *data, MemoryContext context)
{
	Oid oid = find_constraint_index(data->tg_relation, data->tg_trigger);
	Relation index = index_open(oid, NoLock);
	MemoryContext old = MemoryContextSwitchTo(context);
	IndexCheck *state = palloc0(sizeof(IndexCheck));

	state->index = oid;
	key_scan_init(&state->key_scan, data->tg_relation, index);
	state->found.ids = state->key_scan.key.ids;
	state->refuses_negatives = state->key_scan.key.columns > ROLE_REVERSE &&
							   !has_signed_reverse(index);
	state->latest = MakeSingleTupleTableSlot(
		CreateTupleDescCopyConstr(RelationGetDescr(data->tg_relation)),
		table_slot_callbacks(data->tg_relation));
	arena_create(&state->arena, context, "grsp constraint", &state->budget);
	MemoryContextSwitchTo(old);

	if (is_never_negative(&state->key_scan.key, index))
		warn_of_useless_key(data->tg_trigger, index);
	index_close(index, NoLock);
	return state;
}

/*
 * Loads the graph that rows are checked against.  Unless "whole" is set, the
 * index may supply just one negative cycle, or show that there is none.
 *
 * The lock is on the table, since REINDEX CONCURRENTLY changes the index's
 * OID.
 */
static void
check_graph(IndexCheck *state, const TriggerData *data, bool whole)
{
	Relation table = data->tg_relation;
	OpenIndex open = {.table = table,
					  .index = index_open(state->index, AccessShareLock)};
	Graph *graph = NULL;

	state->result = NOT_CHECKED;
	arena_reset(&state->arena);
	begin_check(RelationGetRelid(table));
	open.snapshot = RegisterSnapshot(GetLatestSnapshot());

	if (!whole && grsp_enable_index)
		graph = fetch_cycle(&open, &state->arena);
	whole = graph == NULL;
	if (whole && grsp_enable_index)
		graph = fetch_all(&open, DIRECTION_OUT, false, &state->arena);
	if (graph != NULL)
		pgstat_count_index_scan(open.index);
	else
		graph = key_scan_table(&state->key_scan, data, &state->arena);
	UnregisterSnapshot(open.snapshot);
	index_close(open.index, NoLock);

	state->found.divisor = avoid_overflow(graph);
	cycle_check_begin(&state->found.cycles, graph);
	state->result = graph->edges == 0 ? NO_CYCLE
					: whole			  ? WHOLE_GRAPH_LOADED
									  : ONE_CYCLE_LOADED;
	state->entries_inserted = entries_inserted;
	state->subtransaction = GetCurrentSubTransactionId();
	state->command = GetCurrentCommandId(false);
}

/* An EntryVisitor that sets row_in_cycle. */
static void
check_entry(const Entry *entry, void *arg)
{
	IndexCheck *state = arg;

	if (!state->row_in_cycle && entry_is_edge(entry))
		state->row_in_cycle =
			cycle_check_edge(&state->found.cycles, entry->ends[FORWARDS],
							 entry->ends[BACKWARDS]);
}

/*
 * Returns the row's latest version, or NULL if it has been deleted.  A later
 * update need not have fired the trigger again, if the trigger has a column
 * list or a WHEN condition.
 */
static TupleTableSlot *
latest_version(IndexCheck *state, Relation table, TupleTableSlot *row)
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

/* Visits the index entries of the row's latest version, if it has one. */
static void
visit_row(IndexCheck *state, const TriggerData *data, TupleTableSlot *row,
		  EntryVisitor visit)
{
	row = latest_version(state, data->tg_relation, row);
	if (row == NULL)
		return;
	key_scan_row(&state->key_scan, data, row, visit, state);
	ExecClearTuple(state->latest);
}

/* Is an edge of the row in a strong component that has a negative cycle? */
static bool
is_in_cycle(IndexCheck *state, const TriggerData *data, TupleTableSlot *row)
{
	Assert(state->result != NOT_CHECKED);
	state->row_in_cycle = false;
	if (state->result != NO_CYCLE)
		visit_row(state, data, row, check_entry);
	return state->row_in_cycle;
}

/* An EntryVisitor that sets row_is_negative. */
static void
note_negative(const Entry *entry, void *arg)
{
	((IndexCheck *) arg)->row_is_negative |=
		entry_is_edge(entry) &&
		weight_is_negative(entry->weight, entry->form == FORM_REAL);
}

/* Refuses a row that has a negative weight beside a reverse_cost. */
static void
refuse_negative_row(IndexCheck *state, const TriggerData *data,
					TupleTableSlot *row)
{
	Relation table = data->tg_relation;

	state->row_is_negative = false;
	visit_row(state, data, row, note_negative);
	if (state->row_is_negative)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg(
				"constraint \"%s\" cannot check a negative weight in an index with a reverse_cost",
				data->tg_trigger->tgname),
			errdetail(
				"There a negative value may mean a closed direction or a real gain."),
			errhint(
				"Use Infinity for a closed direction.  For gains, call the column signed_reverse_cost, in the table or in a view that the trigger names."),
			errtableconstraint(table, data->tg_trigger->tgname));
}

void
index_check_row(IndexCheck *state, const TriggerData *data)
{
	TupleTableSlot *row = TRIGGER_FIRED_BY_UPDATE(data->tg_event)
							  ? data->tg_newslot
							  : data->tg_trigslot;

	/* If negative weights are refused, there can be no negative cycle. */
	if (state->refuses_negatives)
	{
		refuse_negative_row(state, data, row);
		return;
	}

	if (state->result == NOT_CHECKED ||
		state->entries_inserted != entries_inserted ||
		state->subtransaction != GetCurrentSubTransactionId())
		check_graph(state, data, false);

	/* A cycle that misses this row may be an old one, and hide a new one. */
	if (state->result == ONE_CYCLE_LOADED && !is_in_cycle(state, data, row))
		check_graph(state, data, true);
	if (!is_in_cycle(state, data, row))
		return;

	/* Another trigger may have deleted an edge of the cycle meanwhile. */
	CommandCounterIncrement();
	if (state->command != GetCurrentCommandId(false))
		check_graph(state, data, true);
	if (is_in_cycle(state, data, row))
		report_violation(data, state->key_scan.survey.readable ? &state->found
															   : NULL);
}
