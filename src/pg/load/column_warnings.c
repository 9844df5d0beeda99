/*
 * column_warnings.c
 *	  Warnings about columns that could be meant another way.
 *
 * A warning is due when the names suggest another assignment of roles than the
 * chosen one, and the types allow it.  The static warn_ functions return true
 * if they found such an alternative, so that their caller looks for no other.
 */
#include "postgres.h"

#include "access/xact.h"
#include "common/hashfn.h"
#include "lib/stringinfo.h"

#include "pg/host/value.h"
#include "pg/load/columns.h"

/* How many of a statement's latest warnings are kept from being repeated. */
#define REMEMBERED_WARNINGS 64

/*
 * Records a warning, and returns false if this statement has already given it.
 * A statement may load the same columns many times, and in many calls.
 */
static bool
is_new_to_statement(const char *text)
{
	static TimestampTz statement;
	static uint64 given[REMEMBERED_WARNINGS];
	static uint64 count;
	uint64 hash = hash_bytes_extended((const unsigned char *) text,
									  (int) strlen(text), 0);

	if (statement != GetCurrentStatementStartTimestamp())
		count = 0;
	statement = GetCurrentStatementStartTimestamp();
	for (uint64 i = 0; i < Min(count, REMEMBERED_WARNINGS); i++)
		if (given[i] == hash)
			return false;
	given[count++ % REMEMBERED_WARNINGS] = hash;
	return true;
}

char *
describe_roles(TupleDesc desc, Columns columns)
{
	static const char *const roles[ROLE_COUNT] = {"source", "target", "weight",
												  "way back", "edge id"};
	StringInfoData text;

	initStringInfo(&text);
	for (int role = 0; role < ROLE_COUNT; role++)
		if (columns.of[role] != NO_COLUMN)
			appendStringInfo(&text, "%s\"%s\" as the %s",
							 text.len > 0 ? ", " : "",
							 column_name(desc, columns.of[role]), roles[role]);
	return text.data;
}

/* Is the column absent, or of a type that can be a weight? */
static bool
can_be_weight(TupleDesc desc, int column)
{
	ValueType type;

	return column == NO_COLUMN ||
		   resolve_weight_type(TupleDescAttr(desc, column)->atttypid, &type);
}

/*
 * Warns that "column" may be meant as "meaning", which is its role in "other".
 * "chosen" has the roles that the load uses.  Returns false, with no warning,
 * if the columns' types rule "other" out.
 */
static bool
warn(const ColumnNames *names, Columns chosen, Columns other, int column,
	 const char *meaning)
{
	TupleDesc desc = names->desc;
	char *message;
	char *reading;

	if (!can_be_endpoints(desc, other.of[ROLE_SOURCE], other.of[ROLE_TARGET]) ||
		!can_be_weight(desc, other.of[ROLE_WEIGHT]) ||
		!can_be_weight(desc, other.of[ROLE_REVERSE]))
		return false;

	message = psprintf("column \"%s\" of the edges may be meant as %s",
					   column_name(desc, column), meaning);
	reading = describe_roles(desc, chosen);
	if (is_new_to_statement(psprintf("%s %s", message, reading)))
		ereport(
			WARNING, errmsg_internal("%s", message),
			errdetail("The edges were read with %s.", reading),
			errhint(
				"Pass a query with only the columns to be read, and name them source, target, weight, reverse_cost or id."));
	return true;
}

/* Warns that the column may be the edge id, with every weight 1. */
static bool
warn_about_id(const ColumnNames *names, Columns chosen, Columns other,
			  int column)
{
	other.of[ROLE_WEIGHT] = NO_COLUMN;
	return warn(names, chosen, other, column, "an edge id");
}

/* Warns if the names suggest other endpoints, or the same ones swapped. */
static bool
warn_about_endpoints(const ColumnNames *names, Columns chosen)
{
	int source = chosen.of[ROLE_SOURCE];
	int target = chosen.of[ROLE_TARGET];
	Columns other = chosen;

	if (count_fallback_pairs(names, &other) != 1)
	{
		if (!suggests_endpoint(normalized_name(names, source), ROLE_TARGET) ||
			!suggests_endpoint(normalized_name(names, target), ROLE_SOURCE))
			return false;
		other.of[ROLE_SOURCE] = target;
		other.of[ROLE_TARGET] = source;
	}
	if (other.of[ROLE_SOURCE] == source && other.of[ROLE_TARGET] == target)
		return false;

	/* If the chosen weight is meant as an endpoint, its type is no obstacle. */
	other.of[ROLE_WEIGHT] = NO_COLUMN;
	return other.of[ROLE_SOURCE] != source
			   ? warn(names, chosen, other, other.of[ROLE_SOURCE], "the source")
			   : warn(names, chosen, other, other.of[ROLE_TARGET],
					  "the target");
}

/* Warns if an endpoint, column 0 or 1, is named like an id or a weight. */
static bool
warn_about_endpoint_name(const ColumnNames *names, Columns chosen, int column)
{
	const char *name = normalized_name(names, column);
	Columns other = endpoints_around(column);

	if (is_in(edge_id_names, name) ||
		(column == 0 && suggests_id(name) && strchr(name, '_') == NULL))
		return warn_about_id(names, chosen, other, column);

	/* A target named "w" is not a weight: textbooks use (v, w). */
	other.of[ROLE_WEIGHT] = column;
	return is_named_weight(names, column) &&
		   !(column == 1 && strcmp(name, "w") == 0) &&
		   warn(names, chosen, other, column, "the weight");
}

void
warn_about_positions(const ColumnNames *names, Columns chosen)
{
	ColumnNames loose = read_names(names->desc, true);
	int weight = chosen.of[ROLE_WEIGHT];

	if (warn_about_endpoints(&loose, chosen) || weight == NO_COLUMN ||
		is_named_weight(names, weight) ||
		warn_about_endpoint_name(names, chosen, 0) ||
		warn_about_endpoint_name(names, chosen, 1))
		return;
	if (suggests_id(normalized_name(names, weight)))
		warn_about_id(names, chosen, chosen, weight);
}

/*
 * Is an unused column as likely to be the weight as the chosen one?  It is if
 * both have fallback names, or if it has a standard name as written and the
 * chosen column has one only after normalization.
 */
static bool
rivals_weight(const ColumnNames *names, int column, int weight)
{
	if (rank_in(weight_names, normalized_name(names, weight)) >=
		STANDARD_WEIGHT_NAMES)
		return is_named_weight(names, column);
	return !is_in(weight_names, NameStr(names->lowercase[weight])) &&
		   rank_in(weight_names, NameStr(names->lowercase[column])) <
			   STANDARD_WEIGHT_NAMES;
}

/* Warns if a column with no role is named like a weight or a reverse weight. */
static bool
warn_about_unused(const ColumnNames *names, Columns chosen, int column)
{
	int weight = chosen.of[ROLE_WEIGHT];
	Columns other = chosen;

	if (rivals_weight(names, column, weight))
	{
		other.of[ROLE_WEIGHT] = column;
		return warn(names, chosen, other, column, "the weight");
	}
	other.of[ROLE_REVERSE] = column;
	return chosen.of[ROLE_REVERSE] == NO_COLUMN &&
		   suggests_reverse(normalized_name(names, column),
							normalized_name(names, weight)) &&
		   warn(names, chosen, other, column, "the way back");
}

void
warn_about_weights(const ColumnNames *names, Columns chosen)
{
	int weight = chosen.of[ROLE_WEIGHT];

	if (weight == NO_COLUMN)
		return;
	if (!is_named_weight(names, weight) &&
		(weight == 0 || suggests_id(normalized_name(names, weight))))
		warn_about_id(names, chosen, chosen, weight);
	for (int i = 0; i < names->count; i++)
		if (!has_role(chosen, i) && warn_about_unused(names, chosen, i))
			return;
}
