/*
 * bad_row.c
 *	  The errors for a row that cannot be read as an edge.
 */
#include "postgres.h"

#include "utils/lsyscache.h"

#include "pg/load/layout.h"

/* Returns the row's value in a role, as a message shows it. */
static const char *
value_for_message(const Layout *layout, TupleTableSlot *row, Role role)
{
	const Field *field = &layout->fields[role];
	Oid output;
	bool varlena;

	if (row->tts_isnull[field->column])
		return "NULL";
	getTypeOutputInfo(TupleDescAttr(layout->desc, field->column)->atttypid,
					  &output, &varlena);
	return clip_for_message(
		OidOutputFunctionCall(output, row->tts_values[field->column]));
}

/* Returns SQL that converts a weight to a type that has Infinity. */
static const char *
with_infinity(const char *value, Oid type)
{
	if (type == FLOAT8OID || type == FLOAT4OID || type == NUMERICOID)
		return value;
	if (is_integer_type(type) || type == MONEYOID)
		return psprintf("%s::numeric", value);
	return psprintf("extract(epoch FROM %s)", value);
}

/* Can the weights be indexed?  Money cannot, as it depends on lc_monetary. */
static bool
can_index_weights(const Layout *layout)
{
	return !has_weight_of_type(layout, MONEYOID);
}

/*
 * Returns the end of a hint that rewrites the edges with Infinity, meaning no
 * edge, for each NULL weight.  With "if_negative", for each negative one too.
 */
static char *
suggest_infinity(const Layout *layout, bool if_negative)
{
	const char *values[ROLE_COUNT];

	hint_values(&layout->argument, layout->roles, values);
	for (int role = ROLE_WEIGHT; role <= ROLE_REVERSE; role++)
	{
		const char *weight =
			with_infinity(values[role], layout->fields[role].type.type);

		values[role] =
			if_negative
				? psprintf("CASE WHEN %s >= 0 THEN %s ELSE 'Infinity' END",
						   weight, weight)
				: psprintf("coalesce(%s, 'Infinity')", weight);
	}
	return hint_pass_values(&layout->argument, values, "open",
							can_index_weights(layout));
}

/*
 * Returns the end of a hint that renames reverse_cost to signed_reverse_cost.
 */
static char *
suggest_signed_reverse(const Layout *layout)
{
	EdgesArgument argument = layout->argument;
	const char *values[ROLE_COUNT];

	argument.reverse_is_signed = true;
	hint_values(&argument, layout->roles, values);
	return hint_pass_values(&argument, values, "signed",
							can_index_weights(layout));
}

/* An errhint for a NULL in that role: replace it, or leave its row out. */
static int
hint_no_nulls(const Layout *layout, Role null_role)
{
	const char *values[ROLE_COUNT];
	const char *weight;

	hint_values(&layout->argument, layout->roles, values);
	if (values[ROLE_REVERSE] != NULL && null_role >= ROLE_WEIGHT)
		return errhint("For a closed direction, %s",
					   suggest_infinity(layout, false));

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
	return errhint("For a closed direction, %s\nFor a gain, %s",
				   suggest_infinity(layout, true),
				   suggest_signed_reverse(layout));
}

void
report_bad_row(const Layout *layout, TupleTableSlot *row, Role role,
			   ValueError error)
{
	const char *column = layout_name(layout, role);
	const char *value = value_for_message(layout, row, role);
	const char *edge =
		psprintf("%s -> %s", value_for_message(layout, row, ROLE_SOURCE),
				 value_for_message(layout, row, ROLE_TARGET));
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
