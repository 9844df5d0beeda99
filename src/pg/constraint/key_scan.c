/*
 * key_scan.c
 *	  Computing a grsp index's entries from table rows.
 */
#include "postgres.h"

#include "access/tableam.h"
#include "catalog/index.h"
#include "executor/executor.h"
#include "miscadmin.h"

#include "pg/constraint/key_scan.h"

void
key_scan_init(KeyScan *scan, Relation index)
{
	key_init(&scan->key, index);
	scan->info = BuildIndexInfo(index);
	scan->estate = CreateExecutorState();
	scan->predicate = ExecPrepareQual(scan->info->ii_Predicate, scan->estate);
}

void
key_scan_row(KeyScan *scan, TupleTableSlot *row, EntryVisitor visit, void *arg)
{
	ExprContext *context = GetPerTupleExprContext(scan->estate);
	MemoryContext old = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
	Datum values[INDEX_MAX_KEYS];
	bool nulls[INDEX_MAX_KEYS];

	context->ecxt_scantuple = row;
	if (ExecQual(scan->predicate, context))
	{
		FormIndexDatum(scan->info, row, scan->estate, values, nulls);
		key_to_entries(&scan->key, &row->tts_tid, values, nulls, true, visit,
					   arg);
	}
	MemoryContextSwitchTo(old);
	ResetExprContext(context);
}

static void
add_entry(const Entry *entry, void *arg)
{
	EdgeList *list = arg;

	if (entry_is_edge(entry) && !entry_to_list(entry, list))
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("graph cannot have more than %u edges", list->limit));
}

Graph *
key_scan_table(KeyScan *scan, const OpenIndex *open, Arena *arena)
{
	EdgeList *list =
		edges_create(&arena->host, DIRECTION_OUT, key_has_strings(&scan->key),
					 false, scan->key.noise);
	TableScanDesc table_scan =
		table_beginscan(open->table, open->snapshot, 0, NULL);
	TupleTableSlot *row = table_slot_create(open->table, NULL);
	Graph *graph;

	while (table_scan_getnextslot(table_scan, ForwardScanDirection, row))
	{
		CHECK_FOR_INTERRUPTS();
		key_scan_row(scan, row, add_entry, list);
	}
	ExecDropSingleTupleTableSlot(row);
	table_endscan(table_scan);

	graph = graph_build(list);
	graph->places += scan->key.shift;
	return graph;
}
