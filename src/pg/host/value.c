/*
 * value.c
 *	  Which types can be ids and weights, and reading the rarer types.
 */
#include "postgres.h"

#include "utils/builtins.h"
#include "utils/cash.h"
#include "utils/date.h"
#include "utils/lsyscache.h"
#include "utils/numeric.h"
#include "utils/timestamp.h"

#include "pg/host/value.h"

static bool
is_number_type(Oid type)
{
	return is_integer_type(type) || type == NUMERICOID || type == FLOAT4OID ||
		   type == FLOAT8OID;
}

Oid
stored_id_type(Oid type, Oid collation)
{
	type = getBaseType(type);
	if (type == UUIDOID)
		return UUIDOID;
	if (type == TEXTOID || type == VARCHAROID || type == BPCHAROID)
		return !OidIsValid(collation) ||
					   get_collation_isdeterministic(collation)
				   ? TEXTOID
				   : InvalidOid;
	return is_number_type(type) || type == OIDOID || type_is_enum(type)
			   ? INT8OID
			   : InvalidOid;
}

bool
resolve_id_types(const Oid types[2], const Oid collations[2],
				 ValueType values[2], IdType *ids)
{
	Oid stored = stored_id_type(types[0], collations[0]);
	Oid bases[2] = {getBaseType(types[0]), getBaseType(types[1])};
	bool enums = type_is_enum(bases[0]) || type_is_enum(bases[1]);

	if (!OidIsValid(stored) ||
		stored != stored_id_type(types[1], collations[1]) ||
		(enums && bases[0] != bases[1]))
		return false;

	for (int end = 0; end < 2; end++)
	{
		values[end] = (ValueType){.type = enums ? ANYENUMOID : bases[end]};

		/* As in SQL, varchar beside char(n) compares as char(n). */
		if (bases[end] == VARCHAROID)
			values[end].type =
				bases[1 - end] == BPCHAROID ? BPCHAROID : TEXTOID;
	}
	*ids = (IdType){.stored = stored,
					.caller = TEXTOID,
					.enum_type = enums ? bases[0] : InvalidOid,
					.padded = values[0].type == BPCHAROID &&
							  values[1].type == BPCHAROID};
	return true;
}

/*
 * Returns the decimal places of money.  Reading them from pg_locale.h would
 * make the build need ICU's headers.
 */
static int
money_places(void)
{
	Datum zero = DirectFunctionCall1(cash_numeric, CashGetDatum(0));

	return DatumGetInt32(DirectFunctionCall1(numeric_scale, zero));
}

bool
resolve_weight_type(Oid type, ValueType *value)
{
	type = getBaseType(type);
	*value = (ValueType){type, type == MONEYOID ? money_places() : 0};
	return is_number_type(type) || type == MONEYOID || type == INTERVALOID ||
		   type == TIMEOID;
}

ValueError
value_to_id_slow(ValueType type, Datum value, int64 *integer)
{
	Decimal decimal;

	if (type.type == OIDOID || type.type == ANYENUMOID)
		*integer = DatumGetObjectId(value);
	else if (type.type != NUMERICOID)
		return real_to_integer(type.type == FLOAT4OID ? DatumGetFloat4(value)
													  : DatumGetFloat8(value),
							   integer)
				   ? VALUE_OK
				   : VALUE_NOT_AN_ID;
	else if (numeric_to_decimal(value_to_varlena(value), &decimal) &&
			 decimal.places == 0 && decimal.units == (int64) decimal.units)
		*integer = (int64) decimal.units;
	else
		return VALUE_NOT_AN_ID;
	return VALUE_OK;
}

/* As in extract(epoch), a year has 365.25 days, and a remaining month 30. */
static ValueError
interval_to_weight(const Interval *interval, RawWeight *raw)
{
	int64 seconds =
		(int64) (interval->month / MONTHS_PER_YEAR) * SECS_PER_YEAR +
		((int64) (interval->month % MONTHS_PER_YEAR) * DAYS_PER_MONTH +
		 interval->day) *
			SECS_PER_DAY;

#if PG_VERSION_NUM >= 170000
	if (INTERVAL_NOT_FINITE(interval))
		return real_to_weight(
			INTERVAL_IS_NOEND(interval) ? INFINITY : -INFINITY, raw);
#endif
	*raw = (RawWeight){.units = (Wide) seconds * USECS_PER_SEC + interval->time,
					   .places = MICROSECOND_PLACES};
	return VALUE_OK;
}

/* Reads, as a float8, a numeric that numeric_to_decimal has rejected. */
static ValueError
long_numeric_to_weight(Numeric number, RawWeight *raw)
{
	double real = DatumGetFloat8(DirectFunctionCall1(numeric_float8_no_overflow,
													 NumericGetDatum(number)));
	ValueError error = real_to_weight(real, raw);

	return isinf(real) && !numeric_is_inf(number) ? VALUE_OUT_OF_RANGE : error;
}

ValueError
value_to_weight_slow(ValueType type, Datum value, RawWeight *raw)
{
	if (type.type == NUMERICOID)
		return long_numeric_to_weight(DatumGetNumeric(value), raw);
	if (type.type == INTERVALOID)
		return interval_to_weight(DatumGetIntervalP(value), raw);

	if (type.type == TIMEOID)
		*raw = (RawWeight){.units = DatumGetTimeADT(value),
						   .places = MICROSECOND_PLACES};
	else
		*raw = (RawWeight){.units = DatumGetCash(value), .places = type.places};
	return VALUE_OK;
}
