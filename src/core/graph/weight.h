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

/*
 * An integer that holds the sum of any path's 64-bit weights.  Its alignment is
 * lowered to that of host_alloc.
 */
typedef __int128 Wide __attribute__((aligned(8)));

/* All the weights of one graph use the same member. */
typedef union Weight
{
	int64_t units; /* the weight is units * 10^-Graph.places */
	double real;
} Weight;

static inline bool
weight_is_negative(Weight weight, bool floating)
{
	return floating ? weight.real < 0 : weight.units < 0;
}

/*
 * Is the value an integer?  Doubles from 2^52 up have no fraction, so adding
 * and subtracting 2^52 rounds a smaller one to an integer.
 */
static inline bool
is_whole(double value)
{
	double size = fabs(value);

	return !(size < 0x1p52) || size + 0x1p52 - 0x1p52 == size;
}

/* A weight with more decimal places than this is stored in floating point. */
#define EXACT_PLACES 9

/* The most decimal places that decimal_to_double accepts. */
#define DECIMAL_PLACES 21

/*
 * The noise of a weight is the relative error that it is assumed to have, as a
 * float8 or as a float4.  A cycle is not reported as negative if its total is
 * within this fraction of the sum of its absolute weights.
 */
#define NOISE_DOUBLE 1e-13
#define NOISE_SINGLE 1e-7

/*
 * Returns how far rounding may have left a floating-point weight below its true
 * value.  docs/edges.md states the resulting guarantees.
 *
 * The first term is relative; its factor of 1.25 covers the rounding of our own
 * comparisons.  The second is absolute, since the logarithm of an exchange rate
 * near 1 inherits the rate's error, however small the logarithm is.  The second
 * term is capped at half the relative total that guarantees a cycle's report
 * (1e-9, or 1e-4 for float4), so that cycles of tiny weights are found.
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

/* Returns 10^exponent, for an exponent from 0 to 36. */
extern Wide power_of_ten(int exponent);

/* Returns the double nearest to units * 10^-places. */
extern double decimal_to_double(Wide units, int places);

#endif /* GRSP_WEIGHT_H */
