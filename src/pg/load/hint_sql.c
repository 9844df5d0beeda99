/*
 * hint_sql.c
 *	  Writing the queries that hints offer.
 *
 * Each must work when pasted.  "..." stands only for a long query of the
 * caller's, and for what grsp cannot know.
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "utils/builtins.h"

#include "pg/load/hint_sql.h"

static const char *const role_names[ROLE_COUNT] = {"source", "target", "weight",
												   "reverse_cost", "id"};

/* A query's columns may share a name, as all that have none do. */
static bool
needs_aliases(const Origin *origin)
{
	TupleDesc desc = origin->desc;

	for (int i = 0; origin->table == NULL && i < desc->natts; i++)
		for (int j = 0; j < i; j++)
			if (strcmp(column_name(desc, i), column_name(desc, j)) == 0)
				return true;
	return false;
}

const char *
origin_from(const Origin *origin)
{
	StringInfoData from;

	if (origin->table != NULL)
		return origin->table;

	initStringInfo(&from);
	if (strlen(origin->query) > MAX_QUOTED_BYTES)
		appendStringInfoString(&from, "(...) AS e");
	else
		appendStringInfo(&from, "(%s%s) AS e", origin->query,
						 strstr(origin->query, "--") != NULL ? "\n" : "");
	if (needs_aliases(origin))
	{
		for (int i = 0; i < origin->desc->natts; i++)
			appendStringInfo(&from, "%sc%d", i == 0 ? " (" : ", ", i + 1);
		appendStringInfoChar(&from, ')');
	}
	return from.data;
}

const char *
origin_column(const Origin *origin, int column)
{
	if (needs_aliases(origin))
		return psprintf("c%d", column + 1);
	return quote_identifier(column_name(origin->desc, column));
}

char *
origin_select_values(const Origin *origin, const char *const values[ROLE_COUNT])
{
	StringInfoData sql;

	initStringInfo(&sql);
	for (int role = 0; role < ROLE_COUNT; role++)
	{
		if (values[role] == NULL)
			continue;
		appendStringInfo(&sql, "%s %s", sql.len == 0 ? "SELECT" : ",",
						 values[role]);
		if (strcmp(values[role], role_names[role]) != 0)
			appendStringInfo(&sql, " AS %s", role_names[role]);
	}
	appendStringInfo(&sql, " FROM %s", origin_from(origin));
	return sql.data;
}

void
origin_values(const Origin *origin, Columns columns,
			  const char *values[ROLE_COUNT])
{
	for (int role = 0; role < ROLE_COUNT; role++)
		values[role] = columns.of[role] != NO_COLUMN
						   ? origin_column(origin, columns.of[role])
						   : NULL;
}

char *
origin_select(const Origin *origin, Columns columns)
{
	const char *values[ROLE_COUNT];

	origin_values(origin, columns, values);
	return origin_select_values(origin, values);
}
