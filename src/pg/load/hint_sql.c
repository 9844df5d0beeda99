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
needs_aliases(const EdgesArgument *argument)
{
	TupleDesc desc = argument->desc;

	for (int i = 0; argument->table == NULL && i < desc->natts; i++)
		for (int j = 0; j < i; j++)
			if (strcmp(column_name(desc, i), column_name(desc, j)) == 0)
				return true;
	return false;
}

const char *
hint_from(const EdgesArgument *argument)
{
	StringInfoData from;

	if (argument->table != NULL)
		return argument->table;

	initStringInfo(&from);
	if (strlen(argument->query) > MAX_QUOTED_BYTES)
		appendStringInfoString(&from, "(...) AS e");
	else
		appendStringInfo(&from, "(%s%s) AS e", argument->query,
						 strstr(argument->query, "--") != NULL ? "\n" : "");
	if (needs_aliases(argument))
	{
		for (int i = 0; i < argument->desc->natts; i++)
			appendStringInfo(&from, "%sc%d", i == 0 ? " (" : ", ", i + 1);
		appendStringInfoChar(&from, ')');
	}
	return from.data;
}

const char *
hint_column(const EdgesArgument *argument, int column)
{
	if (needs_aliases(argument))
		return psprintf("c%d", column + 1);
	return quote_identifier(column_name(argument->desc, column));
}

char *
hint_select_values(const EdgesArgument *argument,
				   const char *const values[ROLE_COUNT])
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
	appendStringInfo(&sql, " FROM %s", hint_from(argument));
	return sql.data;
}

void
hint_values(const EdgesArgument *argument, Columns columns,
			const char *values[ROLE_COUNT])
{
	for (int role = 0; role < ROLE_COUNT; role++)
		values[role] = columns.of[role] != NO_COLUMN
						   ? hint_column(argument, columns.of[role])
						   : NULL;
}

char *
hint_select(const EdgesArgument *argument, Columns columns)
{
	const char *values[ROLE_COUNT];

	hint_values(argument, columns, values);
	return hint_select_values(argument, values);
}
