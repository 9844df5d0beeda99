/*
 * weight.c
 *	  Rounding exact decimals to double precision.
 */
#include "core/graph/weight.h"

#include <math.h>

static const double powers_of_ten[DECIMAL_PLACES + 1] = {
	1e0,  1e1,	1e2,  1e3,	1e4,  1e5,	1e6,  1e7,	1e8,  1e9,	1e10,
	1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21};

Wide
power_of_ten(int exponent)
{
	if (exponent <= 18)
		return (int64_t) powers_of_ten[exponent];
	return (Wide) (int64_t) powers_of_ten[18] *
		   (int64_t) powers_of_ten[exponent - 18];
}

double
decimal_to_double(Wide units, int places)
{
	unsigned __int128 magnitude = units < 0 ? -units : units;
	unsigned __int128 divisor;
	unsigned __int128 quotient;
	uint64_t high = (uint64_t) (magnitude >> 64);
	int shift;
	double result;

	/* With both operands exact, the division is the only rounding. */
	if (magnitude >> 53 == 0)
		return (double) (int64_t) units / powers_of_ten[places];

	/*
	 * Divide in integers, to more bits than a double holds.  Any remainder sets
	 * the lowest bit (the sticky bit), so that the conversion rounds correctly.
	 */
	shift = high != 0 ? __builtin_clzll(high)
					  : 64 + __builtin_clzll((uint64_t) magnitude);
	magnitude <<= shift;
	divisor = power_of_ten(places);
	quotient = magnitude / divisor;
	quotient |= quotient * divisor != magnitude;
	result = ldexp((double) quotient, -shift);
	return units < 0 ? -result : result;
}
