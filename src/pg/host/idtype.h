/*
 * idtype.h
 *	  Conversion between SQL values and the core's ids.
 *
 * A graph stores its ids as bigint, text or uuid, according to the types of its
 * endpoint columns.  The caller's type is the type in which the called overload
 * of an SQL function takes and returns ids.  It is either the stored type or
 * text.  An enum is stored as the OIDs of its values, since a label can be
 * renamed; its caller's type is text.
 */
#ifndef GRSP_IDTYPE_H
#define GRSP_IDTYPE_H

#include <math.h>

#include "catalog/pg_type.h"

#include "core/graph/id_map.h"

typedef struct IdType
{
	Oid stored;		 /* INT8OID, TEXTOID or UUIDOID */
	Oid caller;		 /* the stored type, or TEXTOID */
	Oid enum_type;	 /* InvalidOid unless the ids are an enum's */
	bool padded;	 /* trailing spaces do not count, as in char(n) */
	NameData column; /* name of the source column, for messages */
} IdType;

/*
 * Converts a value of the caller's type.  The id may point into the value, or
 * into the current memory context.
 */
extern Id id_from_datum(const IdType *type, Datum value);

/*
 * Converts text to a string or enum id, without raising an error.  Returns
 * false if the ids are of another type, or the enum has no such label.
 */
extern bool try_id_from_text(const IdType *type, Datum value, Id *id);

extern Datum id_to_text(const IdType *type, Id id);
extern char *id_to_cstring(const IdType *type, Id id);

/* These return an id or a string for a message, cut short if it is long. */
extern char *id_for_message(const IdType *type, Id id);
extern char *clip_for_message(char *string);

/* Returns the id as a value of the caller's type. */
static inline Datum
id_to_datum(const IdType *type, Id id)
{
	if (type->caller == INT8OID)
		return Int64GetDatum(id.value);
	if (type->caller == UUIDOID)
		return PointerGetDatum(id.bytes);
	return id_to_text(type, id);
}

/* Returns the id of a char(n) value, without its trailing spaces. */
static inline Id
unpadded_id(const char *bytes, size_t length)
{
	while (length > 0 && bytes[length - 1] == ' ')
		length--;
	return string_id(bytes, length);
}

/* Returns false unless the number is whole and within the range of bigint. */
static inline bool
real_to_integer(double real, int64 *integer)
{
	if (isnan(real) || !FLOAT8_FITS_IN_INT64(real))
		return false;
	*integer = (int64) real;
	return (double) *integer == real;
}

#endif /* GRSP_IDTYPE_H */
