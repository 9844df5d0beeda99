/*
 * arith_int64.c
 *	  Exact labels, for graphs in which no sum can outgrow 64 bits.
 */
#include "core/methods/state.h"

#define ARITHMETIC int64_arithmetic
#define UNREACHED INT64_MAX

typedef int64_t Label;

static ALWAYS_INLINE Label
extend(const Solver *solver, Label label, Weight weight)
{
	return label + weight.units;
}

#include "core/methods/methods.h"
