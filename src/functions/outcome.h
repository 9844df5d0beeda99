/*
 * outcome.h
 *	  The errors for a problem that has no answer.
 */
#ifndef GRSP_OUTCOME_H
#define GRSP_OUTCOME_H

#include "functions/call.h"

/* Raises an error unless the outcome of the call's solver is SOLVED. */
extern void require_solved(Call *call, Outcome outcome);

#endif /* GRSP_OUTCOME_H */
