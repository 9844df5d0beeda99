/*
 * bad_row.h
 *	  The errors for a row that is no edge.
 */
#ifndef GRSP_BAD_ROW_H
#define GRSP_BAD_ROW_H

#include "executor/tuptable.h"

#include "load/layout.h"

typedef enum Flaw
{
	FLAW_NULL,
	FLAW_NOT_A_WEIGHT,	  /* NaN or -Infinity */
	FLAW_OUT_OF_RANGE,	  /* a numeric that is no float8 */
	FLAW_NOT_AN_ID,		  /* a numeric that is no bigint */
	FLAW_NEGATIVE_TWO_WAY /* a negative weight beside a reverse_cost */
} Flaw;

/* Reports what is wrong with the row's value in that role. */
extern void report_bad_row(const Layout *layout, TupleTableSlot *row, Role role,
						   Flaw flaw) __attribute__((noreturn, cold));

#endif /* GRSP_BAD_ROW_H */
