/*
 * bad_row.c
 *	  The errors for a row that cannot be read as an edge.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/load/load.h"

const char *
datum_for_message(const Layout *layout, Role role, Datum value, bool isnull)
{
	int column = layout->fields[role].column;
	Oid output;
	bool varlena;

	if (isnull)
		return "NULL";
	getTypeOutputInfo(TupleDescAttr(layout->desc, column)->atttypid, &output,
					  &varlena);
	return clip_for_message(OidOutputFunctionCall(output, value));
}

static const char *
value_for_message(const Layout *layout, const Batch *batch, int row, Role role)
{
	return datum_for_message(layout, role, batch->roles[role]->values[row],
							 batch->roles[role]->nulls[row]);
}

static int
errhint_bad_row(const Layout *layout, Role role, ValueError error)
{
	if (error == VALUE_NOT_AN_ID)
		return errhint_text_ids();
	if (error == VALUE_NEGATIVE_TWO_WAY)
		return errhint(
			"For a closed direction use Infinity, as in CASE WHEN cost >= 0 THEN cost ELSE 'Infinity'::float8 END. For a gain, rename reverse_cost to signed_reverse_cost.");
	if (error != VALUE_NULL)
		return 0;
	if (role >= ROLE_WEIGHT && layout->fields[ROLE_REVERSE].column != NO_COLUMN)
		return errhint(
			"For a closed direction use Infinity, as in coalesce(cost, 'Infinity'::float8).");
	return errhint(
		"Pass a query that leaves such rows out, as with WHERE %s IS NOT NULL.",
		quote_identifier(layout_name(layout, role)));
}

void
report_bad_row(const Layout *layout, const Batch *batch, int row, Role role,
			   ValueError error)
{
	const char *column = layout_name(layout, role);
	const char *value = value_for_message(layout, batch, row, role);
	const char *edge =
		psprintf("%s -> %s", value_for_message(layout, batch, row, ROLE_SOURCE),
				 value_for_message(layout, batch, row, ROLE_TARGET));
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
			errhint_bad_row(layout, role, error));
}
