/*
 * value.h
 *	  Reading one Datum as an id or a weight.
 *
 * Nothing here raises an error for a type or a value: the caller is told the
 * flaw, and words it.  A reader may allocate in the current memory context, to
 * detoast or to convert, and an id may point there or into the Datum.
 */
#ifndef GRSP_VALUE_H
#define GRSP_VALUE_H

#include <math.h>

#include "fmgr.h"
#include "utils/uuid.h"
#if PG_VERSION_NUM >= 160000
#include "varatt.h"
#endif

#include "pg/host/idtype.h"
#include "pg/host/numeric.h"

/* Of the seconds that an interval or a time counts as. */
#define MICROSECOND_PLACES 6

/* How the values of a column are read. */
typedef struct ValueType
{
	/* No domain; BPCHAROID or TEXTOID for a string, ANYENUMOID for an enum. */
	Oid type;
	int places; /* of money, by lc_monetary */
} ValueType;

typedef enum ValueError
{
	VALUE_OK,
	VALUE_NULL,
	VALUE_NOT_A_WEIGHT,	   /* NaN or -Infinity */
	VALUE_OUT_OF_RANGE,	   /* a numeric that is no float8 */
	VALUE_NOT_AN_ID,	   /* a number that is no bigint */
	VALUE_NEGATIVE_TWO_WAY /* a negative weight beside a reverse_cost */
} ValueError;

typedef enum RawWeightKind
{
	WEIGHT_EXACT,	/* units * 10^-places */
	WEIGHT_REAL,	/* real, which is finite */
	WEIGHT_INFINITE /* Infinity, which means no edge */
} RawWeightKind;

/* A weight, before a graph has settled the form of all its weights. */
typedef struct RawWeight
{
	Wide units;
	double real;
	int places; /* at most DECIMAL_PLACES */
	RawWeightKind kind;
} RawWeight;

/* The type in which a graph keeps such ids; InvalidOid if they are no ids. */
extern Oid stored_id_type(Oid type, Oid collation);

/*
 * False unless a source and a target column of these types can be the ids of
 * one graph.  In *ids, "caller" is set to text, and "column" is left empty.
 */
extern bool resolve_id_types(const Oid types[2], const Oid collations[2],
							 ValueType values[2], IdType *ids);

/* False unless a column of this type can be a weight. */
extern bool resolve_weight_type(Oid type, ValueType *value);

/* The slow halves of the inline functions below. */
extern ValueError value_to_id_slow(ValueType type, Datum value, int64 *integer);
extern ValueError value_to_weight_slow(ValueType type, Datum value,
									   RawWeight *raw);

static inline bool
is_integer_type(Oid type)
{
	return type == INT8OID || type == INT4OID || type == INT2OID;
}

/* For a type that passes is_integer_type. */
static ALWAYS_INLINE int64
value_to_integer(Oid type, Datum value)
{
	if (type == INT8OID)
		return DatumGetInt64(value);
	return type == INT4OID ? DatumGetInt32(value) : DatumGetInt16(value);
}

/* PG_DETOAST_DATUM_PACKED, without a call for a value that needs none. */
static ALWAYS_INLINE const struct varlena *
value_to_varlena(Datum datum)
{
	struct varlena *value = (struct varlena *) DatumGetPointer(datum);

	if (RARELY(VARATT_IS_COMPRESSED(value) || VARATT_IS_EXTERNAL(value)))
		return pg_detoast_datum_packed(value);
	return value;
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
		/* A copy, so that the caller's amount can stay in registers. */
		RawWeight rare;
		ValueError error = value_to_weight_slow(type, value, &rare);

		*raw = rare;
		return error;
	}
	return VALUE_OK;
}

#endif /* GRSP_VALUE_H */
