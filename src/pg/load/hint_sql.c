/*
 * hint_sql.c
 *	  Writing the queries that hints offer.
 *
 * Each query must work when pasted.  "..." stands only for a long query of the
 * caller's, or for an expression that grsp cannot know.
 */
#include "postgres.h"

#include "catalog/namespace.h"
#include "commands/defrem.h"
#include "lib/stringinfo.h"
#include "parser/parse_coerce.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/host/value.h"
#include "pg/load/column_names.h"
#include "pg/load/hint_sql.h"

/* Returns the standard name of a role's column. */
static const char *
role_name(const EdgesArgument *argument, Role role)
{
	static const char *const names[ROLE_COUNT] = {"source", "target", "weight",
												  REVERSE_NAME, "id"};

	return role == ROLE_REVERSE && argument->reverse_is_signed
			   ? SIGNED_REVERSE_NAME
			   : names[role];
}

/* Do two of a query's columns share a name, as unnamed columns do? */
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

/* Returns the edges as an item of FROM: the table, or the query in brackets. */
static const char *
from_item(const EdgesArgument *argument)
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

/* Returns the name by which a hint's query refers to a column of the edges. */
static const char *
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
		if (strcmp(values[role], role_name(argument, role)) != 0)
			appendStringInfo(&sql, " AS %s", role_name(argument, role));
	}
	appendStringInfo(&sql, " FROM %s", from_item(argument));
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

/* Returns a CREATE INDEX statement on the endpoints and weights. */
static char *
index_statement(const EdgesArgument *argument,
				const char *const values[ROLE_COUNT])
{
	StringInfoData sql;

	initStringInfo(&sql);
	appendStringInfo(&sql, "CREATE INDEX ON %s USING grsp (", argument->table);
	for (int role = ROLE_SOURCE; role <= ROLE_REVERSE; role++)
		if (values[role] != NULL)
			appendStringInfo(
				&sql, strchr(values[role], ' ') != NULL ? "%s(%s)" : "%s%s",
				role > ROLE_SOURCE ? ", " : "", values[role]);
	appendStringInfoChar(&sql, ')');
	return sql.data;
}

char *
hint_pass_values(const EdgesArgument *argument,
				 const char *const values[ROLE_COUNT], const char *suffix,
				 bool with_index)
{
	char *query = hint_select_values(argument, values);
	Oid schema;
	char *name;

	if (!with_index || !OidIsValid(argument->indexable))
		return psprintf("pass: %s", query);

	schema = get_rel_namespace(argument->indexable);
	name = ChooseRelationName(get_rel_name(argument->indexable), NULL, suffix,
							  schema, false);
	return psprintf(
		"pass this view, which the index serves: CREATE VIEW %s AS %s; %s;",
		quote_qualified_identifier(
			isTempNamespace(schema) ? NULL : get_namespace_name(schema), name),
		query, index_statement(argument, values));
}

/* Like hint_select_pairs, but ignores any reverse weight. */
static char *
select_one_way(const EdgesArgument *argument, Columns columns,
			   const char *pairs)
{
	columns.of[ROLE_REVERSE] = NO_COLUMN;
	return psprintf("%s WHERE (%s, %s) IN (%s)", hint_select(argument, columns),
					hint_column(argument, columns.of[ROLE_SOURCE]),
					hint_column(argument, columns.of[ROLE_TARGET]), pairs);
}

char *
hint_select_pairs(const EdgesArgument *argument, Columns columns,
				  const char *pairs)
{
	char *there = select_one_way(argument, columns, pairs);
	Columns back = columns;

	if (columns.of[ROLE_REVERSE] == NO_COLUMN)
		return there;
	back.of[ROLE_SOURCE] = columns.of[ROLE_TARGET];
	back.of[ROLE_TARGET] = columns.of[ROLE_SOURCE];
	back.of[ROLE_WEIGHT] = columns.of[ROLE_REVERSE];
	return psprintf("%s UNION ALL %s", there,
					select_one_way(argument, back, pairs));
}

/* Can strings of this column be equal although their bytes differ? */
static bool
has_loose_equality(Form_pg_attribute column)
{
	Oid type = getBaseType(column->atttypid);

	if (OidIsValid(column->attcollation) &&
		!get_collation_isdeterministic(column->attcollation))
		return true;
	return type != NAMEOID && TypeCategory(type) == TYPCATEGORY_STRING &&
		   !OidIsValid(stored_id_type(type, InvalidOid));
}

/*
 * Returns SQL that converts an id to text.  Equal values get the same text,
 * which is the form in which a user would write the id.
 */
static const char *
id_as_text(const char *value, Oid type)
{
	if (type == TEXTOID || type == VARCHAROID)
		return value;
	if (type == INETOID || type == CIDROID)
		return psprintf("abbrev(%s::inet)", value); /* ::text would add /32 */
	if (type == NUMERICOID)
		return psprintf("trim_scale(%s)::text", value);
	return psprintf("%s::text", value);
}

/* Returns SQL that converts a value to a number, or else the text "...". */
static const char *
weight_as_number(const char *value, Oid type)
{
	if (type == BOOLOID)
		return psprintf("%s::integer", value);
	if (type == JSONOID || type == JSONBOID)
		return psprintf("(%s #>> '{}')::numeric", value);
	if (TypeCategory(type) == TYPCATEGORY_STRING)
		return psprintf("replace(%s, ',', '.')::numeric", value);
	if (TypeCategory(type) == TYPCATEGORY_DATETIME)
		return psprintf("extract(epoch FROM %s)", value);
	return "...";
}

int
hint_casts(const EdgesArgument *argument, Columns columns, bool ids_to_text)
{
	TupleDesc desc = argument->desc;
	bool fold_case =
		has_loose_equality(TupleDescAttr(desc, columns.of[ROLE_SOURCE])) ||
		has_loose_equality(TupleDescAttr(desc, columns.of[ROLE_TARGET]));
	bool commas = false; /* some weight is parsed from a string */
	const char *values[ROLE_COUNT];

	hint_values(argument, columns, values);
	for (int role = ROLE_SOURCE; role <= ROLE_REVERSE; role++)
	{
		ValueType unused;
		Oid type;

		if (values[role] == NULL)
			continue;
		type = getBaseType(TupleDescAttr(desc, columns.of[role])->atttypid);
		if (role <= ROLE_TARGET && ids_to_text)
			values[role] =
				psprintf(fold_case ? "lower(%s) COLLATE \"C\"" : "%s",
						 id_as_text(values[role], type));
		else if (role > ROLE_TARGET && !resolve_weight_type(type, &unused))
		{
			values[role] = weight_as_number(values[role], type);
			commas |= TypeCategory(type) == TYPCATEGORY_STRING;
		}
	}

	return errhint("%s%s, pass: %s",
				   !ids_to_text ? "To convert the weights"
				   : fold_case	? "For ids that are text in lower case"
								: "For ids that are text",
				   commas ? ", with any comma as a decimal point" : "",
				   hint_select_values(argument, values));
}
