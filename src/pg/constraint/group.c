/*
 * group.c
 *	  Finding the columns that give a group, and telling groups apart.
 */
#include "postgres.h"

#include "access/relation.h"
#include "executor/executor.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "parser/parse_coerce.h"
#include "parser/parse_collate.h"
#include "parser/parse_relation.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/varlena.h"

#include "pg/constraint/as_owner.h"
#include "pg/constraint/constraint.h"

struct GroupSource
{
	Expr *expression; /* the table's column, converted to the view's type */
	ExprState *state; /* prepared on first use */
	EState *estate;
	bool needs_owner; /* the conversion could depend on the writer's session */
	Survey survey;
	NullableDatum value; /* the latest result */
};

static uint32
hash_value(const Grouping *grouping, NullableDatum value)
{
	if (value.isnull)
		return 0;
	return DatumGetUInt32(FunctionCall1Coll(&grouping->type->hash_proc_finfo,
											grouping->attribute.attcollation,
											value.value));
}

static bool
same_value(const Grouping *grouping, NullableDatum a, NullableDatum b)
{
	if (a.isnull || b.isnull)
		return a.isnull == b.isnull;
	return DatumGetBool(FunctionCall2Coll(&grouping->type->eq_opr_finfo,
										  grouping->attribute.attcollation,
										  a.value, b.value));
}

#define SH_PREFIX groups
#define SH_ELEMENT_TYPE EdgeGroup
#define SH_KEY_TYPE NullableDatum
#define SH_KEY value
#define SH_HASH_KEY(table, key) hash_value((table)->private_data, key)
#define SH_EQUAL(table, a, b) same_value((table)->private_data, a, b)
#define SH_STORE_HASH
#define SH_GET_HASH(table, group) (group)->hash
#define SH_SCOPE extern
#define SH_DEFINE
#include "lib/simplehash.h"

EdgeGroup *
find_group(groups_hash *groups, NullableDatum value)
{
	const TypeCacheEntry *type = ((Grouping *) groups->private_data)->type;
	bool found;
	EdgeGroup *group = groups_insert(groups, value, &found);
	MemoryContext old;

	if (found)
		return group;
	group->checked_before = FirstCommandId;
	group->rows = NULL;
	if (value.isnull)
		return group;
	old = MemoryContextSwitchTo(groups->ctx);
	group->value.value =
		type->typlen == -1
			? PointerGetDatum(PG_DETOAST_DATUM_COPY(value.value))
			: datumCopy(value.value, type->typbyval, type->typlen);
	MemoryContextSwitchTo(old);
	return group;
}

char *
describe_group(const Grouping *grouping, NullableDatum value)
{
	Oid output;
	bool varlena;

	getTypeOutputInfo(grouping->type->type_id, &output, &varlena);
	return psprintf(
		"(%s)=(%s)", quote_identifier(NameStr(grouping->attribute.attname)),
		value.isnull
			? "null"
			: clip_for_message(OidOutputFunctionCall(output, value.value)));
}

/*
 * Returns the column that a trigger's argument names, or raises an error.  The
 * argument may be the bare name, or an SQL identifier.
 */
static AttrNumber
require_column(Relation relation, const Trigger *trigger, int argument)
{
	const char *name = trigger->tgargs[argument];
	int column = attnameAttNum(relation, name, false);
	List *parts;

	if (column == InvalidAttrNumber &&
		SplitIdentifierString(pstrdup(name), '.', &parts) &&
		list_length(parts) == 1)
		column = attnameAttNum(relation, linitial(parts), false);
	if (column == InvalidAttrNumber)
		ereport(
			ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
			errmsg(
				"column \"%s\" named in trigger \"%s\" does not exist in \"%s\"",
				name, trigger->tgname, RelationGetRelationName(relation)));
	return (AttrNumber) column;
}

Grouping *
find_grouping(Oid view, const Trigger *trigger)
{
	Relation relation = relation_open(view, NoLock);
	Grouping *grouping = palloc0(sizeof(Grouping));
	Form_pg_attribute attribute = &grouping->attribute;

	grouping->column =
		require_column(relation, trigger, VIEW_COLUMN_ARGUMENT) - 1;
	memcpy(attribute, TupleDescAttr(relation->rd_att, grouping->column),
		   ATTRIBUTE_FIXED_PART_SIZE);
	relation_close(relation, NoLock);

	/* A value outside a domain is no error: its group just has no rows. */
	grouping->type = lookup_type_cache(
		getBaseTypeAndTypmod(attribute->atttypid, &attribute->atttypmod),
		TYPECACHE_EQ_OPR_FINFO | TYPECACHE_HASH_PROC_FINFO);
	if (!OidIsValid(grouping->type->eq_opr) ||
		!OidIsValid(grouping->type->hash_proc))
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("trigger \"%s\" cannot group by column \"%s\" of type %s",
				   trigger->tgname, NameStr(attribute->attname),
				   format_type_be(attribute->atttypid)),
			errdetail("The type has no equality that can be hashed."));
	return grouping;
}

/* Returns the table's column that gives the group, or NULL. */
static Form_pg_attribute
find_source_column(const Grouping *grouping, const TriggerData *data)
{
	const Trigger *trigger = data->tg_trigger;
	Relation table = data->tg_relation;
	int column = InvalidAttrNumber;

	if (trigger->tgnargs <= TABLE_COLUMN_ARGUMENT)
		column =
			attnameAttNum(table, NameStr(grouping->attribute.attname), false);
	else if (trigger->tgargs[TABLE_COLUMN_ARGUMENT][0] != '\0')
		column = require_column(table, trigger, TABLE_COLUMN_ARGUMENT);
	return column != InvalidAttrNumber
			   ? TupleDescAttr(RelationGetDescr(table), column - 1)
			   : NULL;
}

/* Returns an expression for the column's value, in the type of the groups. */
static Expr *
convert_column(const Grouping *grouping, Form_pg_attribute column,
			   const Trigger *trigger)
{
	Oid type = grouping->type->type_id;
	Node *value = (Node *) makeVar(1, column->attnum, column->atttypid,
								   column->atttypmod, column->attcollation, 0);

	if (!can_coerce_type(1, &column->atttypid, &type, COERCION_IMPLICIT))
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("trigger \"%s\" cannot take its group from column \"%s\"",
				   trigger->tgname, NameStr(column->attname)),
			errdetail("There is no implicit cast from %s to %s.",
					  format_type_be(column->atttypid), format_type_be(type)),
			errhint("Give the view's column the type of the table's."));

	/* A length applies as in an explicit cast, which the view may well have. */
	value = coerce_to_target_type(NULL, value, column->atttypid, type,
								  grouping->attribute.atttypmod,
								  COERCION_EXPLICIT, COERCE_EXPLICIT_CAST, -1);
	assign_expr_collations(NULL, value);
	return (Expr *) value;
}

GroupSource *
find_group_source(const Grouping *grouping, Oid view, const TriggerData *data)
{
	Form_pg_attribute column = find_source_column(grouping, data);
	GroupSource *source;
	Relation relation;

	/* A row holds no value for a generated column, unless that is stored. */
	if (column == NULL || !TRIGGER_FIRED_FOR_ROW(data->tg_event) ||
		(column->attgenerated &&
		 column->attgenerated != ATTRIBUTE_GENERATED_STORED))
		return NULL;

	source = palloc0(sizeof(GroupSource));
	source->expression = convert_column(grouping, column, data->tg_trigger);
	source->estate = CreateExecutorState();
	relation = relation_open(view, NoLock);
	source->survey =
		survey_expressions(relation, list_make1(source->expression));
	relation_close(relation, NoLock);
	source->needs_owner =
		source->survey.runs_user_code ||
		contain_mutable_functions((Node *) source->expression);

	/* The table's owner chooses the cast, and the view's owner would run it. */
	if (source->survey.runs_user_code &&
		!has_privs_of_role(data->tg_relation->rd_rel->relowner,
						   source->survey.owner))
		ereport(
			ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
			errmsg("permission denied for trigger \"%s\" to cast column \"%s\"",
				   data->tg_trigger->tgname, NameStr(column->attname)),
			errdetail(
				"The cast is user-defined, and the edges have another owner."));
	return source;
}

static void
evaluate_source(void *arg)
{
	GroupSource *source = arg;

	if (source->state == NULL)
		source->state = ExecPrepareExpr(source->expression, source->estate);
	source->value.value = ExecEvalExprSwitchContext(
		source->state, GetPerTupleExprContext(source->estate),
		&source->value.isnull);
}

NullableDatum
group_of_row(GroupSource *source, const TriggerData *data, TupleTableSlot *row)
{
	ResetPerTupleExprContext(source->estate);
	GetPerTupleExprContext(source->estate)->ecxt_scantuple = row;
	if (source->needs_owner)
		read_as_owner(&source->survey, data, evaluate_source, source);
	else
		evaluate_source(source);
	return source->value;
}
