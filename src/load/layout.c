/*
 * layout.c
 *	  Checking the types of the edges' columns.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "parser/parse_coerce.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "load/layout.h"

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

static int
hint_cast(const Layout *layout, Role role, const char *cast)
{
	const char *column = layout_quoted_name(layout, role);

	return errhint("Cast it in a query: SELECT %s::%s AS %s, ... FROM %s",
				   column, cast, column, hint_from(layout->table));
}

static int
hint_one_spelling(const Layout *layout, Role role)
{
	const char *column = layout_quoted_name(layout, role);

	return errhint(
		"Pass a query that spells each id one way: SELECT lower(%s) COLLATE \"C\" AS %s, ... FROM %s",
		column, column, hint_from(layout->table));
}

static bool
is_exact_number(Oid type)
{
	return is_integer_type(type) || type == NUMERICOID;
}

/* The type in which the graph keeps the ids of this column. */
static Oid
stored_type(const Layout *layout, Role role)
{
	Oid type = layout->fields[role].type;
	Oid collation = attribute_of(layout, role)->attcollation;

	if (is_exact_number(type))
		return INT8OID;
	if (type == UUIDOID)
		return UUIDOID;
	if (type != TEXTOID && type != VARCHAROID && type != BPCHAROID)
	{
		bool number = type == FLOAT4OID || type == FLOAT8OID || type == OIDOID;

		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("column \"%s\" has type %s, which cannot be a node id",
				   layout_name(layout, role), type_name_of(layout, role)),
			errdetail(
				"Ids are integers, uuids, or strings that are equal only if their bytes are."),
			type != NAMEOID && TypeCategory(type) == TYPCATEGORY_STRING
				? hint_one_spelling(layout, role)
				: hint_cast(layout, role, number ? "bigint" : "text"));
	}
	if (OidIsValid(collation) && !get_collation_isdeterministic(collation))
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg(
				"column \"%s\" of type %s has the nondeterministic collation \"%s\"",
				layout_name(layout, role), type_name_of(layout, role),
				get_collation_name(collation)),
			errdetail(
				"Two strings are one node only if their bytes are equal."),
			hint_one_spelling(layout, role));
	return TEXTOID;
}

/* As in SQL, varchar beside char(n) compares as char(n); text does not. */
static void
settle_padding(Field *field, Oid other_type)
{
	if (field->type == VARCHAROID)
		field->type = other_type == BPCHAROID ? BPCHAROID : TEXTOID;
}

static void
check_ids(Layout *layout, Oid caller_type)
{
	Field *source = &layout->fields[ROLE_SOURCE];
	Field *target = &layout->fields[ROLE_TARGET];
	Oid stored = stored_type(layout, ROLE_SOURCE);

	if (stored != stored_type(layout, ROLE_TARGET))
		ereport(
			ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
			errmsg("column \"%s\" has type %s, but column \"%s\" has type %s",
				   layout_name(layout, ROLE_SOURCE),
				   type_name_of(layout, ROLE_SOURCE),
				   layout_name(layout, ROLE_TARGET),
				   type_name_of(layout, ROLE_TARGET)),
			hint_cast(layout, stored == TEXTOID ? ROLE_TARGET : ROLE_SOURCE,
					  "text"));
	if (caller_type != stored && caller_type != TEXTOID)
		ereport(ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
				errmsg("source has type %s, but column \"%s\" has type %s",
					   format_type_be(caller_type),
					   layout_name(layout, ROLE_SOURCE),
					   type_name_of(layout, ROLE_SOURCE)),
				errhint("Cast the argument: ...::%s", format_type_be(stored)));

	settle_padding(source, target->type);
	settle_padding(target, source->type);
	layout->ids = (IdType){
		.stored = stored,
		.caller = caller_type,
		.padded = source->type == BPCHAROID && target->type == BPCHAROID,
		.column = attribute_of(layout, ROLE_SOURCE)->attname};
}

static void
check_weight(const Layout *layout, Role role)
{
	Oid type = layout->fields[role].type;

	if (layout->fields[role].column == NO_COLUMN || is_exact_number(type) ||
		type == FLOAT4OID || type == FLOAT8OID)
		return;
	ereport(
		ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
		errmsg("column \"%s\" has type %s, which cannot be a weight",
			   layout_name(layout, role), type_name_of(layout, role)),
		errdetail("Weights are integers, numeric, real or double precision."),
		type == INTERVALOID
			? errhint(
				  "Convert it in a query: SELECT extract(epoch FROM %s) AS weight, ... FROM %s",
				  layout_quoted_name(layout, role), hint_from(layout->table))
			: hint_cast(layout, role, "numeric"));
}

void
layout_init(Layout *layout, TupleDesc desc, const char *table, Oid caller_type,
			bool with_edge_id)
{
	Columns columns = find_columns(desc, table, with_edge_id);

	*layout = (Layout){.desc = desc, .table = table};
	for (int role = 0; role < ROLE_COUNT; role++)
	{
		Field *field = &layout->fields[role];

		field->column = columns.of[role];
		if (field->column != NO_COLUMN)
			field->type = getBaseType(attribute_of(layout, role)->atttypid);
		layout->width = Max(layout->width, field->column + 1);
	}
	check_ids(layout, caller_type);
	check_weight(layout, ROLE_WEIGHT);
	check_weight(layout, ROLE_REVERSE);
}
