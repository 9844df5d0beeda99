/*
 * weight.h
 *	  Edge weights: exact decimals, or floating point.
 */
#ifndef GRSP_WEIGHT_H
#define GRSP_WEIGHT_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

#ifndef __SIZEOF_INT128__
#error "grsp needs a 64-bit platform whose compiler has __int128"
#endif

/* Holds the sum of any path of 64-bit weights.  Hosts align only to 8. */
typedef __int128 Wide __attribute__((aligned(8)));

/* All the weights of one graph use the same member. */
typedef union Weight
{
	int64_t units; /* of 10^-places, where the graph gives "places" */
	double real;
} Weight;

static inline bool
weight_is_negative(Weight weight, bool floating)
{
	return floating ? weight.real < 0 : weight.units < 0;
}

/* Doubles from 2^52 on are whole, so adding 2^52 rounds off any fraction. */
static inline bool
is_whole(double value)
{
	double size = fabs(value);

	return !(size < 0x1p52) || size + 0x1p52 - 0x1p52 == size;
}

/* Decimals with more places than this are treated as floating point. */
#define EXACT_PLACES 9

/* The most places that decimal_to_double takes. */
#define DECIMAL_PLACES 21

/*
 * A cycle whose total is within this fraction of the sum of its absolute
 * weights is taken for rounding error, and not for a negative cycle.
 */
#define NOISE_DOUBLE 1e-13
#define NOISE_SINGLE 1e-7

/*
 * How far below its true value rounding may have left a floating-point weight.
 *
 * One term is relative, with a margin for the rounding of the comparisons
 * themselves.  The other is absolute, since the logarithm of a rate near 1
 * inherits the rate's error however small the logarithm is.  That term is
 * capped at half the relative error beyond which a cycle is always reported, so
 * that cycles are still found when all weights are tiny.
 *
 * A weight plus its tolerance is monotone in the weight, and keeps its sign.
 */
static inline double
weight_tolerance(double weight, double noise)
{
	double size = fabs(weight);
	double cap = (noise < NOISE_SINGLE ? 5e-10 : 5e-5) * size;

	return 1.25 * noise * size + (cap < DBL_EPSILON ? cap : DBL_EPSILON);
}

extern Wide power_of_ten(int exponent);

/* The double nearest to units * 10^-places. */
extern double decimal_to_double(Wide units, int places);

#endif /* GRSP_WEIGHT_H */
