/*
 * cast_hint.c
 *	  The hint for columns whose types or values cannot be read.
 */
#include "postgres.h"

#include "parser/parse_coerce.h"
#include "utils/lsyscache.h"

#include "pg/host/value.h"
#include "pg/load/cast_hint.h"

/* Is it a string that can equal another with different bytes? */
static bool
has_many_spellings(Form_pg_attribute column)
{
	Oid type = getBaseType(column->atttypid);

	if (OidIsValid(column->attcollation) &&
		!get_collation_isdeterministic(column->attcollation))
		return true;
	return type != NAMEOID && TypeCategory(type) == TYPCATEGORY_STRING &&
		   !OidIsValid(stored_id_type(type, InvalidOid));
}

/* Equal values must come out alike, and as the caller would write them. */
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
	bool fold =
		has_many_spellings(TupleDescAttr(desc, columns.of[ROLE_SOURCE])) ||
		has_many_spellings(TupleDescAttr(desc, columns.of[ROLE_TARGET]));
	bool commas = false;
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
			values[role] = psprintf(fold ? "lower(%s) COLLATE \"C\"" : "%s",
									id_as_text(values[role], type));
		else if (role > ROLE_TARGET && !resolve_weight_type(type, &unused))
		{
			values[role] = weight_as_number(values[role], type);
			commas |= TypeCategory(type) == TYPCATEGORY_STRING;
		}
	}

	return errhint("%s%s, pass: %s",
				   !ids_to_text ? "To convert the weights"
				   : fold		? "For ids that are text in lower case"
								: "For ids that are text",
				   commas ? ", with any comma as a decimal point" : "",
				   hint_select_values(argument, values));
}
