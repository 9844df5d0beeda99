/*
 * idtype.c
 *	  Conversion between SQL values and the core's ids.
 */
#include "postgres.h"

#include "mb/pg_wchar.h"
#include "utils/builtins.h"
#include "utils/syscache.h"
#include "utils/uuid.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#include "pg/host/value.h"

/* The longest id or value that a message shows in full. */
#define MAX_SHOWN_BYTES 64

/*
 * Error context callback: text that cannot be parsed as an id of the graph is
 * reported as an argument of the wrong type.
 */
static void
parse_error_callback(void *arg)
{
	const IdType *type = arg;

	if (ERRCODE_TO_CATEGORY(geterrcode()) != ERRCODE_DATA_EXCEPTION)
		return;
	errcode(ERRCODE_DATATYPE_MISMATCH);
	if (!OidIsValid(type->enum_type))
		errdetail("The ids in column \"%s\" are read as type %s.",
				  NameStr(type->column),
				  type->stored == UUIDOID ? "uuid" : "bigint");
}

/*
 * Parses a bigint, also as a numeric ("7.00") or a float8 ("1e+15") prints it.
 * May modify the string.
 */
static Datum
parse_integer(char *number)
{
	char *point = strchr(number, '.');
	char *end;
	int64 integer;

	if (strstr(number, "e+") != NULL &&
		real_to_integer(strtod(number, &end), &integer) && *end == '\0')
		return Int64GetDatum(integer);
	if (point != NULL && point[1 + strspn(point + 1, "0")] == '\0')
		*point = '\0';
	return DirectFunctionCall1(int8in, CStringGetDatum(number));
}

/* Converts an id given as text to the stored type, a bigint or a uuid. */
static Datum
parse_text(const IdType *type, Datum value)
{
	char *string = TextDatumGetCString(value);
	ErrorContextCallback callback = {error_context_stack, parse_error_callback,
									 unconstify(IdType *, type)};

	error_context_stack = &callback;
	if (OidIsValid(type->enum_type))
		value = Int64GetDatum(DatumGetObjectId(
			DirectFunctionCall2(enum_in, CStringGetDatum(string),
								ObjectIdGetDatum(type->enum_type))));
	else if (type->stored == UUIDOID)
		value = DirectFunctionCall1(uuid_in, CStringGetDatum(string));
	else
		value = parse_integer(string);
	error_context_stack = callback.previous;
	return value;
}

Id
id_from_datum(const IdType *type, Datum value)
{
	const text *string;

	Assert(type->caller == type->stored || type->caller == TEXTOID);
	if (type->caller != type->stored)
		value = parse_text(type, value);
	if (type->stored == INT8OID)
		return integer_id(DatumGetInt64(value));
	if (type->stored == UUIDOID)
		return string_id(DatumGetPointer(value), UUID_LEN);

	string = DatumGetTextPP(value);
	if (type->padded)
		return unpadded_id(VARDATA_ANY(string), VARSIZE_ANY_EXHDR(string));
	return string_id(VARDATA_ANY(string), VARSIZE_ANY_EXHDR(string));
}

static bool
enum_has_label(Oid type, const char *label)
{
	return strlen(label) < NAMEDATALEN &&
		   SearchSysCacheExists2(ENUMTYPOIDNAME, ObjectIdGetDatum(type),
								 CStringGetDatum(label));
}

bool
try_id_from_text(const IdType *type, Datum value, Id *id)
{
	if (OidIsValid(type->enum_type)
			? !enum_has_label(type->enum_type, TextDatumGetCString(value))
			: type->stored != TEXTOID)
		return false;
	*id = id_from_datum(type, value);
	return true;
}

char *
id_to_cstring(const IdType *type, Id id)
{
	if (type->stored == TEXTOID)
		return pnstrdup(id.bytes, id.value);
	if (type->stored == UUIDOID)
		return DatumGetCString(
			DirectFunctionCall1(uuid_out, PointerGetDatum(id.bytes)));
	if (OidIsValid(type->enum_type))
		return DatumGetCString(
			DirectFunctionCall1(enum_out, ObjectIdGetDatum((Oid) id.value)));
	return DatumGetCString(
		DirectFunctionCall1(int8out, Int64GetDatum(id.value)));
}

Datum
id_to_text(const IdType *type, Id id)
{
	if (type->stored == TEXTOID)
		return PointerGetDatum(
			cstring_to_text_with_len(id.bytes, (int) id.value));
	return CStringGetTextDatum(id_to_cstring(type, id));
}

char *
clip_for_message(char *string)
{
	int length = (int) strnlen(string, MAX_SHOWN_BYTES + 1);

	if (length <= MAX_SHOWN_BYTES)
		return string;
	return psprintf("%s...",
					pnstrdup(string, pg_mbcliplen(string, MAX_SHOWN_BYTES,
												  MAX_SHOWN_BYTES - 4)));
}

char *
id_for_message(const IdType *type, Id id)
{
	return clip_for_message(id_to_cstring(type, id));
}
