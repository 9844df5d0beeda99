/*
 * numeric.h
 *	  Reading a numeric exactly, and without allocating.
 */
#ifndef GRSP_NUMERIC_H
#define GRSP_NUMERIC_H

#include "core/graph/weight.h"

/* The value units * 10^-places, with as few places as will do. */
typedef struct Decimal
{
	Wide units;
	int places; /* at most DECIMAL_PLACES */
} Decimal;

/*
 * The value may have a short header but must not be toasted.  False if it is
 * not finite, or has too many digits.
 */
extern bool numeric_to_decimal(const struct varlena *value, Decimal *decimal);

#endif /* GRSP_NUMERIC_H */
