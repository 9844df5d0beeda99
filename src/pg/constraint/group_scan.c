/*
 * group_scan.c
 *	  Reading one group of a view, or all of its groups in one pass.
 *
 * A query returns the groups' rows in any order, and a type with a hash need
 * have no order to sort by.  So the pass keeps each group's rows in a list, and
 * afterwards feeds one list at a time to the loader.  Each group thus gets the
 * graph, and the arithmetic, that it would get alone.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "utils/datum.h"
#include "utils/memutils.h"

#include "pg/constraint/constraint.h"

/* A check reads no edge id, which is the last role. */
#define STORED_ROLES ROLE_EDGE_ID

typedef struct GroupRow
{
	struct GroupRow *next; /* in the same group */
	Datum values[STORED_ROLES];
	bool nulls[STORED_ROLES];
} GroupRow;

typedef struct GroupScan
{
	DestReceiver receiver; /* must be first */
	const Layout *layout;
	groups_hash *groups;
	MemoryContext scratch; /* for one row */

	/* The rows and their values are cut from blocks of this arena. */
	Arena arena;
	char *unused;
	Size room;
} GroupScan;

/* The value becomes a constant in the parse tree, and never text. */
void
restrict_to_group(EdgeQuery *query, const Grouping *grouping,
				  NullableDatum value)
{
	const TypeCacheEntry *type = grouping->type;
	Oid collation = grouping->attribute.attcollation;
	TargetEntry *last = llast(query->query->targetList);
	Expr *column = copyObject(last->expr);
	Expr *condition;

	if (value.isnull)
	{
		NullTest *test = makeNode(NullTest);

		test->arg = column;
		test->nulltesttype = IS_NULL;
		test->location = -1;
		condition = (Expr *) test;
	}
	else
		condition = make_opclause(
			type->eq_opr, BOOLOID, false, column,
			(Expr *) makeConst(type->type_id, -1, collation, type->typlen,
							   value.value, false, type->typbyval),
			InvalidOid, collation);
	Assert(query->query->jointree->quals == NULL);
	query->query->jointree->quals = (Node *) condition;
}

static void *
allocate(GroupScan *scan, Size size)
{
	size = MAXALIGN(size);
	if (size > scan->room)
	{
		scan->room = size + BLCKSZ + scan->arena.used / 4;
		scan->unused = host_alloc(&scan->arena.host, scan->room, 1);
	}
	scan->room -= size;
	scan->unused += size;
	return scan->unused - size;
}

/* Copies a value that is passed by reference. */
static Datum
keep_value(GroupScan *scan, Datum value, int length)
{
	Size size;

	if (length == -1)
		value = PointerGetDatum(PG_DETOAST_DATUM_PACKED(value));
	size = datumGetSize(value, false, length);
	return PointerGetDatum(
		memcpy(allocate(scan, size), DatumGetPointer(value), size));
}

/* The DestReceiver's callback, which adds a row to its group's list. */
static bool
keep_row(TupleTableSlot *slot, DestReceiver *receiver)
{
	GroupScan *scan = (GroupScan *) receiver;
	const Layout *layout = scan->layout;
	int last = layout->desc->natts - 1;
	GroupRow *row = allocate(scan, sizeof(GroupRow));
	MemoryContext old;
	EdgeGroup *group;

	slot_getallattrs(slot);
	old = MemoryContextSwitchTo(scan->scratch);
	for (int role = 0; role < STORED_ROLES; role++)
	{
		int column = layout->fields[role].column;
		Form_pg_attribute type;

		if (column == NO_COLUMN)
			continue;
		type = TupleDescAttr(layout->desc, column);
		row->nulls[role] = slot->tts_isnull[column];
		row->values[role] =
			type->attbyval || row->nulls[role]
				? slot->tts_values[column]
				: keep_value(scan, slot->tts_values[column], type->attlen);
	}
	group = find_group(scan->groups, (NullableDatum){slot->tts_values[last],
													 slot->tts_isnull[last]});
	row->next = group->rows;
	group->rows = row;
	scan->arena.budget->rows++;
	MemoryContextSwitchTo(old);
	MemoryContextReset(scan->scratch);
	return true;
}

/* Builds the graph of a list of rows, which it passes through "batch". */
static Graph *
load_rows(const GroupRow *row, const Layout *layout, Batch *batch, Arena *arena)
{
	Loader loader = loader_begin(layout, DIRECTION_OUT, arena);

	while (row != NULL)
	{
		CHECK_FOR_INTERRUPTS();
		for (batch->count = 0; row != NULL && batch->count < BATCH_ROWS;
			 batch->count++, row = row->next)
			for (int role = 0; role < STORED_ROLES; role++)
				if (batch->roles[role] != NULL)
				{
					batch->roles[role]->values[batch->count] =
						row->values[role];
					batch->roles[role]->nulls[batch->count] = row->nulls[role];
				}
		loader_add_batch(&loader, batch);
	}
	return loader_finish(&loader);
}

void
scan_groups(const EdgeQuery *query, const Grouping *grouping, Arena *arena,
			GroupVisitor visit, void *arg)
{
	const Layout *layout = &query->layout;
	GroupScan scan = {.receiver = {keep_row, None_Receiver->rStartup,
								   None_Receiver->rShutdown,
								   None_Receiver->rDestroy, DestTuplestore},
					  .layout = layout,
					  .groups = groups_create(CurrentMemoryContext, 0,
											  unconstify(Grouping *, grouping)),
					  .scratch = AllocSetContextCreate(CurrentMemoryContext,
													   "grsp row",
													   ALLOCSET_DEFAULT_SIZES)};
	Batch batch = {0};
	groups_iterator iterator;
	EdgeGroup *group;

	arena_create(&scan.arena, CurrentMemoryContext, "grsp groups",
				 arena->budget);
	arena->budget->loading = true;
	execute_edges(query, &scan.receiver, NULL);

	for (int role = 0; role < STORED_ROLES; role++)
		if (layout->fields[role].column != NO_COLUMN)
			batch.roles[role] = palloc(sizeof(Vector));
	groups_start_iterate(scan.groups, &iterator);
	while ((group = groups_iterate(scan.groups, &iterator)) != NULL)
	{
		arena_reset(arena);
		if (!visit(group, load_rows(group->rows, layout, &batch, arena), arg))
			break;
	}
	arena_reset(&scan.arena);
}
