/*
 * scan_exec.c
 *	  Running a call in FROM, one row at a time.
 *
 * The scan behaves as a function scan does: it evaluates the arguments and
 * calls the function again only when a parameter of the arguments has changed.
 * But it stores rows only if the plan may ask for them twice, and then only as
 * they are fetched.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "executor/executor.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "pgstat.h"
#include "utils/builtins.h"
#include "utils/memutils.h"
#include "utils/tuplestore.h"

#include "pg/call/scan.h"

typedef enum Phase
{
	NEEDS_ARGUMENTS, /* evaluate the arguments, then call the function */
	NEEDS_CALL,		 /* call the function, with the same arguments */
	RETURNING,		 /* the call may have more rows */
	FINISHED
} Phase;

typedef struct CallScan
{
	CustomScanState node;
	SetExprState *function;
	Bitmapset *params;				/* PARAM_EXEC ids that the arguments read */
	MemoryContext argument_context; /* holds the arguments' values */
	Call *call;						/* NULL until the first row is asked for */
	Phase phase;
	bool instrumented; /* EXPLAIN or track_functions wants timing */

	/* The current row: the function's columns, then WITH ORDINALITY's. */
	TupleDesc row_type; /* NULL until row_type() makes it */
	Row row;
	bool with_ordinality;
	int64 ordinality;

	/* The attribute of row_type in each column of the scan's slot. */
	AttrNumber attributes[MAX_RESULT_COLUMNS + 1]; /* 0 is the whole row */

	Tuplestorestate *store; /* the rows so far, or NULL if none are kept */
	TupleTableSlot *stored; /* a row from the store or from EvalPlanQual */
} CallScan;

/* Creates the store, which keeps each row from now on for rescans. */
static void
keep_rows(CallScan *scan, bool random_access)
{
	MemoryContext old =
		MemoryContextSwitchTo(scan->node.ss.ps.state->es_query_cxt);

	scan->store = tuplestore_begin_heap(random_access, false, work_mem);
	MemoryContextSwitchTo(old);
}

/* Describes a row under the query's aliases, which a whole-row Var shows. */
static TupleDesc
make_row_type(const CallScan *scan, List *names)
{
	TupleDesc result =
		get_expr_result_tupdesc((Node *) scan->function->expr, false);
	TupleDesc type = CreateTemplateTupleDesc(list_length(names));

	if (result->natts + scan->with_ordinality != type->natts)
		elog(ERROR, "function's result does not match the query's columns");
	for (int i = 1; i <= type->natts; i++)
	{
		if (i <= result->natts)
			TupleDescCopyEntry(type, (AttrNumber) i, result, (AttrNumber) i);
		else
			TupleDescInitEntry(type, (AttrNumber) i, NULL, INT8OID, -1, 0);
		namestrcpy(&TupleDescAttr(type, i - 1)->attname,
				   strVal(list_nth(names, i - 1)));
	}
	return BlessTupleDesc(type);
}

/*
 * Returns scan->row_type.  Few scans need a row as a tuple, so the type and
 * scan->stored are made on first use.
 */
static TupleDesc
row_type(CallScan *scan)
{
	if (scan->row_type == NULL)
	{
		PlanState *state = &scan->node.ss.ps;
		MemoryContext old = MemoryContextSwitchTo(state->state->es_query_cxt);

		scan->row_type = make_row_type(
			scan, list_nth(((CustomScan *) state->plan)->custom_private,
						   PRIVATE_COLUMN_NAMES));
		scan->stored = ExecInitExtraTupleSlot(state->state, scan->row_type,
											  &TTSOpsMinimalTuple);
		MemoryContextSwitchTo(old);
	}
	return scan->row_type;
}

static void
begin_scan(CustomScanState *node, EState *estate, int eflags)
{
	CallScan *scan = (CallScan *) node;
	CustomScan *plan = (CustomScan *) node->ss.ps.plan;
	Expr *call = linitial(plan->custom_exprs);
	ListCell *cell;

	/* This checks the right to EXECUTE, and calls the object access hook. */
	scan->function = ExecInitTableFunctionResult(
		call, node->ss.ps.ps_ExprContext, &node->ss.ps);
	scan->params = expression_params(estate->es_plannedstmt, (Node *) call);
	scan->argument_context = AllocSetContextCreate(
		CurrentMemoryContext, "grsp arguments", ALLOCSET_SMALL_SIZES);
	scan->with_ordinality =
		intVal(list_nth(plan->custom_private, PRIVATE_ORDINALITY));

	Assert(list_length(plan->custom_scan_tlist) <= lengthof(scan->attributes));
	foreach(cell, plan->custom_scan_tlist)
		scan->attributes[foreach_current_index(cell)] =
			castNode(Var, lfirst_node(TargetEntry, cell)->expr)->varattno;

	if ((eflags & (EXEC_FLAG_BACKWARD | EXEC_FLAG_REWIND)) ||
		scan_repeats(estate->es_plannedstmt, &plan->scan.plan, scan->params))
		keep_rows(scan, (eflags & EXEC_FLAG_BACKWARD) != 0);
}

static void
evaluate_arguments(CallScan *scan)
{
	NullableDatum *argument = scan->function->fcinfo->args;
	MemoryContext old;
	ListCell *cell;

	MemoryContextReset(scan->argument_context);
	old = MemoryContextSwitchTo(scan->argument_context);
	foreach(cell, scan->function->args)
	{
		argument->value = ExecEvalExpr(
			lfirst(cell), scan->node.ss.ps.ps_ExprContext, &argument->isnull);
		argument++;
	}
	MemoryContextSwitchTo(old);
}

/* Is the function STRICT and some argument NULL, so that there are no rows? */
static bool
is_strict_with_null(FunctionCallInfo fcinfo)
{
	for (int i = 0; fcinfo->flinfo->fn_strict && i < PG_NARGS(); i++)
		if (PG_ARGISNULL(i))
			return true;
	return false;
}

/* Makes the call, and returns whether it may have rows. */
static bool
start_call(CallScan *scan)
{
	FunctionCallInfo fcinfo = scan->function->fcinfo;
	Instrumentation *instrument = scan->node.ss.ps.instrument;
	PgStat_FunctionCallUsage usage;
	CallStats *stats;
	instr_time start;

	if (scan->phase == NEEDS_ARGUMENTS)
		evaluate_arguments(scan);
	if (is_strict_with_null(fcinfo))
		return false;
	if (scan->call == NULL)
		scan->call = create_call(
			fcinfo, &find_set_function(fcinfo->flinfo->fn_oid)->function);
	stats = &scan->call->stats;
	stats->timed = instrument != NULL && instrument->need_timer;
	scan->instrumented =
		stats->timed || pgstat_track_functions > fcinfo->flinfo->fn_stats;
	scan->ordinality = 0;

	pgstat_init_function_usage(fcinfo, &usage);
	start = stats_start_timer(stats);
	begin_rows(scan->call, fcinfo);
	stats_stop_timer(stats, start, &stats->busy_time);
	pgstat_end_function_usage(&usage, true);
	return scan->call->state != NULL;
}

/*
 * Like fetch_row, with timing.  The time counts as solving only if the row took
 * a solve, as the first row of each source does in grsp_distances.
 */
static pg_noinline bool
fetch_row_instrumented(CallScan *scan)
{
	CallStats *stats = &scan->call->stats;
	uint64 updates = stats->updates;
	PgStat_FunctionCallUsage usage;
	instr_time start;
	bool found;

	pgstat_init_function_usage(scan->function->fcinfo, &usage);
	start = stats_start_timer(stats);
	found = fetch_row(scan->call, &scan->row);
	if (stats->updates != updates)
		stats_stop_timer(stats, start, &stats->busy_time);
	pgstat_end_function_usage(&usage, false);
	return found;
}

/* Gets the function's next row into scan->row, making the call if need be. */
static inline bool
compute_row(CallScan *scan)
{
	if (unlikely(scan->phase < RETURNING))
		scan->phase = start_call(scan) ? RETURNING : FINISHED;
	if (unlikely(scan->phase == FINISHED))
		return false;

	if (unlikely(scan->instrumented) ? !fetch_row_instrumented(scan)
									 : !fetch_row(scan->call, &scan->row))
	{
		end_rows(scan->call);
		scan->phase = FINISHED;
		return false;
	}
	if (unlikely(scan->with_ordinality))
		scan->row.values[row_type(scan)->natts - 1] =
			Int64GetDatum(++scan->ordinality);
	return true;
}

/* Copies scan->stored to scan->row. */
static void
unpack_stored(CallScan *scan)
{
	int count = scan->row_type->natts;

	slot_getallattrs(scan->stored);
	memcpy(scan->row.values, scan->stored->tts_values, count * sizeof(Datum));
	memcpy(scan->row.nulls, scan->stored->tts_isnull, count * sizeof(bool));
}

/* Moves by one row in the store, or returns false at either end. */
static bool
read_store(CallScan *scan, bool forward)
{
	MemoryContext old;
	bool found;

	if (tuplestore_ateof(scan->store))
	{
		if (forward)
			return false;

		/*
		 * Going backwards.  If the call has not finished, the scan is on the
		 * last stored row but the store is past it, so skip that row.
		 */
		if (scan->phase != FINISHED && !tuplestore_advance(scan->store, false))
			return false;
	}

	/* A tuple read from disk must outlast the per-row memory context. */
	old = MemoryContextSwitchTo(scan->stored->tts_mcxt);
	found = tuplestore_gettupleslot(scan->store, forward, false, scan->stored);
	MemoryContextSwitchTo(old);
	if (found)
		unpack_stored(scan);
	return found;
}

/* Gets the next row from the store, or else computes and stores it. */
static pg_noinline bool
next_kept_row(CallScan *scan)
{
	bool forward = ScanDirectionIsForward(scan->node.ss.ps.state->es_direction);
	TupleDesc type = row_type(scan);

	if (read_store(scan, forward))
		return true;
	if (!forward || !compute_row(scan))
		return false;
	tuplestore_putvalues(scan->store, type, scan->row.values, scan->row.nulls);
	return true;
}

/*
 * When EvalPlanQual rechecks a table's row that was updated concurrently, the
 * scan must return only the one result row that had been joined to it.
 */
static pg_noinline bool
next_row_in_recheck(CallScan *scan, EPQState *epq)
{
	CustomScan *plan = (CustomScan *) scan->node.ss.ps.plan;
	int rti = bms_singleton_member(plan->custom_relids);

	if (epq->relsubs_rowmark[rti - 1] == NULL)
		return scan->store != NULL ? next_kept_row(scan) : compute_row(scan);
	if (epq->relsubs_done[rti - 1])
		return false;
	epq->relsubs_done[rti - 1] = true;

	(void) row_type(scan);
	if (!EvalPlanQualFetchRowMark(epq, rti, scan->stored))
		return false;
	unpack_stored(scan);
	return true;
}

static inline bool
next_row(CallScan *scan)
{
	EPQState *epq = scan->node.ss.ps.state->es_epq_active;

	if (unlikely(epq != NULL))
		return next_row_in_recheck(scan, epq);
	return unlikely(scan->store != NULL) ? next_kept_row(scan)
										 : compute_row(scan);
}

/* Copies the columns that the query uses from scan->row to the scan's slot. */
static inline void
fill_slot(CallScan *scan, TupleTableSlot *slot)
{
	Row *row = &scan->row;
	int count = slot->tts_tupleDescriptor->natts;

	/* The node above may have materialized the last row. */
	if (unlikely(TTS_SHOULDFREE(slot)))
		ExecClearTuple(slot);
	for (int i = 0; i < count; i++)
	{
		int column = scan->attributes[i] - 1;

		slot->tts_isnull[i] = column >= 0 && row->nulls[column];
		slot->tts_values[i] =
			likely(column >= 0) ? row->values[column]
								: HeapTupleGetDatum(heap_form_tuple(
									  row_type(scan), row->values, row->nulls));
	}
	slot->tts_flags &= ~TTS_FLAG_EMPTY;
	slot->tts_nvalid = (AttrNumber) count;
}

/*
 * Returns the next row that passes the qual.  This does ExecScan's work,
 * because under EvalPlanQual ExecScan takes a scanrelid of 0 to mean a
 * pushed-down join.
 */
static TupleTableSlot *
exec_scan(CustomScanState *node)
{
	CallScan *scan = (CallScan *) node;
	PlanState *state = &node->ss.ps;
	ExprContext *econtext = state->ps_ExprContext;
	MemoryContext row_context = econtext->ecxt_per_tuple_memory;
	TupleTableSlot *slot = node->ss.ss_ScanTupleSlot;

	for (;;)
	{
		MemoryContext old;
		bool found;

		MemoryContextReset(row_context);
		old = MemoryContextSwitchTo(row_context);
		found = next_row(scan);
		if (found)
			fill_slot(scan, slot);
		MemoryContextSwitchTo(old);
		if (!found)
			return ExecClearTuple(
				state->ps_ProjInfo != NULL ? state->ps_ResultTupleSlot : slot);

		econtext->ecxt_scantuple = slot;
		if (ExecQual(state->qual, econtext))
			return state->ps_ProjInfo != NULL ? ExecProject(state->ps_ProjInfo)
											  : slot;
		InstrCountFiltered1(state, 1);
		CHECK_FOR_INTERRUPTS();
	}
}

static void
rescan(CustomScanState *node)
{
	CallScan *scan = (CallScan *) node;
	bool new_arguments = bms_overlap(node->ss.ps.chgParam, scan->params);

	ExecScanReScan(&node->ss);
	if (scan->phase == NEEDS_ARGUMENTS)
		return;
	if (scan->store != NULL && !new_arguments)
	{
		tuplestore_rescan(scan->store);
		return;
	}

	if (scan->phase == RETURNING)
		end_rows(scan->call);
	scan->phase = new_arguments ? NEEDS_ARGUMENTS : NEEDS_CALL;
	if (scan->store != NULL)
		tuplestore_clear(scan->store);
	else if (!new_arguments)
	{
		/* scan_repeats missed this rescan.  Call again, and keep the rows. */
		keep_rows(scan, false);
	}
}

static void
end_scan(CustomScanState *node)
{
	CallScan *scan = (CallScan *) node;

	if (scan->store != NULL)
		tuplestore_end(scan->store);
}

static void
explain_scan(CustomScanState *node, List *ancestors, struct ExplainState *es)
{
	explain_call(node, ((CallScan *) node)->call, ancestors, es);
}

static const CustomExecMethods exec_methods = {.CustomName = "grsp",
											   .BeginCustomScan = begin_scan,
											   .ExecCustomScan = exec_scan,
											   .EndCustomScan = end_scan,
											   .ReScanCustomScan = rescan,
											   .ExplainCustomScan =
												   explain_scan};

Node *
create_scan_state(CustomScan *plan)
{
	CallScan *scan = palloc0(sizeof(CallScan));

	NodeSetTag(scan, T_CustomScanState);
	scan->node.methods = &exec_methods;
	return (Node *) scan;
}
