/*
 * layout.c
 *	  Checking the types of the edges' columns.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/load/columns.h"

static Form_pg_attribute
attribute_of(const Layout *layout, Role role)
{
	return TupleDescAttr(layout->desc, layout->fields[role].column);
}

static char *
type_name_of(const Layout *layout, Role role)
{
	return format_type_be(attribute_of(layout, role)->atttypid);
}

int
errhint_text_ids(void)
{
	return errhint(
		"Pass a query that converts both endpoints to text, as in source::text. Equal ids must get the same text.");
}

/* Raises an error if the column's own type or collation cannot be an id's. */
static void
check_id(const Layout *layout, Role role)
{
	Form_pg_attribute column = attribute_of(layout, role);
	Oid type = getBaseType(column->atttypid);

	if (OidIsValid(stored_id_type(type, column->attcollation)))
		return;
	if (OidIsValid(stored_id_type(type, InvalidOid)))
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg(
				"column \"%s\" of type %s has the nondeterministic collation \"%s\"",
				layout_name(layout, role), type_name_of(layout, role),
				get_collation_name(column->attcollation)),
			errdetail(
				"Two strings are one node only if their bytes are equal."),
			errhint(
				"Pass a query that gives both endpoints another collation, as in lower(source) COLLATE \"C\"."));
	ereport(
		ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
		errmsg("column \"%s\" has type %s, which cannot be a node id",
			   layout_name(layout, role), type_name_of(layout, role)),
		errdetail(
			"Ids are whole numbers, uuids, enums, or strings that are equal only if their bytes are."),
		errhint_text_ids());
}

static void
resolve_ids(Layout *layout, Oid caller_type)
{
	Form_pg_attribute source = attribute_of(layout, ROLE_SOURCE);
	Form_pg_attribute target = attribute_of(layout, ROLE_TARGET);
	Oid types[2] = {source->atttypid, target->atttypid};
	Oid collations[2] = {source->attcollation, target->attcollation};
	IdType *ids = &layout->ids;
	ValueType values[2];
	Oid expected_type;

	if (!resolve_id_types(types, collations, values, ids))
	{
		check_id(layout, ROLE_SOURCE);
		check_id(layout, ROLE_TARGET);
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("column \"%s\" has type %s, but column \"%s\" has type %s",
				   layout_name(layout, ROLE_SOURCE),
				   type_name_of(layout, ROLE_SOURCE),
				   layout_name(layout, ROLE_TARGET),
				   type_name_of(layout, ROLE_TARGET)),
			errhint_text_ids());
	}

	expected_type = OidIsValid(ids->enum_type) ? TEXTOID : ids->stored;
	if (caller_type != expected_type && caller_type != TEXTOID)
		ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
				errmsg("source has type %s, but column \"%s\" has type %s",
					   format_type_be(caller_type),
					   layout_name(layout, ROLE_SOURCE),
					   type_name_of(layout, ROLE_SOURCE)),
				errhint("Pass ids of type %s.", format_type_be(expected_type)));

	layout->fields[ROLE_SOURCE].type = values[0];
	layout->fields[ROLE_TARGET].type = values[1];
	ids->caller = caller_type;
	ids->column = source->attname;
}

static void
resolve_weight(Layout *layout, Role role)
{
	Field *field = &layout->fields[role];

	if (field->column == NO_COLUMN ||
		resolve_weight_type(attribute_of(layout, role)->atttypid, &field->type))
		return;
	ereport(
		ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
		errmsg("column \"%s\" has type %s, which cannot be a weight",
			   layout_name(layout, role), type_name_of(layout, role)),
		errdetail("Weights are numbers, intervals, times or money."),
		errhint(
			"Pass a query that converts the column, as in weight::numeric."));
}

void
layout_resolve(Layout *layout, TupleDesc desc, Columns columns, Oid caller_type)
{
	*layout =
		(Layout){.desc = desc, .reverse_is_signed = columns.reverse_is_signed};
	for (int role = 0; role < ROLE_COUNT; role++)
	{
		Field *field = &layout->fields[role];

		field->column = columns.of[role];
		layout->width = Max(layout->width, field->column + 1);
	}
	if (columns.of[ROLE_EDGE_ID] != NO_COLUMN)
		layout->fields[ROLE_EDGE_ID].type.type =
			getBaseType(attribute_of(layout, ROLE_EDGE_ID)->atttypid);
	resolve_ids(layout, caller_type);
	resolve_weight(layout, ROLE_WEIGHT);
	resolve_weight(layout, ROLE_REVERSE);
}
