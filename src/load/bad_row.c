/*
 * bad_row.c
 *	  The errors for a row that is no edge.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "load/bad_row.h"

static const char *
value_label(const Layout *layout, TupleTableSlot *row, Role role)
{
	const Field *field = &layout->fields[role];
	Oid output;
	bool varlena;

	if (row->tts_isnull[field->column])
		return "NULL";
	getTypeOutputInfo(TupleDescAttr(layout->desc, field->column)->atttypid,
					  &output, &varlena);
	return shorten(
		OidOutputFunctionCall(output, row->tts_values[field->column]));
}

static int
hint_two_meanings(const Layout *layout)
{
	const char *source = layout_quoted_name(layout, ROLE_SOURCE);
	const char *target = layout_quoted_name(layout, ROLE_TARGET);
	const char *weight = layout_quoted_name(layout, ROLE_WEIGHT);
	const char *reverse = layout_quoted_name(layout, ROLE_REVERSE);
	const char *from = hint_from(layout->table);
	const char *forth =
		psprintf("SELECT %s, %s, %s FROM %s", source, target, weight, from);
	const char *back =
		psprintf("SELECT %s, %s, %s FROM %s", target, source, reverse, from);

	return errhint(
		"For a closed direction, pass: %s WHERE %s >= 0 UNION ALL %s WHERE %s >= 0\n"
		"For a gain, pass: %s UNION ALL %s",
		forth, weight, back, reverse, forth, back);
}

void
report_bad_row(const Layout *layout, TupleTableSlot *row, Role role, Flaw flaw)
{
	const char *column = layout_name(layout, role);
	const char *quoted = layout_quoted_name(layout, role);
	const char *value = value_label(layout, row, role);
	const char *from = hint_from(layout->table);
	const char *edge =
		psprintf("%s -> %s", value_label(layout, row, ROLE_SOURCE),
				 value_label(layout, row, ROLE_TARGET));
	const char *message =
		psprintf("column \"%s\" is %s in edge %s", column, value, edge);

	switch (flaw)
	{
		case FLAW_NONE:
			elog(ERROR, "row has no flaw");
			break;
		case FLAW_NULL:
			ereport(
				ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
				errmsg_internal("%s", message),
				errhint(
					"To leave such rows out, pass: SELECT * FROM %s WHERE %s IS NOT NULL",
					from, quoted));
			break;
		case FLAW_NOT_A_WEIGHT:
			ereport(
				ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg_internal("%s", message),
				errdetail(
					"A weight must be a finite number, or Infinity for no edge."));
			break;
		case FLAW_OUT_OF_RANGE:
			ereport(
				ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
				errmsg_internal("%s", message),
				errdetail(
					"A weight must be within the range of type double precision."));
			break;
		case FLAW_NOT_AN_ID:
			ereport(
				ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
				errmsg_internal("%s", message),
				errdetail(
					"An id that is a number must be whole, and within the range of bigint."),
				errhint(
					"Cast both endpoints in a query: SELECT %s::text AS %s, ... FROM %s",
					quoted, quoted, from));
			break;
		case FLAW_NEGATIVE_TWO_WAY:
			ereport(
				ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg_internal("%s", message),
				errdetail(
					"In edges with a reverse_cost column, a negative value may mean a closed direction or a real gain."),
				hint_two_meanings(layout));
			break;
	}
	pg_unreachable();
}
