/*
 * key_scan.c
 *	  Computing a grsp index's entries from table rows.
 */
#include "postgres.h"

#include "access/tableam.h"
#include "catalog/index.h"
#include "executor/executor.h"
#include "miscadmin.h"
#include "utils/snapmgr.h"

#include "pg/constraint/as_owner.h"

/* The arguments of a callback for read_as_owner. */
typedef struct KeyRead
{
	KeyScan *scan;

	/* For read_row. */
	TupleTableSlot *row;
	EntryVisitor visit;
	void *arg;

	/* For read_table, which sets "list". */
	Relation table;
	Arena *arena;
	EdgeList *list;
} KeyRead;

void
key_scan_init(KeyScan *scan, Relation table, Relation index)
{
	IndexInfo *info = scan->info = BuildIndexInfo(index);

	/* The relcache's forms have functions inlined under the writer's names. */
	info->ii_Expressions = trusted_expressions(index);
	info->ii_Predicate = trusted_predicate(index);
	scan->survey = survey_expressions(
		table, list_concat_copy(info->ii_Expressions, info->ii_Predicate));
	scan->survey.readable = may_read_all(table, index);
	scan->estate = CreateExecutorState();
	key_init(&scan->key, index);
}

static void
read_row(void *arg)
{
	const KeyRead *read = arg;
	KeyScan *scan = read->scan;
	ExprContext *context = GetPerTupleExprContext(scan->estate);
	MemoryContext old = MemoryContextSwitchTo(context->ecxt_per_tuple_memory);
	Datum values[INDEX_MAX_KEYS];
	bool nulls[INDEX_MAX_KEYS];

	if (scan->predicate == NULL)
		scan->predicate =
			ExecPrepareQual(scan->info->ii_Predicate, scan->estate);
	context->ecxt_scantuple = read->row;
	if (ExecQual(scan->predicate, context))
	{
		FormIndexDatum(scan->info, read->row, scan->estate, values, nulls);
		key_to_entries(&scan->key, &read->row->tts_tid, values, nulls, true,
					   read->visit, read->arg);
	}
	MemoryContextSwitchTo(old);
	ResetExprContext(context);
}

/*
 * A deferred trigger may run as another user than wrote the row.  Without user
 * code, the key gives what it gave then, and so needs no owner.
 */
void
key_scan_row(KeyScan *scan, const TriggerData *data, TupleTableSlot *row,
			 EntryVisitor visit, void *arg)
{
	KeyRead read = {.scan = scan, .row = row, .visit = visit, .arg = arg};

	if (scan->survey.runs_user_code)
		read_as_owner(&scan->survey, data, read_row, &read);
	else
		read_row(&read);
}

static void
add_entry(const Entry *entry, void *arg)
{
	EdgeList *list = arg;

	if (entry_is_edge(entry) && !entry_to_list(entry, list))
		ereport(ERROR, errcode(ERRCODE_PROGRAM_LIMIT_EXCEEDED),
				errmsg("graph cannot have more than %u edges", list->limit));
}

static void
read_table(void *arg)
{
	KeyRead *read = arg;
	const Key *key = &read->scan->key;
	TableScanDesc scan =
		table_beginscan(read->table, GetActiveSnapshot(), 0, NULL);

	arena_reset(read->arena);
	read->list = edges_create(&read->arena->host, DIRECTION_OUT,
							  key_has_strings(key), false, key->noise);
	read->row = table_slot_create(read->table, NULL);
	read->visit = add_entry;
	read->arg = read->list;
	while (table_scan_getnextslot(scan, ForwardScanDirection, read->row))
	{
		CHECK_FOR_INTERRUPTS();
		read_row(read);
	}
	ExecDropSingleTupleTableSlot(read->row);
	table_endscan(scan);
}

Graph *
key_scan_table(KeyScan *scan, const TriggerData *data, Arena *arena)
{
	KeyRead read = {.scan = scan, .table = data->tg_relation, .arena = arena};
	Graph *graph;

	read_as_owner(&scan->survey, data, read_table, &read);
	graph = graph_build(read.list);
	graph->places += scan->key.shift;
	return graph;
}
