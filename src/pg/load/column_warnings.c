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
#include "utils/lsyscache.h"

#include "pg/host/value.h"
#include "pg/load/column_warnings.h"
#include "pg/load/hint_sql.h"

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

/* Lists the columns and their roles, as in: "a" as the source, ... */
static char *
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
warn(const EdgesArgument *argument, Columns chosen, Columns other, int column,
	 const char *meaning)
{
	TupleDesc desc = argument->desc;
	EdgesArgument as_other = *argument;
	char *message;
	char *reading;

	if (!can_be_endpoints(desc, other.of[ROLE_SOURCE], other.of[ROLE_TARGET]) ||
		!can_be_weight(desc, other.of[ROLE_WEIGHT]) ||
		!can_be_weight(desc, other.of[ROLE_REVERSE]))
		return false;

	if (column == other.of[ROLE_REVERSE])
		as_other.reverse_is_signed = suggests_signed(column_name(desc, column));
	message = psprintf("column \"%s\" of the edges may be meant as %s",
					   column_name(desc, column), meaning);
	reading = describe_roles(desc, chosen);
	if (is_new_to_statement(psprintf("%s %s %s", message, reading,
									 argument->table ? argument->table : "")))
		ereport(WARNING, errmsg_internal("%s", message),
				errdetail("The edges were read with %s.", reading),
				errhint("If it is, pass: %s\nIf not, pass: %s",
						hint_select(&as_other, other),
						hint_select(argument, chosen)));
	return true;
}

/* Warns that the column may be the edge id, with every weight 1. */
static bool
warn_about_id(const EdgesArgument *argument, Columns chosen, Columns other,
			  int column)
{
	Oid type = getBaseType(TupleDescAttr(argument->desc, column)->atttypid);

	other.of[ROLE_WEIGHT] = NO_COLUMN;
	other.of[ROLE_EDGE_ID] = is_integer_type(type) ? column : NO_COLUMN;
	return warn(argument, chosen, other, column, "an edge id");
}

/* Warns if the names suggest other endpoints, or the same ones swapped. */
static bool
warn_about_endpoints(const EdgesArgument *argument, const ColumnNames *names,
					 Columns chosen)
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

	/* Of columns 0 to 2, the one that is left may become the weight. */
	if (chosen.of[ROLE_WEIGHT] != NO_COLUMN)
	{
		int third = 0 + 1 + 2 - other.of[ROLE_SOURCE] - other.of[ROLE_TARGET];

		other.of[ROLE_WEIGHT] =
			third == chosen.of[ROLE_WEIGHT] ||
					(can_be_weight(names->desc, third) &&
					 !suggests_id(normalized_name(names, third)))
				? third
				: NO_COLUMN;
	}
	return other.of[ROLE_SOURCE] != source
			   ? warn(argument, chosen, other, other.of[ROLE_SOURCE],
					  "the source")
			   : warn(argument, chosen, other, other.of[ROLE_TARGET],
					  "the target");
}

/* Warns if an endpoint, column 0 or 1, is named like an id or a weight. */
static bool
warn_about_endpoint_name(const EdgesArgument *argument,
						 const ColumnNames *names, Columns chosen, int column)
{
	const char *name = normalized_name(names, column);
	Columns other = endpoints_around(column);

	if (is_in(edge_id_names, name) ||
		(column == 0 && suggests_id(name) && strchr(name, '_') == NULL))
		return warn_about_id(argument, chosen, other, column);

	/* A target named "w" is not a weight: textbooks use (v, w). */
	other.of[ROLE_WEIGHT] = column;
	return is_named_weight(names, column) &&
		   !(column == 1 && strcmp(name, "w") == 0) &&
		   warn(argument, chosen, other, column, "the weight");
}

void
warn_about_positions(const EdgesArgument *argument, const ColumnNames *names,
					 Columns chosen)
{
	ColumnNames loose = read_names(names->desc, true);
	int weight = chosen.of[ROLE_WEIGHT];

	if (warn_about_endpoints(argument, &loose, chosen) || weight == NO_COLUMN ||
		is_named_weight(names, weight) ||
		warn_about_endpoint_name(argument, names, chosen, 0) ||
		warn_about_endpoint_name(argument, names, chosen, 1))
		return;
	if (suggests_id(normalized_name(names, weight)))
		warn_about_id(argument, chosen, chosen, weight);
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
warn_about_unused(const EdgesArgument *argument, const ColumnNames *names,
				  Columns chosen, int column)
{
	int weight = chosen.of[ROLE_WEIGHT];
	Columns other = chosen;

	if (rivals_weight(names, column, weight))
	{
		other.of[ROLE_WEIGHT] = column;
		return warn(argument, chosen, other, column, "the weight");
	}
	other.of[ROLE_REVERSE] = column;
	return chosen.of[ROLE_REVERSE] == NO_COLUMN &&
		   suggests_reverse(normalized_name(names, column),
							normalized_name(names, weight)) &&
		   warn(argument, chosen, other, column, "the way back");
}

void
warn_about_weights(const EdgesArgument *argument, const ColumnNames *names,
				   Columns chosen)
{
	int weight = chosen.of[ROLE_WEIGHT];

	if (weight == NO_COLUMN)
		return;
	if (!is_named_weight(names, weight) &&
		(weight == 0 || suggests_id(normalized_name(names, weight))))
		warn_about_id(argument, chosen, chosen, weight);
	for (int i = 0; i < names->count; i++)
		if (!has_role(chosen, i) &&
			warn_about_unused(argument, names, chosen, i))
			return;
}
