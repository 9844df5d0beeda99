/*
 * column_warnings.c
 *	  Warning of columns that could be meant another way than they are read.
 *
 * A doubt is a second reading that the names suggest and the types allow.  A
 * reading gets one warning, for the first of its doubts.
 */
#include "postgres.h"

#include "access/xact.h"
#include "common/hashfn.h"
#include "lib/stringinfo.h"
#include "utils/lsyscache.h"

#include "pg/host/value.h"
#include "pg/load/column_warnings.h"

#define REMEMBERED_WARNINGS 64

/* A statement may load the same columns many times, and in many calls. */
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

static char *
describe(TupleDesc desc, Columns columns)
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

static bool
can_be_weight(TupleDesc desc, int column)
{
	ValueType type;

	return column == NO_COLUMN ||
		   resolve_weight_type(TupleDescAttr(desc, column)->atttypid, &type);
}

static bool
types_allow(TupleDesc desc, Columns columns)
{
	return can_be_endpoints(desc, columns.of[ROLE_SOURCE],
							columns.of[ROLE_TARGET]) &&
		   can_be_weight(desc, columns.of[ROLE_WEIGHT]) &&
		   can_be_weight(desc, columns.of[ROLE_REVERSE]);
}

/* False if the types rule out the other reading.  "column" is the suspect. */
static bool
warn(const EdgesArgument *argument, Columns read, Columns other, int column,
	 const char *suspicion)
{
	char *message;
	char *reading;

	if (!types_allow(argument->desc, other))
		return false;

	message = psprintf("column \"%s\" of the edges may be meant as %s",
					   column_name(argument->desc, column), suspicion);
	reading = describe(argument->desc, read);
	if (is_new_to_statement(psprintf("%s %s %s", message, reading,
									 argument->table ? argument->table : "")))
		ereport(WARNING, errmsg_internal("%s", message),
				errdetail("The edges were read with %s.", reading),
				errhint("If it is, pass: %s\nIf not, pass: %s",
						hint_select(argument, other),
						hint_select(argument, read)));
	return true;
}

/* The reading in which this column is the edge id, and every weight is 1. */
static bool
warn_of_id(const EdgesArgument *argument, Columns read, Columns other,
		   int column)
{
	Oid type = getBaseType(TupleDescAttr(argument->desc, column)->atttypid);

	other.of[ROLE_WEIGHT] = NO_COLUMN;
	other.of[ROLE_EDGE_ID] = is_integer_type(type) ? column : NO_COLUMN;
	return warn(argument, read, other, column, "an edge id");
}

static bool
is_named_weight(const Names *names, int column)
{
	return is_in(weight_names, even_name(names, column));
}

/* Do the names point to other endpoints, or to these the other way round? */
static bool
doubt_endpoints(const EdgesArgument *argument, const Names *names, Columns read)
{
	int source = read.of[ROLE_SOURCE];
	int target = read.of[ROLE_TARGET];
	Columns other = read;

	if (count_wider_pairs(names, &other) != 1)
	{
		if (!suggests_endpoint(even_name(names, source), ROLE_TARGET) ||
			!suggests_endpoint(even_name(names, target), ROLE_SOURCE))
			return false;
		other.of[ROLE_SOURCE] = target;
		other.of[ROLE_TARGET] = source;
	}
	if (other.of[ROLE_SOURCE] == source && other.of[ROLE_TARGET] == target)
		return false;

	if (read.of[ROLE_WEIGHT] != NO_COLUMN)
	{
		int third = 0 + 1 + 2 - other.of[ROLE_SOURCE] - other.of[ROLE_TARGET];

		other.of[ROLE_WEIGHT] = third == read.of[ROLE_WEIGHT] ||
										(can_be_weight(names->desc, third) &&
										 !suggests_id(even_name(names, third)))
									? third
									: NO_COLUMN;
	}
	return other.of[ROLE_SOURCE] != source
			   ? warn(argument, read, other, other.of[ROLE_SOURCE],
					  "the source")
			   : warn(argument, read, other, other.of[ROLE_TARGET],
					  "the target");
}

/* Is the first or second of three columns named like no endpoint? */
static bool
doubt_third(const EdgesArgument *argument, const Names *names, Columns read,
			int column)
{
	const char *name = even_name(names, column);
	Columns other = endpoints_around(column);

	if (is_in(edge_id_names, name) ||
		(column == 0 && suggests_id(name) && strchr(name, '_') == NULL))
		return warn_of_id(argument, read, other, column);

	/* Textbooks have edges from v to w. */
	other.of[ROLE_WEIGHT] = column;
	return is_named_weight(names, column) &&
		   !(column == 1 && strcmp(name, "w") == 0) &&
		   warn(argument, read, other, column, "the weight");
}

void
doubt_positions(const EdgesArgument *argument, const Names *names, Columns read)
{
	int weight = read.of[ROLE_WEIGHT];

	if (doubt_endpoints(argument, names, read) || weight == NO_COLUMN ||
		is_named_weight(names, weight) ||
		doubt_third(argument, names, read, 0) ||
		doubt_third(argument, names, read, 1))
		return;
	if (suggests_id(even_name(names, weight)))
		warn_of_id(argument, read, read, weight);
}

/*
 * A name that loses to a better one is a doubt only if both are wider names,
 * or if it is spelled plainly and the better one is not.
 */
static bool
rivals_weight(const Names *names, int column, int weight)
{
	if (rank_in(weight_names, even_name(names, weight)) >=
		STANDARD_WEIGHT_NAMES)
		return is_named_weight(names, column);
	return !is_in(weight_names, NameStr(names->plain[weight])) &&
		   rank_in(weight_names, NameStr(names->plain[column])) <
			   STANDARD_WEIGHT_NAMES;
}

static bool
doubt_unused(const EdgesArgument *argument, const Names *names, Columns read,
			 int column)
{
	int weight = read.of[ROLE_WEIGHT];
	Columns other = read;

	if (rivals_weight(names, column, weight))
	{
		other.of[ROLE_WEIGHT] = column;
		return warn(argument, read, other, column, "the weight");
	}
	other.of[ROLE_REVERSE] = column;
	return read.of[ROLE_REVERSE] == NO_COLUMN &&
		   suggests_reverse(even_name(names, column),
							even_name(names, weight)) &&
		   warn(argument, read, other, column, "the way back");
}

void
doubt_weights(const EdgesArgument *argument, const Names *names, Columns read)
{
	int weight = read.of[ROLE_WEIGHT];

	if (weight == NO_COLUMN)
		return;
	if (!is_named_weight(names, weight) &&
		(weight == 0 || suggests_id(even_name(names, weight))))
		warn_of_id(argument, read, read, weight);
	for (int i = 0; i < names->count; i++)
		if (!has_role(read, i) && doubt_unused(argument, names, read, i))
			return;
}
