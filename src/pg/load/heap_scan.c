/*
 * heap_scan.c
 *	  Running a plan that only scans tables, a page at a time.
 *
 * Deforming rows and passing them up a plan one by one is most of the cost of
 * such a scan, and is all that this file bypasses.  The plan comes from the
 * planner, so it includes views and row security.  The executor starts and ends
 * the plan, checking privileges and calling its hooks.  The heap's own scan
 * visits the pages: it prunes them, decides visibility, and takes predicate
 * locks.
 *
 * A scan's conditions and expressions are evaluated by the executor, row after
 * row, and each row is added to the graph before the next is evaluated.  So
 * security conditions, side effects and errors come in the executor's order.
 */
#include "postgres.h"

#include "access/heapam.h"
#include "access/table.h"
#include "access/tableam.h"
#include "executor/executor.h"
#include "executor/instrument.h"
#include "miscadmin.h"
#include "optimizer/optimizer.h"
#include "parser/parsetree.h"
#include "pgstat.h"
#include "storage/bufmgr.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "pg/load/load.h"

/* An output column that is not a plain column of the table. */
typedef struct Computed
{
	ExprState *expression;
	Vector result;
} Computed;

/* The state of one SeqScan. */
typedef struct PageScan
{
	ScanState *node;
	Loader *loader;
	Batch batch;
	Buffer previous; /* the buffer of the previous page */

	List *computed;		  /* of Computed, in the order of the target list */
	List *inputs;		  /* the columns that those and the conditions read */
	TupleTableSlot *slot; /* holds one row's inputs */
} PageScan;

/* Is the plan a SeqScan of a heap, that reads no system column or whole row? */
static bool
is_heap_scan(const Plan *plan, List *rtable)
{
	Relation table;
	ListCell *cell;
	bool heap;

	if (!IsA(plan, SeqScan))
		return false;
	foreach(cell, pull_var_clause(
					  (Node *) list_make2(plan->targetlist, plan->qual), 0))
		if (lfirst_node(Var, cell)->varattno <= 0)
			return false;

	table =
		table_open(rt_fetch(((Scan *) plan)->scanrelid, rtable)->relid, NoLock);
	heap = table->rd_tableam == GetHeapamTableAmRoutine();
	table_close(table, NoLock);
	return heap;
}

/*
 * Is the plan such a scan, or an Append of such scans, as for partitions or
 * UNION ALL?  A scan may have subqueries, unless they need parallel mode.  An
 * Append may not, since it could prune partitions by their results.
 */
static bool
only_scans(const PlannedStmt *statement)
{
	const Plan *plan = statement->planTree;
	List *rtable = statement->rtable;
	ListCell *cell;

	if (!IsA(plan, Append))
		return !statement->parallelModeNeeded && is_heap_scan(plan, rtable);
	if (statement->subplans != NIL)
		return false;
	foreach(cell, ((Append *) plan)->appendplans)
		if (!is_heap_scan(lfirst(cell), rtable))
			return false;
	return true;
}

/* Has the columns that an expression reads deformed, and put in the slot. */
static void
add_inputs(PageScan *state, Node *expression)
{
	ListCell *cell;

	foreach(cell, pull_var_clause(expression, 0))
	{
		int column = lfirst_node(Var, cell)->varattno - 1;

		batch_column(&state->batch, column);
		state->inputs = list_append_unique_int(state->inputs, column);
	}
}

/*
 * Gives each role the vector of its output column.  An expression that has no
 * role is computed too, since it may raise an error or have a side effect.
 */
static void
add_outputs(PageScan *state, List *targetlist)
{
	ListCell *cell;

	foreach(cell, targetlist)
	{
		Expr *value = lfirst_node(TargetEntry, cell)->expr;
		int role =
			layout_role(&state->loader->layout, foreach_current_index(cell));
		Computed *computed;

		if (IsA(value, Var))
		{
			if (role != NO_ROLE)
				state->batch.roles[role] =
					batch_column(&state->batch, ((Var *) value)->varattno - 1);
			continue;
		}
		computed = palloc(sizeof(Computed));
		computed->expression = ExecInitExpr(value, &state->node->ps);
		state->computed = lappend(state->computed, computed);
		add_inputs(state, (Node *) value);
		if (role != NO_ROLE)
			state->batch.roles[role] = &computed->result;
	}
}

/*
 * Evaluates the conditions and expressions for each row of the batch, and adds
 * the rows that pass.  Returns their number.
 */
static int
evaluate_rows(PageScan *state)
{
	PlanState *node = &state->node->ps;
	ExprContext *econtext = node->ps_ExprContext;
	MemoryContext row_context = econtext->ecxt_per_tuple_memory;
	MemoryContext old = MemoryContextSwitchTo(row_context);
	TupleTableSlot *slot = state->slot;
	Batch *batch = &state->batch;
	int passed = 0;

	econtext->ecxt_scantuple = slot;
	for (int row = 0; row < batch->count; row++)
	{
		ListCell *cell;

		CHECK_FOR_INTERRUPTS();
		MemoryContextReset(row_context);
		foreach(cell, state->inputs)
		{
			int column = lfirst_int(cell);

			slot->tts_values[column] = batch->columns[column]->values[row];
			slot->tts_isnull[column] = batch->columns[column]->nulls[row];
		}
		if (!ExecQual(node->qual, econtext))
			continue;
		foreach(cell, state->computed)
		{
			Computed *computed = lfirst(cell);

			computed->result.values[row] = ExecEvalExpr(
				computed->expression, econtext, &computed->result.nulls[row]);
		}
		loader_add_row(state->loader, batch, row);
		passed++;
	}
	MemoryContextSwitchTo(old);
	InstrCountFiltered1(node, batch->count - passed);
	return passed;
}

/*
 * Chooses what to prefetch while the current page is read.  Pages that were
 * read in together tend to lie in consecutive buffers.  The next buffer needs
 * no pin, since a prefetch reads no value.  Pages of wide rows are not
 * prefetched, because the load reads few of their cache lines.
 */
static void
guess_next_page(PageScan *state, HeapScanDesc scan)
{
	Buffer buffer = scan->rs_cbuf;
	Batch *batch = &state->batch;

	batch->ahead = batch->ahead_end = BufferGetPage(buffer) + BLCKSZ;
	if (buffer == state->previous + 1 && buffer > 0 && buffer < NBuffers &&
		scan->rs_ntuples >= BLCKSZ / (2 * CACHE_LINE_BYTES))
		batch->ahead_end += BLCKSZ;
	state->previous = buffer;
}

/*
 * Loads the visible tuples of the current page, which the scan's pin keeps in
 * place.  Returns the number of rows that the SeqScan would have returned.
 */
static int
read_page(PageScan *state, HeapScanDesc scan)
{
	Page page = BufferGetPage(scan->rs_cbuf);
	HeapTupleHeader tuples[BATCH_ROWS];
	int count = (int) scan->rs_ntuples;

	for (int i = 0; i < count; i++)
		tuples[i] = (HeapTupleHeader) PageGetItem(
			page, PageGetItemId(page, scan->rs_vistuples[i]));
	batch_deform(&state->batch, tuples, count);

	if (state->node->ps.qual != NULL || state->computed != NIL)
		return evaluate_rows(state);
	loader_add_batch(state->loader, &state->batch);
	return count;
}

/* Advances the scan, and its statistics, past the rest of the current page. */
static void
skip_page(HeapScanDesc scan)
{
	Relation table = scan->rs_base.rs_rd;

	scan->rs_cindex = scan->rs_ntuples - 1;
	if (table->pgstat_info != NULL)
#if PG_VERSION_NUM >= 160000
		table->pgstat_info->counts.tuples_returned += scan->rs_cindex;
#else
		table->pgstat_info->t_counts.t_tuples_returned += scan->rs_cindex;
#endif
}

/* These keep up the instrumentation that auto_explain or the like asks for. */
static void
start_measuring(Instrumentation *instrument)
{
	if (instrument != NULL)
		InstrStartNode(instrument);
}

static void
stop_measuring(Instrumentation *instrument, uint64 rows)
{
	if (instrument != NULL)
		InstrStopNode(instrument, (double) rows);
}

/*
 * Loads all rows of one SeqScan.  Each fetch from the scan moves it to a new
 * page, whose rows are then loaded together.
 */
static void
read_table(Loader *loader, ScanState *node)
{
	EState *estate = node->ps.state;
	TupleDesc desc = RelationGetDescr(node->ss_currentRelation);
	PageScan state = {.node = node,
					  .loader = loader,
					  .batch = batch_create(desc),
					  .slot =
						  ExecInitExtraTupleSlot(estate, desc, &TTSOpsVirtual)};
	TableScanDesc scan =
		table_beginscan(node->ss_currentRelation, estate->es_snapshot, 0, NULL);
	uint64 rows = 0;

	/* ExecutorEnd ends the scan, through the node. */
	node->ss_currentScanDesc = scan;
	add_inputs(&state, (Node *) node->ps.plan->qual);
	add_outputs(&state, node->ps.plan->targetlist);
	ExecStoreAllNullTuple(state.slot);

	start_measuring(node->ps.instrument);
	while (table_scan_getnextslot(scan, ForwardScanDirection,
								  node->ss_ScanTupleSlot))
	{
		CHECK_FOR_INTERRUPTS();
		guess_next_page(&state, (HeapScanDesc) scan);
		rows += read_page(&state, (HeapScanDesc) scan);
		batch_prefetch(&state.batch);
		skip_page((HeapScanDesc) scan);
	}
	stop_measuring(node->ps.instrument, rows);
	estate->es_processed += rows;
}

static void
read_children(Loader *loader, AppendState *append)
{
	start_measuring(append->ps.instrument);
	for (int i = 0; i < append->as_nplans; i++)
		read_table(loader, (ScanState *) append->appendplans[i]);
	stop_measuring(append->ps.instrument, append->ps.state->es_processed);
}

/* Gives errors the same context line as SPI, which runs every other plan. */
static void
scan_error_callback(void *sql)
{
	errcontext("SQL statement \"%s\"", (const char *) sql);
}

bool
try_heap_scan(PlannedStmt *plan, const char *sql, Loader *loader)
{
	ErrorContextCallback callback = {error_context_stack, scan_error_callback,
									 unconstify(char *, sql)};
	MemoryContext old;
	QueryDesc *query;

	/* A heap scan fills rs_vistuples only under an MVCC snapshot. */
	if (!IsMVCCSnapshot(GetActiveSnapshot()) || !only_scans(plan))
		return false;

	error_context_stack = &callback;
	query = CreateQueryDesc(plan, sql, GetActiveSnapshot(), InvalidSnapshot,
							None_Receiver, NULL, NULL, 0);
	ExecutorStart(query, 0);
	old = MemoryContextSwitchTo(query->estate->es_query_cxt);
	start_measuring(query->totaltime);
	if (IsA(query->planstate, AppendState))
		read_children(loader, (AppendState *) query->planstate);
	else
		read_table(loader, (ScanState *) query->planstate);
	stop_measuring(query->totaltime, query->estate->es_processed);
	MemoryContextSwitchTo(old);
#if PG_VERSION_NUM >= 160000
	query->estate->es_total_processed = query->estate->es_processed;
#endif
	ExecutorFinish(query);
	ExecutorEnd(query);
	FreeQueryDesc(query);
	error_context_stack = callback.previous;
	return true;
}
