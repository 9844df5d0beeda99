/*
 * idtype.c
 *	  Between SQL values and the core's ids.
 */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"
#include "utils/builtins.h"
#include "utils/uuid.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#include "host/idtype.h"

#define MAX_LABEL_BYTES 64

/* Text that cannot be an id of the graph is an argument of the wrong type. */
static void
blame_argument(void *arg)
{
	const IdType *type = arg;

	if (ERRCODE_TO_CATEGORY(geterrcode()) != ERRCODE_DATA_EXCEPTION)
		return;
	errcode(ERRCODE_DATATYPE_MISMATCH);
	errdetail("The ids in column \"%s\" are read as type %s.",
			  NameStr(type->column),
			  type->stored == UUIDOID ? "uuid" : "bigint");
	errhint("Pass an id of that type, or an array cast as in '{...}'::%s[].",
			type->stored == UUIDOID ? "uuid" : "bigint");
}

/* A whole numeric may be spelled "7.00". */
static void
drop_zero_fraction(char *number)
{
	char *point = strchr(number, '.');

	if (point != NULL && point[1 + strspn(point + 1, "0")] == '\0')
		*point = '\0';
}

static Datum
parse_text(const IdType *type, Datum value)
{
	char *string = TextDatumGetCString(value);
	ErrorContextCallback callback = {error_context_stack, blame_argument,
									 unconstify(IdType *, type)};

	if (type->stored == INT8OID)
		drop_zero_fraction(string);
	error_context_stack = &callback;
	value = DirectFunctionCall1(type->stored == UUIDOID ? uuid_in : int8in,
								CStringGetDatum(string));
	error_context_stack = callback.previous;
	return value;
}

Id
id_from_datum(const IdType *type, Datum value)
{
	const text *string;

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

char *
id_to_cstring(const IdType *type, Id id)
{
	if (type->stored == TEXTOID)
		return pnstrdup(id.bytes, id.value);
	if (type->stored == UUIDOID)
		return DatumGetCString(
			DirectFunctionCall1(uuid_out, PointerGetDatum(id.bytes)));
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
shorten(char *label)
{
	int length = (int) strnlen(label, MAX_LABEL_BYTES + 1);

	if (length <= MAX_LABEL_BYTES)
		return label;
	return psprintf("%s...",
					pnstrdup(label, pg_mbcliplen(label, MAX_LABEL_BYTES,
												 MAX_LABEL_BYTES - 4)));
}

char *
id_to_label(const IdType *type, Id id)
{
	return shorten(id_to_cstring(type, id));
}
