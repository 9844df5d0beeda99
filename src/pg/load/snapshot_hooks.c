/*
 * snapshot_hooks.c
 *	  Showing snapshot.c what neither a query's plan nor the catalog shows.
 *
 * A function of the edges locks its own tables only when it runs.  And TRUNCATE
 * empties a file in place if the same subtransaction has created it.
 */
#include "postgres.h"

#include "access/xact.h"
#include "catalog/objectaccess.h"
#include "executor/executor.h"
#include "utils/memutils.h"

#include "pg/load/query.h"

typedef struct Truncation
{
	Oid table;
	CommandId command;
	SubTransactionId subtransaction;
} Truncation;

QueryWatch *query_watch = NULL;

static ExecutorStart_hook_type next_executor_start_hook = NULL;
static object_access_hook_type next_object_access_hook = NULL;

static List *truncations = NIL; /* of this transaction, in its memory */

static void
check_query(QueryDesc *query, int flags)
{
	List *unchecked =
		query_watch == NULL || query->snapshot != query_watch->snapshot
			? NIL
			: list_difference_oid(query->plannedstmt->relationOids,
								  query_watch->relations);

	if (unchecked != NIL)
	{
		MemoryContext old = MemoryContextSwitchTo(query_watch->context);
		List *relations = list_union_oid(query_watch->relations, unchecked);

		MemoryContextSwitchTo(old);
		require_visible_rows(relations, NIL);
		query_watch->relations = relations;
	}
	if (next_executor_start_hook != NULL)
		next_executor_start_hook(query, flags);
	else
		standard_ExecutorStart(query, flags);
}

static void
note_truncation(ObjectAccessType access, Oid class, Oid object, int column,
				void *arg)
{
	if (next_object_access_hook != NULL)
		next_object_access_hook(access, class, object, column, arg);
	if (access == OAT_TRUNCATE)
	{
		MemoryContext old = MemoryContextSwitchTo(TopTransactionContext);
		Truncation *truncation = palloc(sizeof(Truncation));

		/* Using the command id makes the next command get another. */
		*truncation = (Truncation){object, GetCurrentCommandId(true),
								   GetCurrentSubTransactionId()};
		truncations = lappend(truncations, truncation);
		MemoryContextSwitchTo(old);
	}
}

/* Every event but those before the end of a transaction frees its memory. */
static void
forget_truncations(XactEvent event, void *arg)
{
	if (event != XACT_EVENT_PRE_COMMIT && event != XACT_EVENT_PRE_PREPARE)
		truncations = NIL;
}

/* Subtransactions with higher ids are children of the one that is aborted. */
static void
undo_truncations(SubXactEvent event, SubTransactionId aborted,
				 SubTransactionId parent, void *arg)
{
	while (event == SUBXACT_EVENT_ABORT_SUB && truncations != NIL &&
		   ((Truncation *) llast(truncations))->subtransaction >= aborted)
		truncations = list_delete_last(truncations);
}

bool
truncated_since(Oid table, Snapshot snapshot)
{
	for (int i = list_length(truncations) - 1; i >= 0; i--)
	{
		const Truncation *truncation = list_nth(truncations, i);

		if (truncation->command < snapshot->curcid)
			break;
		if (truncation->table == table)
			return true;
	}
	return false;
}

void
install_snapshot_hooks(void)
{
	next_executor_start_hook = ExecutorStart_hook;
	ExecutorStart_hook = check_query;
	next_object_access_hook = object_access_hook;
	object_access_hook = note_truncation;
	RegisterXactCallback(forget_truncations, NULL);
	RegisterSubXactCallback(undo_truncations, NULL);
}
