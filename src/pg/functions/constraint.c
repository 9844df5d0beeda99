/*
 * constraint.c
 *	  grsp_forbid_negative_cycles(), a constraint trigger.
 *
 * The graph is that of a view or table that the trigger names, or else that of
 * an index on the trigger's table.  See pg/constraint/check.c for why either
 * kind of check holds against concurrent writers.
 */
#include "postgres.h"

#include "pg/call/call.h"
#include "pg/constraint/constraint.h"

SQL_FUNCTION(grsp_forbid_negative_cycles);

/* The state of one trigger, while a batch of its events is fired. */
typedef struct ConstraintState
{
	ViewTrigger *view; /* NULL if an index is checked */
	IndexCheck *index; /* or NULL, until a row needs it */
} ConstraintState;

static bool
is_fired_properly(FunctionCallInfo fcinfo)
{
	const TriggerData *data = (TriggerData *) fcinfo->context;

	return CALLED_AS_TRIGGER(fcinfo) && TRIGGER_FIRED_AFTER(data->tg_event) &&
		   (TRIGGER_FIRED_FOR_ROW(data->tg_event) ||
			TRIGGER_FIRED_BY_TRUNCATE(data->tg_event));
}

static ConstraintState *
create_state(const TriggerData *data, MemoryContext context)
{
	const Trigger *trigger = data->tg_trigger;
	Oid relation = find_constraint_relation(data->tg_relation, trigger);
	ConstraintState *state =
		MemoryContextAllocZero(context, sizeof(ConstraintState));

	if (OidIsValid(relation))
		state->view = view_trigger_create(data, relation, context);
	else if (trigger->tgnargs > VIEW_COLUMN_ARGUMENT)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("trigger \"%s\" cannot check an index group by group",
					   trigger->tgname),
				errhint("Name the table, or a view of it."));
	return state;
}

Datum
grsp_forbid_negative_cycles(PG_FUNCTION_ARGS)
{
	const TriggerData *data = (TriggerData *) fcinfo->context;
	FmgrInfo *function = fcinfo->flinfo;
	ConstraintState *state = function->fn_extra;

	if (!is_fired_properly(fcinfo))
		ereport(
			ERROR, errcode(ERRCODE_E_R_I_E_TRIGGER_PROTOCOL_VIOLATED),
			errmsg(
				"function \"grsp_forbid_negative_cycles\" must be fired AFTER a change, FOR EACH ROW, or AFTER TRUNCATE"));
	if (state == NULL)
		state = function->fn_extra = create_state(data, function->fn_mcxt);

	if (state->view != NULL)
		fire_view_trigger(state->view, data);
	else if (TRIGGER_FIRED_BY_INSERT(data->tg_event) ||
			 TRIGGER_FIRED_BY_UPDATE(data->tg_event))
	{
		/* Only these events matter: deleting a row adds no edge to an index. */
		if (state->index == NULL)
			state->index = index_check_create(data, function->fn_mcxt);
		index_check_row(state->index, data);
	}
	return PointerGetDatum(NULL);
}
