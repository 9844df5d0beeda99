/*
 * numeric.c
 *	  Reading a numeric exactly, and without allocating.
 *
 * The server's conversions go through text or through numeric arithmetic, and
 * take several times as long as reading the row.  So this reads the stored
 * form, which is private to utils/adt/numeric.c, but which pg_upgrade obliges
 * every version to keep: a 16-bit header, then digits in base 10000, most
 * significant first, with no zeros at either end.
 */
#include "postgres.h"

#include "pg/host/value.h"

#define DIGIT_BASE 10000
#define DIGIT_PLACES 4 /* decimal places in one base-10000 digit */
#define MAX_DIGITS 9   /* the most base-10000 digits that always fit a Wide */

/*
 * Bits of the header.  As in the server, "weight" here means the exponent of
 * the first digit.  In the long format it is a separate word after the header.
 */
#define FORMAT_MASK 0xC000
#define FORMAT_SHORT 0x8000
#define FORMAT_NEGATIVE_LONG 0x4000
#define FORMAT_SPECIAL 0xC000 /* NaN or an infinity */
#define SHORT_NEGATIVE 0x2000
#define SHORT_WEIGHT_SIGN 0x0040
#define SHORT_WEIGHT_MASK 0x003F

/* Reads a 16-bit word, which is unaligned if the varlena header is short. */
static inline uint16
next_word(const char **data)
{
	uint16 word;

	memcpy(&word, *data, sizeof(word));
	*data += sizeof(word);
	return word;
}

bool
numeric_to_decimal(const struct varlena *value, Decimal *decimal)
{
	const char *data = VARDATA_ANY(value);
	const char *end = data + VARSIZE_ANY_EXHDR(value);
	uint16 header = next_word(&data);
	Wide units = 0;
	bool negative;
	int weight; /* the first digit counts DIGIT_BASE^weight */
	int digits;
	int places;

	if ((header & FORMAT_MASK) == FORMAT_SPECIAL)
		return false;
	if ((header & FORMAT_MASK) == FORMAT_SHORT)
	{
		negative = (header & SHORT_NEGATIVE) != 0;
		weight = (header & SHORT_WEIGHT_MASK) - (header & SHORT_WEIGHT_SIGN);
	}
	else
	{
		negative = (header & FORMAT_MASK) == FORMAT_NEGATIVE_LONG;
		weight = (int16) next_word(&data);
	}

	digits = (int) (end - data) / (int) sizeof(uint16);
	if (digits > MAX_DIGITS || weight >= MAX_DIGITS)
		return false;
	places = digits > 0 ? (digits - 1 - weight) * DIGIT_PLACES : 0;

	while (data < end)
	{
		uint32 digit = next_word(&data);
		uint32 base = DIGIT_BASE;

		/* The last digit of a fraction may end in decimal zeros. */
		if (data == end && places > 0)
			for (; digit % 10 == 0 && base > 1; digit /= 10, base /= 10)
				places--;
		units = units * base + digit;
	}
	for (; places < 0; places += DIGIT_PLACES)
		units *= DIGIT_BASE;

	*decimal = (Decimal){negative ? -units : units, places};
	return places <= DECIMAL_PLACES;
}
