/*
 * value.h
 *	  SQL values as ids and weights.
 */
#ifndef GRSP_VALUE_H
#define GRSP_VALUE_H

#include <math.h>

#include "catalog/pg_type.h"
#include "fmgr.h"
#include "utils/uuid.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#include "core/graph/id_map.h"
#include "core/graph/weight.h"

/*
 * idtype.c: conversion between SQL values and the core's ids.
 *
 * A graph stores its ids as bigint, text or uuid, according to the types of its
 * endpoint columns.  The caller's type is the type in which the called overload
 * of an SQL function takes and returns ids.  It is either the stored type or
 * text.  An enum is stored as the OIDs of its values, since a label can be
 * renamed; its caller's type is text.
 */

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

/*
 * value.c: converting one value.
 *
 * Nothing here raises an error for a bad type or value: the caller gets false
 * or a ValueError, and reports it.  value_to_id and value_to_weight may
 * allocate in the current memory context, to detoast or convert, and an id may
 * point there or into the Datum.
 */

/* An interval or a time counts as seconds, with six decimal places. */
#define MICROSECOND_PLACES 6

/* How the values of a column are read. */
typedef struct ValueType
{
	/* A base type.  A string is BPCHAROID or TEXTOID, an enum ANYENUMOID. */
	Oid type;
	int places; /* decimal places of money, from lc_monetary */
} ValueType;

typedef enum ValueError
{
	VALUE_OK,
	VALUE_NULL,
	VALUE_NOT_A_WEIGHT,	   /* NaN or -Infinity */
	VALUE_OUT_OF_RANGE,	   /* a numeric beyond the range of float8 */
	VALUE_NOT_AN_ID,	   /* a fraction, or beyond the range of bigint */
	VALUE_NEGATIVE_TWO_WAY /* a negative weight beside a reverse_cost */
} ValueError;

typedef enum RawWeightKind
{
	WEIGHT_EXACT,	/* units * 10^-places */
	WEIGHT_REAL,	/* the field "real", which is finite */
	WEIGHT_INFINITE /* Infinity, which means no edge */
} RawWeightKind;

/* A weight as read, before conversion to the graph's representation. */
typedef struct RawWeight
{
	Wide units;
	double real;
	int places; /* at most DECIMAL_PLACES */
	RawWeightKind kind;
} RawWeight;

/* The value units * 10^-places, with the fewest places possible. */
typedef struct Decimal
{
	Wide units;
	int places; /* at most DECIMAL_PLACES */
} Decimal;

/*
 * Reads a numeric, which may have a short header but must not be toasted.
 * Returns false if it is not finite, or has too many digits.
 */
extern bool numeric_to_decimal(const struct varlena *value, Decimal *decimal);

/*
 * Returns the type in which a graph stores ids from a column of this type and
 * collation, or InvalidOid if the column cannot hold ids.
 */
extern Oid stored_id_type(Oid type, Oid collation);

/*
 * Works out how to read a source and a target column, or returns false if they
 * cannot be the ids of one graph.  Sets ids->caller to text, and leaves
 * ids->column empty.
 */
extern bool resolve_id_types(const Oid types[2], const Oid collations[2],
							 ValueType values[2], IdType *ids);

/* Works out how to read a weight; returns false if the type cannot be one. */
extern bool resolve_weight_type(Oid type, ValueType *value);

/* The out-of-line parts of value_to_id and value_to_weight. */
extern ValueError value_to_id_slow(ValueType type, Datum value, int64 *integer);
extern ValueError value_to_weight_slow(ValueType type, Datum value,
									   RawWeight *raw);

static inline bool
is_integer_type(Oid type)
{
	return type == INT8OID || type == INT4OID || type == INT2OID;
}

static ALWAYS_INLINE int64
value_to_integer(Oid type, Datum value)
{
	Assert(is_integer_type(type));
	if (type == INT8OID)
		return DatumGetInt64(value);
	return type == INT4OID ? DatumGetInt32(value) : DatumGetInt16(value);
}

static ALWAYS_INLINE bool
is_toasted(Datum datum)
{
	Pointer value = DatumGetPointer(datum);

	return VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value);
}

/* PG_DETOAST_DATUM_PACKED, without a call for a value that needs none. */
static ALWAYS_INLINE const struct varlena *
value_to_varlena(Datum datum)
{
	struct varlena *value = (struct varlena *) DatumGetPointer(datum);

	return RARELY(is_toasted(datum)) ? pg_detoast_datum_packed(value) : value;
}

static ALWAYS_INLINE ValueError
value_to_id(ValueType type, Datum value, Id *id)
{
	if (is_integer_type(type.type))
		*id = integer_id(value_to_integer(type.type, value));
	else if (type.type == UUIDOID)
		*id = string_id(DatumGetPointer(value), UUID_LEN);
	else if (type.type == TEXTOID || type.type == BPCHAROID)
	{
		const struct varlena *string = value_to_varlena(value);

		*id = type.type == TEXTOID
				  ? string_id(VARDATA_ANY(string), VARSIZE_ANY_EXHDR(string))
				  : unpadded_id(VARDATA_ANY(string), VARSIZE_ANY_EXHDR(string));
	}
	else
	{
		int64 integer = 0;
		ValueError error = value_to_id_slow(type, value, &integer);

		*id = integer_id(integer);
		return error;
	}
	return VALUE_OK;
}

static ALWAYS_INLINE bool
raw_is_negative(RawWeight raw)
{
	return raw.kind == WEIGHT_EXACT ? raw.units < 0
									: raw.kind == WEIGHT_REAL && raw.real < 0;
}

static inline double
nearest_double(RawWeight raw)
{
	if (raw.kind == WEIGHT_EXACT)
		return decimal_to_double(raw.units, raw.places);
	return raw.kind == WEIGHT_REAL ? raw.real : INFINITY;
}

/* Reads a float as a weight.  NaN and -Infinity are invalid. */
static ALWAYS_INLINE ValueError
real_to_weight(double real, RawWeight *raw)
{
	*raw = (RawWeight){.real = real, .kind = WEIGHT_REAL};
	if (RARELY(!isfinite(real)))
	{
		raw->kind = WEIGHT_INFINITE;
		return real > 0 ? VALUE_OK : VALUE_NOT_A_WEIGHT;
	}
	return VALUE_OK;
}

static ALWAYS_INLINE ValueError
value_to_weight(ValueType type, Datum value, RawWeight *raw)
{
	Decimal decimal;

	if (type.type == FLOAT8OID)
		return real_to_weight(DatumGetFloat8(value), raw);
	if (type.type == FLOAT4OID)
		return real_to_weight(DatumGetFloat4(value), raw);

	if (is_integer_type(type.type))
		*raw = (RawWeight){.units = value_to_integer(type.type, value)};
	else if (type.type == NUMERICOID &&
			 numeric_to_decimal(value_to_varlena(value), &decimal))
		*raw = (RawWeight){.units = decimal.units, .places = decimal.places};
	else
	{
		/* Use a copy, so that the caller's weight can stay in registers. */
		RawWeight rare;
		ValueError error = value_to_weight_slow(type, value, &rare);

		*raw = rare;
		return error;
	}
	return VALUE_OK;
}

#endif /* GRSP_VALUE_H */
