/*
 * view_trigger.c
 *	  Checking a view once for a statement, though the trigger fires for each
 *	  row.
 *
 * A check covers every command that had finished writing when it was made.
 * Later writes, as by other triggers, do not matter: they have events of their
 * own.  But a command is not finished just because it is earlier than the
 * check, which may come from a function that the command calls.  Two kinds of
 * command are known to be finished:
 *
 * - The earlier ones that have events in the batch being fired.  This spares
 *	 the other rows of a statement, and the other statements of a deferred
 *	 check.  The server gives each trigger new state for each batch.
 *
 * - The one whose event caused the check.  This spares that statement's other
 *	 partitions and tables, whose triggers share no state.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "access/xact.h"
#include "utils/memutils.h"

#include "pg/constraint/view_check.h"
#include "pg/constraint/view_trigger.h"

/* The latest check of one view. */
typedef struct LastCheck
{
	Oid relation;
	CommandId cause;
	SubTransactionId subtransaction; /* whose rollback would void the check */
} LastCheck;

static LastCheck *
last_check_of(Oid relation)
{
	static List *checks; /* in TopTransactionContext */
	static FullTransactionId transaction;
	MemoryContext old;
	LastCheck *last;
	ListCell *cell;

	if (!FullTransactionIdEquals(transaction, GetTopFullTransactionId()))
		checks = NIL;
	transaction = GetTopFullTransactionId();
	foreach(cell, checks)
		if (((LastCheck *) lfirst(cell))->relation == relation)
			return lfirst(cell);

	old = MemoryContextSwitchTo(TopTransactionContext);
	last = palloc(sizeof(LastCheck));
	*last = (LastCheck){relation, InvalidCommandId, InvalidSubTransactionId};
	checks = lappend(checks, last);
	MemoryContextSwitchTo(old);
	return last;
}

/*
 * Returns the command that made the event's change.  That is InvalidCommandId
 * where no heap tuple records it, as after TRUNCATE or COPY FREEZE.
 */
static CommandId
command_of(const TriggerData *data)
{
	bool updated = TRIGGER_FIRED_BY_UPDATE(data->tg_event);
	HeapTupleHeader row;

	if (!TRIGGER_FIRED_FOR_ROW(data->tg_event) ||
		!TTS_IS_BUFFERTUPLE(data->tg_trigslot))
		return InvalidCommandId;

	row = (updated ? data->tg_newtuple : data->tg_trigtuple)->t_data;
	if (TRIGGER_FIRED_BY_DELETE(data->tg_event))
		return HeapTupleHeaderGetCmax(row);
	return HeapTupleHeaderXminFrozen(row) ? InvalidCommandId
										  : HeapTupleHeaderGetCmin(row);
}

/* An unknown command has been seen if none has written since the check. */
static bool
is_before(CommandId command, CommandId horizon)
{
	if (command != InvalidCommandId)
		return command < horizon;
	CommandCounterIncrement();
	return horizon > FirstCommandId && horizon == GetCurrentCommandId(false);
}

void
fire_view_trigger(ViewTrigger *trigger, const TriggerData *data)
{
	CommandId command = command_of(data);
	CommandId horizon;
	LastCheck *last;

	if (is_before(command, trigger->horizon))
		return;
	last = last_check_of(trigger->relation);
	if (command != InvalidCommandId && command == last->cause &&
		last->subtransaction == GetCurrentSubTransactionId())
		return;

	/* Take the horizon first, as a function in the view might write. */
	CommandCounterIncrement();
	horizon = GetCurrentCommandId(false);
	check_view(data, trigger->relation);
	trigger->horizon = horizon;
	last->cause = command;
	last->subtransaction = GetCurrentSubTransactionId();
}
