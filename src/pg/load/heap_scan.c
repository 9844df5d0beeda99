/*
 * heap_scan.c
 *	  Running a plan that only scans tables, a page at a time.
 *
 * Passing rows up a plan one by one is most of the cost of such a scan, and is
 * the only step that this file bypasses.  The plan comes from the planner, so
 * it includes views and row security.  The executor starts and ends the plan,
 * checking privileges and calling its hooks.  The heap's own scan visits the
 * pages: it prunes them, decides visibility, and takes predicate locks.
 */
#include "postgres.h"

#include "access/heapam.h"
#include "access/table.h"
#include "access/tableam.h"
#include "executor/executor.h"
#include "executor/instrument.h"
#include "miscadmin.h"
#include "parser/parsetree.h"
#include "pgstat.h"
#include "storage/bufmgr.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "pg/load/heap_scan.h"

typedef struct PageScanState
{
	const Layout *layout;
	RowReceiver *receiver;
	ScanState *node; /* the SeqScan being run */
	Columns columns; /* roles of the columns of the table being scanned */
	Buffer previous; /* the buffer of the previous page */
	Batch batch;
} PageScanState;

/*
 * Maps the roles to columns of the scanned table.  Returns false if two roles
 * share a column.  The target list must consist of Vars.
 */
static bool
find_stored_columns(const Plan *scan, const Layout *layout, Columns *columns)
{
	for (int role = 0; role < ROLE_COUNT; role++)
		columns->of[role] = NO_COLUMN;

	for (int role = 0; role < ROLE_COUNT; role++)
	{
		int output = layout->fields[role].column;
		int column;

		if (output == NO_COLUMN)
			continue;
		column =
			castNode(Var,
					 list_nth_node(TargetEntry, scan->targetlist, output)->expr)
				->varattno -
			1;
		if (has_role(*columns, column))
			return false;
		columns->of[role] = column;
	}
	return true;
}

/* Is the plan an unfiltered SeqScan of a heap, that returns plain columns? */
static bool
is_bare_scan(const Plan *plan, List *rtable, const Layout *layout)
{
	Columns columns;
	Relation table;
	ListCell *cell;
	bool heap;

	if (!IsA(plan, SeqScan) || plan->qual != NIL)
		return false;

	/* Even an expression that has no role may raise an error. */
	foreach(cell, plan->targetlist)
	{
		Expr *value = lfirst_node(TargetEntry, cell)->expr;

		if (!IsA(value, Var) || ((Var *) value)->varattno <= 0)
			return false;
	}

	table =
		table_open(rt_fetch(((Scan *) plan)->scanrelid, rtable)->relid, NoLock);
	heap = table->rd_tableam == GetHeapamTableAmRoutine();
	table_close(table, NoLock);
	return heap && find_stored_columns(plan, layout, &columns);
}

/*
 * Is the plan a bare scan, or an Append of bare scans, as for partitions or
 * UNION ALL?
 */
static bool
only_scans(const Plan *plan, List *rtable, const Layout *layout)
{
	ListCell *cell;

	if (!IsA(plan, Append))
		return is_bare_scan(plan, rtable, layout);
	foreach(cell, ((Append *) plan)->appendplans)
		if (!is_bare_scan(lfirst(cell), rtable, layout))
			return false;
	return true;
}

/* Sends one tuple in a slot, as the scan node itself would return it. */
static void
send_slot(PageScanState *state, HeapScanDesc scan, OffsetNumber offset)
{
	Page page = BufferGetPage(scan->rs_cbuf);
	ItemId item = PageGetItemId(page, offset);
	PlanState *node = &state->node->ps;
	TupleTableSlot *slot = state->node->ss_ScanTupleSlot;
	HeapTuple tuple = &scan->rs_ctup;
	DestReceiver *slots = &state->receiver->slots;

	tuple->t_data = (HeapTupleHeader) PageGetItem(page, item);
	tuple->t_len = ItemIdGetLength(item);
	ItemPointerSetOffsetNumber(&tuple->t_self, offset);
	ExecStoreBufferHeapTuple(tuple, slot, scan->rs_cbuf);
	if (node->ps_ProjInfo != NULL)
	{
		node->ps_ExprContext->ecxt_scantuple = slot;
		slot = ExecProject(node->ps_ProjInfo);
	}
	slots->receiveSlot(slot, slots);
}

/*
 * Chooses what to prefetch while the current page is read.  Pages that were
 * read in together tend to lie in consecutive buffers.  The next buffer needs
 * no pin, since a prefetch reads no value.  Pages of wide rows are not
 * prefetched, because the load reads few of their cache lines.
 */
static void
guess_next_page(PageScanState *state, HeapScanDesc scan)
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
 * Sends the visible tuples of the current page; the scan's pin keeps them in
 * place.  A tuple that batch_deform stops at is sent in a slot.
 */
static void
send_page(PageScanState *state, HeapScanDesc scan)
{
	TupleDesc desc = RelationGetDescr(scan->rs_base.rs_rd);
	Page page = BufferGetPage(scan->rs_cbuf);
	HeapTupleHeader tuples[MaxHeapTuplesPerPage];
	Batch *batch = &state->batch;
	int count = (int) scan->rs_ntuples;

	for (int i = 0; i < count; i++)
		tuples[i] = (HeapTupleHeader) PageGetItem(
			page, PageGetItemId(page, scan->rs_vistuples[i]));

	for (int done = 0; done < count;)
	{
		batch_deform(batch, desc, state->columns, tuples + done, count - done);
		if (batch->count > 0)
			state->receiver->receive_batch(batch, state->receiver);
		done += batch->count;
		if (done < count)
			send_slot(state, scan, scan->rs_vistuples[done++]);
	}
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
 * Sends all rows of one SeqScan.  Each fetch from the scan moves it to a new
 * page, whose rows are then sent together.
 */
static void
read_table(PageScanState *state, ScanState *node)
{
	EState *estate = node->ps.state;
	uint64 before = estate->es_processed;
	TableScanDesc scan =
		table_beginscan(node->ss_currentRelation, estate->es_snapshot, 0, NULL);

	/* ExecutorEnd ends the scan, through the node. */
	node->ss_currentScanDesc = scan;
	state->node = node;
	find_stored_columns(node->ps.plan, state->layout, &state->columns);
	start_measuring(node->ps.instrument);
	while (table_scan_getnextslot(scan, ForwardScanDirection,
								  node->ss_ScanTupleSlot))
	{
		CHECK_FOR_INTERRUPTS();
		guess_next_page(state, (HeapScanDesc) scan);
		send_page(state, (HeapScanDesc) scan);
		batch_prefetch(&state->batch);
		skip_page((HeapScanDesc) scan);
		estate->es_processed += ((HeapScanDesc) scan)->rs_ntuples;
	}
	stop_measuring(node->ps.instrument, estate->es_processed - before);
}

static void
read_children(PageScanState *state, AppendState *append)
{
	start_measuring(append->ps.instrument);
	for (int i = 0; i < append->as_nplans; i++)
		read_table(state, (ScanState *) append->appendplans[i]);
	stop_measuring(append->ps.instrument, append->ps.state->es_processed);
}

/* Gives errors the same context line as SPI, which runs every other plan. */
static void
scan_error_callback(void *sql)
{
	errcontext("SQL statement \"%s\"", (const char *) sql);
}

bool
try_heap_scan(PlannedStmt *plan, const char *sql, const Layout *layout,
			  RowReceiver *receiver)
{
	ErrorContextCallback callback = {error_context_stack, scan_error_callback,
									 unconstify(char *, sql)};
	PageScanState *state;
	QueryDesc *query;

	/* A heap scan fills rs_vistuples only under an MVCC snapshot. */
	if (!IsMVCCSnapshot(GetActiveSnapshot()) || plan->subplans != NIL ||
		!only_scans(plan->planTree, plan->rtable, layout))
		return false;

	state = palloc(sizeof(PageScanState));
	state->layout = layout;
	state->receiver = receiver;
	state->previous = InvalidBuffer;

	error_context_stack = &callback;
	query = CreateQueryDesc(plan, sql, GetActiveSnapshot(), InvalidSnapshot,
							&receiver->slots, NULL, NULL, 0);
	ExecutorStart(query, 0);
	start_measuring(query->totaltime);
	if (IsA(query->planstate, AppendState))
		read_children(state, (AppendState *) query->planstate);
	else
		read_table(state, (ScanState *) query->planstate);
	stop_measuring(query->totaltime, query->estate->es_processed);
#if PG_VERSION_NUM >= 160000
	query->estate->es_total_processed = query->estate->es_processed;
#endif
	ExecutorFinish(query);
	ExecutorEnd(query);
	FreeQueryDesc(query);
	error_context_stack = callback.previous;

	pfree(state);
	return true;
}
