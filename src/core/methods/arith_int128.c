/*
 * arith_int128.c
 *	  Exact labels that no sum of 64-bit weights can overflow.
 */
#include "core/methods/state.h"

#define ARITHMETIC int128_arithmetic
#define UNREACHED ((Wide) 1 << 120)

typedef Wide Label;

static ALWAYS_INLINE Label
extend(const Solver *solver, Label label, Weight weight)
{
	return label + weight.units;
}

#include "core/methods/methods.h"
