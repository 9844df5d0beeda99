/*
 * bad_row.c
 *	  The errors for a row that is no edge.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/load/bad_row.h"
#include "pg/load/cast_hint.h"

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

/* One direction of two-way edges, where its weight passes the test, if any. */
static char *
select_one_way(const Layout *layout, Role role, const char *test)
{
	Columns way = layout->roles;
	char *query;

	way.of[ROLE_WEIGHT] = layout->roles.of[role];
	way.of[ROLE_REVERSE] = NO_COLUMN;
	if (role == ROLE_REVERSE)
	{
		way.of[ROLE_SOURCE] = layout->roles.of[ROLE_TARGET];
		way.of[ROLE_TARGET] = layout->roles.of[ROLE_SOURCE];
	}
	query = hint_select(&layout->argument, way);
	if (test == NULL)
		return query;
	return psprintf("%s WHERE %s %s", query,
					hint_column(&layout->argument, way.of[ROLE_WEIGHT]), test);
}

static char *
select_both_ways(const Layout *layout, const char *test)
{
	return psprintf("%s UNION ALL %s",
					select_one_way(layout, ROLE_WEIGHT, test),
					select_one_way(layout, ROLE_REVERSE, test));
}

static int
hint_two_meanings(const Layout *layout)
{
	/* A quoted zero fits intervals and money too. */
	return errhint("For a closed direction, pass: %s\nFor a gain, pass: %s",
				   select_both_ways(layout, ">= '0'"),
				   select_both_ways(layout, NULL));
}

static int
hint_no_nulls(const Layout *layout, Role null_role)
{
	const char *values[ROLE_COUNT];
	const char *weight;

	hint_values(&layout->argument, layout->roles, values);
	if (values[ROLE_REVERSE] != NULL && null_role >= ROLE_WEIGHT)
		return errhint("For a closed direction, pass: %s",
					   select_both_ways(layout, "IS NOT NULL"));

	weight = values[ROLE_WEIGHT] != NULL && values[ROLE_REVERSE] == NULL
				 ? psprintf(", %s", values[ROLE_WEIGHT])
				 : "";
	return errhint(
		"To leave such rows out, pass: %s WHERE (%s, %s%s) IS NOT NULL",
		hint_select_values(&layout->argument, values), values[ROLE_SOURCE],
		values[ROLE_TARGET], weight);
}

void
report_bad_row(const Layout *layout, TupleTableSlot *row, Role role,
			   ValueError error)
{
	const char *column = layout_name(layout, role);
	const char *value = value_label(layout, row, role);
	const char *edge =
		psprintf("%s -> %s", value_label(layout, row, ROLE_SOURCE),
				 value_label(layout, row, ROLE_TARGET));
	const char *message =
		psprintf("column \"%s\" is %s in edge %s", column, value, edge);

	switch (error)
	{
		case VALUE_OK:
			elog(ERROR, "row has no flaw");
			break;
		case VALUE_NULL:
			ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
					errmsg_internal("%s", message),
					hint_no_nulls(layout, role));
			break;
		case VALUE_NOT_A_WEIGHT:
			ereport(
				ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg_internal("%s", message),
				errdetail(
					"A weight must be a finite number, or Infinity for no edge."));
			break;
		case VALUE_OUT_OF_RANGE:
			ereport(
				ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
				errmsg_internal("%s", message),
				errdetail(
					"A weight must be within the range of type double precision."));
			break;
		case VALUE_NOT_AN_ID:
			ereport(
				ERROR, errcode(ERRCODE_DATATYPE_MISMATCH),
				errmsg_internal("%s", message),
				errdetail(
					"An id that is a number must be whole, and within the range of bigint."),
				hint_casts(&layout->argument, layout->roles, true));
			break;
		case VALUE_NEGATIVE_TWO_WAY:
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
