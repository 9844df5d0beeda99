/*
 * arith_double.c
 *	  Plain floating-point labels.  arith_tolerant.c takes over if rounding
 *	  makes a cycle look negative.
 */
#include "core/methods/state.h"

#define ARITHMETIC double_arithmetic
#define UNREACHED ((double) INFINITY)

typedef double Label;

static ALWAYS_INLINE Label
extend(const Solver *solver, Label label, Weight weight)
{
	return label + weight.real;
}

#include "core/methods/methods.h"
