/*
 * columns.c
 *	  Finding the endpoints, the weight and the edge id among the columns.
 *
 * Only names decide, except that an edge id must be an integer to be returned.
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "host/value.h"
#include "load/columns.h"

static const char *const endpoint_names[][2] = {{"source", "target"},
												{"src", "dst"},
												{"src", "dest"},
												{"src", "tgt"},
												{"source", "destination"},
												{"origin", "destination"},
												{"from", "to"},
												{"start", "end"},
												{"tail", "head"},
												{"u", "v"}};
static const char *const endpoint_endings[] = {"", "_id", "_node"};
static const char *const weight_names[] = {"weight", "cost", "length",
										   "distance", "w"};
static const char *const edge_id_names[] = {"id", "edge_id"};

/* Folds ASCII alone, whatever the locale makes of "I". */
static const char *
skip_prefix(const char *name, const char *prefix)
{
	for (; *prefix != '\0'; name++, prefix++)
		if (pg_ascii_tolower(*name) != (unsigned char) *prefix)
			return NULL;
	return name;
}

static bool
is_named(TupleDesc desc, int column, const char *stem, const char *ending)
{
	const char *rest = skip_prefix(column_name(desc, column), stem);

	rest = rest != NULL ? skip_prefix(rest, ending) : NULL;
	return rest != NULL && *rest == '\0';
}

/* How many columns are named stem + ending; *column is set to the first. */
static int
count_named(TupleDesc desc, const char *stem, const char *ending, int *column)
{
	int count = 0;

	for (int i = 0; i < desc->natts; i++)
		if (is_named(desc, i, stem, ending) && count++ == 0)
			*column = i;
	return count;
}

static int
detail_columns(TupleDesc desc)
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

static int
hint_rename(const char *table)
{
	return errhint(
		"Pass a query that names them: SELECT ... AS source, ... AS target, ... AS weight FROM %s",
		hint_from(table));
}

/* The column of that name, or NO_COLUMN. */
static int
find_named(TupleDesc desc, const char *name, const char *table)
{
	int column = NO_COLUMN;

	if (count_named(desc, name, "", &column) > 1)
		ereport(ERROR, errcode(ERRCODE_AMBIGUOUS_COLUMN),
				errmsg("edges have more than one column named \"%s\"", name),
				detail_columns(desc), hint_rename(table));
	return column;
}

/* How many ways there are to choose endpoints; "columns" gets one of them. */
static int
count_pairs(TupleDesc desc, Columns *columns)
{
	int pairs = 0;

	for (size_t i = 0; i < lengthof(endpoint_names); i++)
		for (size_t j = 0; j < lengthof(endpoint_endings); j++)
		{
			const char *ending = endpoint_endings[j];
			int source = NO_COLUMN;
			int target = NO_COLUMN;
			int ways = count_named(desc, endpoint_names[i][0], ending, &source);

			if (ways > 0)
				ways *=
					count_named(desc, endpoint_names[i][1], ending, &target);
			if (ways > 0)
			{
				columns->of[ROLE_SOURCE] = source;
				columns->of[ROLE_TARGET] = target;
				pairs += ways;
			}
		}
	return pairs;
}

bool
find_endpoints(TupleDesc desc, Columns *columns)
{
	return count_pairs(desc, columns) == 1;
}

static bool
is_edge_id(TupleDesc desc, int column)
{
	for (size_t i = 0; i < lengthof(edge_id_names); i++)
		if (is_named(desc, column, edge_id_names[i], ""))
			return true;
	return false;
}

static int
find_edge_id(TupleDesc desc, const char *table)
{
	for (size_t i = 0; i < lengthof(edge_id_names); i++)
	{
		int column = find_named(desc, edge_id_names[i], table);

		if (column != NO_COLUMN &&
			is_integer_type(getBaseType(TupleDescAttr(desc, column)->atttypid)))
			return column;
	}
	return NO_COLUMN;
}

/* Sets the weight, and the reverse weight, once the endpoints are known. */
static void
find_weights(TupleDesc desc, const char *table, Columns *columns)
{
	int source = columns->of[ROLE_SOURCE];
	int target = columns->of[ROLE_TARGET];

	for (size_t i = 0; i < lengthof(weight_names); i++)
	{
		columns->of[ROLE_WEIGHT] = find_named(desc, weight_names[i], table);
		if (columns->of[ROLE_WEIGHT] != NO_COLUMN)
		{
			columns->of[ROLE_REVERSE] = find_named(desc, "reverse_cost", table);
			return;
		}
	}

	for (int i = 0; i < desc->natts; i++)
	{
		if (i == source || i == target || is_edge_id(desc, i) ||
			TupleDescAttr(desc, i)->attisdropped)
			continue;
		if (table != NULL || desc->natts != 3)
			ereport(
				ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
				errmsg("could not find the weight column of the edges"),
				detail_columns(desc),
				errhint(
					"Pass a query that names it, or leaves it out for weights of 1: SELECT %s, %s, ... AS weight FROM %s",
					quote_identifier(column_name(desc, source)),
					quote_identifier(column_name(desc, target)),
					hint_from(table)));
		columns->of[ROLE_WEIGHT] = i;
	}
}

static bool
fits_by_position(TupleDesc desc)
{
	for (int i = 0; i < desc->natts; i++)
		if (is_edge_id(desc, i))
			return false;
	return desc->natts == 2 || desc->natts == 3;
}

Columns
find_columns(TupleDesc desc, const char *table, bool with_edge_id)
{
	Columns columns = {{0, 1, NO_COLUMN, NO_COLUMN, NO_COLUMN}};
	int pairs = count_pairs(desc, &columns);

	if (pairs > 1)
		ereport(ERROR, errcode(ERRCODE_AMBIGUOUS_COLUMN),
				errmsg("edges have more than one pair of endpoint columns"),
				detail_columns(desc), hint_rename(table));
	if (pairs == 1)
	{
		find_weights(desc, table, &columns);
		columns.of[ROLE_EDGE_ID] = find_edge_id(desc, table);
	}
	else if (table != NULL || !fits_by_position(desc))
		ereport(ERROR, errcode(ERRCODE_UNDEFINED_COLUMN),
				errmsg("could not find the endpoint columns of the edges"),
				detail_columns(desc), hint_rename(table));
	else if (desc->natts == 3)
		columns.of[ROLE_WEIGHT] = 2;

	if (!with_edge_id)
		columns.of[ROLE_EDGE_ID] = NO_COLUMN;
	return columns;
}
