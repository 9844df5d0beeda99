/*
 * key_scan.c
 *	  The edges that a table's rows have by an index's definition.
 */
#include "postgres.h"

#include "access/tableam.h"
#include "catalog/index.h"
#include "executor/executor.h"
#include "miscadmin.h"

#include "pg/call/key_scan.h"

void
key_scan_init(KeyScan *reader, Relation index)
{
	key_init(&reader->key, index);
	reader->info = BuildIndexInfo(index);
	reader->estate = CreateExecutorState();
	reader->predicate =
		ExecPrepareQual(reader->info->ii_Predicate, reader->estate);
}

void
key_scan_row(KeyScan *reader, TupleTableSlot *row, EntryVisitor visit,
			 void *arg)
{
	ExprContext *context = GetPerTupleExprContext(reader->estate);
	MemoryContext old = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
	Datum values[INDEX_MAX_KEYS];
	bool nulls[INDEX_MAX_KEYS];

	context->ecxt_scantuple = row;
	if (ExecQual(reader->predicate, context))
	{
		FormIndexDatum(reader->info, row, reader->estate, values, nulls);
		key_to_entries(&reader->key, &row->tts_tid, values, nulls, true, visit,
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
key_scan_table(KeyScan *reader, const OpenIndex *open, Arena *arena)
{
	EdgeList *list =
		edges_create(&arena->host, DIRECTION_OUT, key_has_strings(&reader->key),
					 false, reader->key.noise);
	TableScanDesc scan = table_beginscan(open->table, open->snapshot, 0, NULL);
	TupleTableSlot *row = table_slot_create(open->table, NULL);
	Graph *graph;

	while (table_scan_getnextslot(scan, ForwardScanDirection, row))
	{
		CHECK_FOR_INTERRUPTS();
		key_scan_row(reader, row, add_entry, list);
	}
	ExecDropSingleTupleTableSlot(row);
	table_endscan(scan);

	graph = graph_build(list);
	graph->places += reader->key.shift;
	return graph;
}
