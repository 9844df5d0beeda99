/*
 * view_trigger.c
 *	  Checking a view once for a statement, though the trigger fires for each
 *	  row.
 *
 * A check covers every command that had finished writing when it was made.
 * Later writes, as by other triggers, do not matter: they have events of their
 * own.  But a command with a lower id than the check's may still be running:
 * the check may have been fired from within a function that the command calls.
 * Two kinds of command are known to be finished:
 *
 * - Earlier commands that have events in the batch of AFTER triggers being
 *	 fired.  So a statement's other rows need no check, nor do the other
 *	 statements of a deferred trigger.  ViewTrigger records this, since the
 *	 server gives each trigger a new fn_extra for each batch.
 *
 * - The command whose event caused the check.  So that statement's other
 *	 partitions and tables need no check.  Their triggers share no fn_extra, so
 *	 LastCheck records this.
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
	CommandId cause; /* the command whose event caused the check */
	SubTransactionId subtransaction; /* its rollback would void the check */
} LastCheck;

/* Returns this transaction's record for a view, creating it if need be. */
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

/*
 * Has a check covered this command, given that it covered all commands below
 * "checked_before"?  If the command is unknown, that is sure only if nothing
 * has been written since the check.
 */
static bool
is_checked(CommandId command, CommandId checked_before)
{
	if (command != InvalidCommandId)
		return command < checked_before;
	CommandCounterIncrement();
	return checked_before > FirstCommandId &&
		   checked_before == GetCurrentCommandId(false);
}

void
fire_view_trigger(ViewTrigger *trigger, const TriggerData *data)
{
	CommandId command = command_of(data);
	CommandId checked_before;
	LastCheck *last;

	if (is_checked(command, trigger->checked_before))
		return;
	last = last_check_of(trigger->relation);
	if (command != InvalidCommandId && command == last->cause &&
		last->subtransaction == GetCurrentSubTransactionId())
		return;

	/* Read the command id first, as a function in the view might write. */
	CommandCounterIncrement();
	checked_before = GetCurrentCommandId(false);
	check_view(data, trigger->relation);
	trigger->checked_before = checked_before;
	last->cause = command;
	last->subtransaction = GetCurrentSubTransactionId();
}
