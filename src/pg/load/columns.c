/*
 * columns.c
 *	  Finding the endpoints, the weight and the edge id among the columns.
 *
 * The endpoints are a pair with standard names.  Failing that, they are taken
 * by position if the edges are a query of two or three columns, or else are a
 * pair with fallback names (see columns.h).  The last resort is a loose
 * reading of the names (see read_names).
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/host/value.h"
#include "pg/load/columns.h"

int
errdetail_columns(TupleDesc desc)
{
	StringInfoData list;

	initStringInfo(&list);
	for (int i = 0; i < desc->natts; i++)
		if (!TupleDescAttr(desc, i)->attisdropped)
			appendStringInfo(&list, "%s%s", list.len > 0 ? ", " : "",
							 quote_identifier(column_name(desc, i)));
	return errdetail("The columns found are: %s.",
					 list.len > 0 ? list.data : "(none)");
}

/* Returns the last column with that normalized name, or NO_COLUMN. */
static int
find_last(const ColumnNames *names, const char *name)
{
	for (int i = names->count - 1; i >= 0; i--)
		if (strcmp(normalized_name(names, i), name) == 0)
			return i;
	return NO_COLUMN;
}

/* Returns a column signed_reverse_cost or reverse_cost, or NO_COLUMN. */
static int
find_any_reverse(const ColumnNames *names)
{
	int column = find_last(names, SIGNED_REVERSE_NAME);

	return column != NO_COLUMN ? column : find_last(names, REVERSE_NAME);
}

static int
errhint_rename(void)
{
	return errhint(
		"Pass a query that names the columns, as in SELECT a AS source, b AS target, c AS weight FROM t.");
}

/*
 * Returns the column with that normalized name, or NO_COLUMN.  If several have
 * it, that is an error if "must_be_unique", and otherwise gives NO_COLUMN.
 */
static int
find_named(const ColumnNames *names, const char *name, bool must_be_unique)
{
	int column = NO_COLUMN;

	for (int i = 0; i < names->count; i++)
	{
		if (strcmp(normalized_name(names, i), name) != 0)
			continue;
		if (column != NO_COLUMN && must_be_unique)
			ereport(
				ERROR, errcode(ERRCODE_AMBIGUOUS_COLUMN),
				errmsg("edges have more than one column named \"%s\"", name),
				errdetail_columns(names->desc), errhint_rename());
		if (column != NO_COLUMN)
			return NO_COLUMN;
		column = i;
	}
	return column;
}

/* Returns the edge id column, which must be an integer, or NO_COLUMN. */
static int
find_edge_id(const ColumnNames *names, Columns columns)
{
	for (int i = 0; edge_id_names[i] != NULL; i++)
	{
		int column =
			find_named(names, edge_id_names[i], i < STANDARD_EDGE_ID_NAMES);

		if (column != NO_COLUMN && !has_role(columns, column) &&
			is_integer_type(
				getBaseType(TupleDescAttr(names->desc, column)->atttypid)))
			return column;
	}
	return NO_COLUMN;
}

/*
 * Sets the reverse weight, if there is one.  It is an error to have both a
 * reverse_cost and a signed_reverse_cost.
 */
static void
find_reverse(const ColumnNames *names, Columns *columns)
{
	int plain = find_named(names, REVERSE_NAME, true);
	int with_sign = find_named(names, SIGNED_REVERSE_NAME, true);

	if (plain != NO_COLUMN && with_sign != NO_COLUMN)
		ereport(
			ERROR, errcode(ERRCODE_AMBIGUOUS_COLUMN),
			errmsg("edges have both a reverse_cost and a signed_reverse_cost"),
			errdetail_columns(names->desc),
			errhint("Pass a query that leaves one of them out."));
	columns->reverse_is_signed = with_sign != NO_COLUMN;
	columns->of[ROLE_REVERSE] = with_sign != NO_COLUMN ? with_sign : plain;
}

/* Sets the weight, and the reverse weight, once the other roles are known. */
static void
find_weights(const ColumnNames *names, bool is_table, Columns *columns)
{
	for (int i = 0; weight_names[i] != NULL; i++)
	{
		columns->of[ROLE_WEIGHT] = find_named(names, weight_names[i], true);
		if (columns->of[ROLE_WEIGHT] != NO_COLUMN)
		{
			find_reverse(names, columns);
			return;
		}
	}

	for (int i = 0; i < names->count; i++)
	{
		if (has_role(*columns, i) ||
			is_in(edge_id_names, normalized_name(names, i)) ||
			TupleDescAttr(names->desc, i)->attisdropped)
			continue;
		if (is_table || names->count != 3)
			ereport(
				ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
				errmsg("could not find the weight column of the edges"),
				errdetail_columns(names->desc),
				errhint(
					"Pass a query that names it weight, or that has only the endpoints for weights of 1."));
		columns->of[ROLE_WEIGHT] = i;
	}
}

/*
 * Returns which of three columns is not an endpoint, or NO_COLUMN if one is
 * named id or edge_id, since such a query is not read by position.
 */
static int
find_third(const ColumnNames *names)
{
	Columns pair;

	for (int i = 0; i < 3; i++)
		if (rank_in(edge_id_names, normalized_name(names, i)) <
			STANDARD_EDGE_ID_NAMES)
			return NO_COLUMN;
	for (int i = 0; i < 3; i++)
		if (is_certain_weight(names, i))
			return i;

	/* "fid" may mean "from id", unless the other two names form a pair. */
	for (int i = 0; i < 2; i++)
		if (is_in(edge_id_names, normalized_name(names, i)) &&
			count_fallback_pairs(names, &pair) == 1)
			return i;
	return 2;
}

/* Sets the endpoints and weight, if the columns can be read by position. */
static bool
assign_by_position(const ColumnNames *names, Columns *columns)
{
	int third = names->count == 3 ? find_third(names) : 2;

	if (names->count < 2 || names->count > 3 || third == NO_COLUMN)
		return false;
	*columns = endpoints_around(third);
	if (is_certain_weight(names, columns->of[ROLE_SOURCE]) ||
		is_certain_weight(names, columns->of[ROLE_TARGET]))
		return false;
	if (third < names->count &&
		!is_in(edge_id_names, normalized_name(names, third)))
		columns->of[ROLE_WEIGHT] = third;
	return true;
}

/*
 * Counts the pairs of endpoints, given that none has standard names.  If none
 * has fallback names either, this replaces *names by their loose reading, by
 * which the caller then finds the other roles too.
 */
static int
count_other_pairs(ColumnNames *names, Columns *columns)
{
	int pairs = count_fallback_pairs(names, columns);

	if (pairs > 0)
		return pairs;
	*names = read_names(names->desc, true);
	pairs = count_standard_pairs(names, columns);
	return pairs > 0 ? pairs : count_fallback_pairs(names, columns);
}

static int
count_pairs(ColumnNames *names, Columns *columns)
{
	int pairs = count_standard_pairs(names, columns);

	return pairs > 0 ? pairs : count_other_pairs(names, columns);
}

Columns
find_columns(TupleDesc desc, bool is_table)
{
	ColumnNames names = read_names(desc, false);
	Columns columns = endpoints_around(2);
	int pairs = count_standard_pairs(&names, &columns);

	if (pairs == 0 && !is_table && assign_by_position(&names, &columns))
	{
		if (names.count == 3)
			columns.of[ROLE_EDGE_ID] = find_edge_id(&names, columns);
		warn_about_positions(&names, columns);
		return columns;
	}

	if (pairs == 0)
		pairs = count_other_pairs(&names, &columns);
	if (pairs == 0)
		ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
				errmsg("could not find the endpoint columns of the edges"),
				errdetail_columns(desc), errhint_rename());
	if (pairs > 1)
		ereport(ERROR, errcode(ERRCODE_AMBIGUOUS_COLUMN),
				errmsg("edges have more than one pair of endpoint columns"),
				errdetail_columns(desc), errhint_rename());

	columns.of[ROLE_EDGE_ID] = find_edge_id(&names, columns);
	find_weights(&names, is_table, &columns);
	warn_about_weights(&names, columns);
	return columns;
}

bool
find_endpoints(TupleDesc desc, Columns *columns)
{
	ColumnNames names = read_names(desc, false);

	return count_pairs(&names, columns) == 1;
}

void
guess_weights(TupleDesc desc, Columns *columns)
{
	ColumnNames names = read_names(desc, false);
	Columns endpoints;
	int weight = NO_COLUMN;

	/* This switches to the loose reading if find_columns would. */
	count_pairs(&names, &endpoints);
	for (int i = 0; weight_names[i] != NULL && weight == NO_COLUMN; i++)
		weight = find_named(&names, weight_names[i], false);
	columns->of[ROLE_WEIGHT] = weight;
	columns->of[ROLE_REVERSE] =
		weight != NO_COLUMN ? find_any_reverse(&names) : NO_COLUMN;
}
