/*
 * bad_row.c
 *	  The errors for a row that cannot be read as an edge.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/load/layout.h"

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

/*
 * Returns a query for one direction of edges with a reverse_cost.  "test",
 * unless NULL, is a condition on that direction's weight.
 */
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

static int
hint_bad_row(const Layout *layout, Role role, ValueError error)
{
	if (error == VALUE_NULL)
		return hint_no_nulls(layout, role);
	if (error == VALUE_NOT_AN_ID)
		return hint_casts(&layout->argument, layout->roles, true);
	if (error != VALUE_NEGATIVE_TWO_WAY)
		return 0;

	/* A quoted zero fits intervals and money too. */
	return errhint("For a closed direction, pass: %s\nFor a gain, pass: %s",
				   select_both_ways(layout, ">= '0'"),
				   select_both_ways(layout, NULL));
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
	int code = ERRCODE_INVALID_PARAMETER_VALUE;
	const char *detail = NULL;

	Assert(error != VALUE_OK);
	if (error == VALUE_NULL)
		code = ERRCODE_NULL_VALUE_NOT_ALLOWED;
	else if (error == VALUE_NOT_A_WEIGHT)
		detail = "A weight must be a finite number, or Infinity for no edge.";
	else if (error == VALUE_OUT_OF_RANGE)
	{
		code = ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE;
		detail = "A weight must be within the range of type double precision.";
	}
	else if (error == VALUE_NOT_AN_ID)
	{
		code = ERRCODE_DATATYPE_MISMATCH;
		detail =
			"An id that is a number must be whole, and within the range of bigint.";
	}
	else
		detail =
			"In edges with a reverse_cost column, a negative value may mean a closed direction or a real gain.";

	ereport(ERROR, errcode(code),
			errmsg("column \"%s\" is %s in edge %s", column, value, edge),
			detail != NULL ? errdetail_internal("%s", detail) : 0,
			hint_bad_row(layout, role, error));
}
