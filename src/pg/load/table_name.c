/*
 * table_name.c
 *	  The "edges" argument as the name of a table.
 */
#include "postgres.h"

#include "catalog/namespace.h"
#include "miscadmin.h"
#include "parser/scansup.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/varlena.h"

#include "pg/load/query.h"

static const char *
skip_spaces(const char *text)
{
	while (scanner_isspace(*text))
		text++;
	return text;
}

static bool
is_letter(char c)
{
	return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
		   IS_HIGHBIT_SET(c);
}

/* Returns the text after a leading identifier, or NULL if it has none. */
static const char *
skip_identifier(const char *text)
{
	if (is_letter(*text))
	{
		while (is_letter(*text) || (*text >= '0' && *text <= '9') ||
			   *text == '$')
			text++;
		return text;
	}

	/* A doubled quote is skipped like two adjacent quoted identifiers. */
	do
	{
		if (*text != '"' || (text = strchr(text + 1, '"')) == NULL)
			return NULL;
	} while (*++text == '"');
	return text;
}

RangeVar *
edges_as_name(const char *edges)
{
	for (const char *rest = edges;; rest++)
	{
		rest = skip_identifier(skip_spaces(rest));
		if (rest == NULL)
			return NULL;
		rest = skip_spaces(rest);
		if (*rest == '\0')
			return makeRangeVarFromNameList(
				textToQualifiedNameList(cstring_to_text(edges)));
		if (*rest != '.')
			return NULL;
	}
}

/*
 * If a table's name, or schema.name, is exactly this text, returns that name
 * with the quotes that SQL needs; else NULL.
 */
static const char *
find_unquoted(const char *edges)
{
	const char *dot = strchr(edges, '.');
	char *schema;

	if (strlen(edges) < NAMEDATALEN && OidIsValid(RelnameGetRelid(edges)))
		return quote_identifier(edges);
	if (dot == NULL || dot - edges >= NAMEDATALEN ||
		strlen(dot + 1) >= NAMEDATALEN)
		return NULL;

	schema = pnstrdup(edges, dot - edges);
	if (OidIsValid(get_relname_relid(dot + 1, get_namespace_oid(schema, true))))
		return quote_qualified_identifier(schema, dot + 1);
	return NULL;
}

/*
 * Is the search_path empty or restricted, as in a restore and, from PostgreSQL
 * 17 on, in every refresh of a materialized view?
 */
static bool
has_restricted_search_path(void)
{
	return InSecurityRestrictedOperation() ||
		   namespace_search_path[0] == '\0' ||
		   strcmp(namespace_search_path, "\"\"") == 0;
}

void
hint_table_name(void *edges)
{
	int code = geterrcode();
	const char *quoted;

	if (code != ERRCODE_SYNTAX_ERROR && code != ERRCODE_UNDEFINED_TABLE &&
		code != ERRCODE_UNDEFINED_SCHEMA &&
		code != ERRCODE_INVALID_PARAMETER_VALUE)
		return;

	quoted = find_unquoted(edges);
	if (quoted != NULL && strcmp(quoted, edges) != 0)
		errhint("For the table of that name, pass: %s", quoted);
	else if (code != ERRCODE_UNDEFINED_TABLE || !has_restricted_search_path())
		return;
	else if (edges_as_name(edges) != NULL)
		errhint(
			"A materialized view may be refreshed without your search_path. In its definition, write: %s::regclass::text",
			quote_literal_cstr(edges));
	else
		errhint(
			"A materialized view may be refreshed without your search_path. In its definition, give each table's schema.");
}
