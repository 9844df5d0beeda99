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
 *	 ViewState records this.
 *
 * With groups, no event says how many will follow.  So each event's groups are
 * checked singly, until many such checks have together cost about as much as
 * reading the whole view.  That is then read once, and only the groups that
 * have a cycle in it are still checked singly.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "access/xact.h"
#include "utils/memutils.h"

#include "pg/constraint/constraint.h"

/* What a transaction knows of one view, under one grouping. */
typedef struct ViewState
{
	Oid relation;
	int group_column; /* or NO_COLUMN */

	/* The latest check of the whole view. */
	CommandId cause; /* the command whose event caused the check */
	SubTransactionId subtransaction; /* its rollback would void the check */
	Bitmapset *cyclic;				 /* from find_cyclic_groups */

	/* The checks of single groups since then, for this statement or batch. */
	double effort;			/* as a share of a check of the whole view */
	CommandId last_command; /* that of the latest one's event */
} ViewState;

struct ViewTrigger
{
	ViewState *view;
	MemoryContext context;
	Grouping *grouping;	 /* NULL if the view is one graph */
	GroupSource *source; /* NULL if each event concerns the whole view */
	groups_hash *groups; /* those that the events have concerned */

	/* This trigger's latest check of the whole view. */
	CommandId checked_before; /* it has seen the commands with lower ids */
	Bitmapset *cyclic;
};

/* Returns this transaction's state of a view, creating it if need be. */
static ViewState *
view_state(Oid relation, int group_column)
{
	static List *views; /* in TopTransactionContext */
	static FullTransactionId transaction;
	MemoryContext old;
	ViewState *view;
	ListCell *cell;

	if (!FullTransactionIdEquals(transaction, GetTopFullTransactionId()))
		views = NIL;
	transaction = GetTopFullTransactionId();
	foreach(cell, views)
	{
		view = lfirst(cell);
		if (view->relation == relation && view->group_column == group_column)
			return view;
	}

	old = MemoryContextSwitchTo(TopTransactionContext);
	view = palloc(sizeof(ViewState));
	*view = (ViewState){.relation = relation,
						.group_column = group_column,
						.cause = InvalidCommandId};
	views = lappend(views, view);
	MemoryContextSwitchTo(old);
	return view;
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

/* Returns checked_before for a check that is about to begin, and might write.
 */
static CommandId
next_command(void)
{
	CommandCounterIncrement();
	return GetCurrentCommandId(false);
}

ViewTrigger *
view_trigger_create(const TriggerData *data, Oid relation,
					MemoryContext context)
{
	MemoryContext old = MemoryContextSwitchTo(context);
	ViewTrigger *trigger = palloc0(sizeof(ViewTrigger));
	int column = NO_COLUMN;

	if (data->tg_trigger->tgnargs > VIEW_COLUMN_ARGUMENT)
	{
		trigger->grouping = find_grouping(relation, data->tg_trigger);
		trigger->source = find_group_source(trigger->grouping, relation, data);
		trigger->groups = groups_create(context, 0, trigger->grouping);
		column = trigger->grouping->column;
	}
	MemoryContextSwitchTo(old);

	trigger->context = context;
	trigger->view = view_state(relation, column);
	if (trigger->view->last_command != command_of(data))
		trigger->view->effort = 0;
	return trigger;
}

/*
 * Has a check of the whole view seen the command?  If so, *cyclic is set to the
 * groups in which it found a cycle.
 */
static bool
is_view_checked(const ViewTrigger *trigger, CommandId command,
				const Bitmapset **cyclic)
{
	const ViewState *view = trigger->view;

	*cyclic = trigger->cyclic;
	if (is_checked(command, trigger->checked_before))
		return true;
	*cyclic = view->cyclic;
	return command != InvalidCommandId && command == view->cause &&
		   view->subtransaction == GetCurrentSubTransactionId();
}

static void
replace_set(Bitmapset **set, const Bitmapset *members, MemoryContext context)
{
	MemoryContext old = MemoryContextSwitchTo(context);

	bms_free(*set);
	*set = bms_copy(members);
	MemoryContextSwitchTo(old);
}

/* Checks the whole view.  A trigger with a source refuses no cycle here. */
static void
check_whole(ViewTrigger *trigger, const TriggerData *data, CommandId command)
{
	ViewState *view = trigger->view;
	CommandId checked_before = next_command();
	Bitmapset *cyclic = NULL;

	if (trigger->source != NULL)
		cyclic = find_cyclic_groups(data, view->relation, trigger->grouping);
	else
		check_view(data, view->relation, trigger->grouping);

	trigger->checked_before = checked_before;
	replace_set(&trigger->cyclic, cyclic, trigger->context);
	view->cause = command;
	view->subtransaction = GetCurrentSubTransactionId();
	replace_set(&view->cyclic, cyclic, TopTransactionContext);
	view->effort = 0;
}

/* Checks the group of an old or new row, unless that is known to be needless.
 */
static void
check_row(ViewTrigger *trigger, const TriggerData *data, CommandId command,
		  TupleTableSlot *row)
{
	ViewState *view = trigger->view;
	const Bitmapset *cyclic;
	bool view_checked = is_view_checked(trigger, command, &cyclic);
	CommandId checked_before;
	EdgeGroup *group;
	double share;

	if (view_checked && cyclic == NULL)
		return;
	group =
		find_group(trigger->groups, group_of_row(trigger->source, data, row));
	if (is_checked(command, group->checked_before))
		return;
	if (!view_checked && view->effort >= 1)
	{
		check_whole(trigger, data, command);
		view_checked = true;
		cyclic = trigger->cyclic;
	}
	if (view_checked && !bms_is_member(group_key(group->hash), cyclic))
		return;

	checked_before = next_command();
	share = check_group(data, view->relation, trigger->grouping, group);
	group->checked_before = checked_before;
	view->effort += Min(share, 1.0 / MANY_GROUPS);
	view->last_command = command;
}

void
fire_view_trigger(ViewTrigger *trigger, const TriggerData *data)
{
	CommandId command = command_of(data);
	const Bitmapset *cyclic;

	if (trigger->source != NULL)
	{
		if (TRIGGER_FIRED_BY_UPDATE(data->tg_event))
			check_row(trigger, data, command, data->tg_newslot);
		check_row(trigger, data, command, data->tg_trigslot);
	}
	else if (!is_view_checked(trigger, command, &cyclic) || cyclic != NULL)
		check_whole(trigger, data, command);
}
