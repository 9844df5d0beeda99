/*
 * cycle_hint.h
 *	  The query that returns the cycle an error names.
 */
#ifndef GRSP_CYCLE_HINT_H
#define GRSP_CYCLE_HINT_H

#include "pg/call/call.h"
#include "core/solver/walk.h"

/* Only for an error that is raised next: it does not clean up after itself. */
extern const char *cycle_hint(Call *call, Walk cycle);

#endif /* GRSP_CYCLE_HINT_H */
