/*
 * check.h
 *	  What the constraint's checks of an index and of a view share.
 */
#ifndef GRSP_CHECK_H
#define GRSP_CHECK_H

#include "commands/trigger.h"

#include "core/questions/cycle_check.h"
#include "pg/host/idtype.h"

/*
 * Waits for other transactions that have checked this table or view.  The
 * caller must then read in a snapshot from GetLatestSnapshot.
 */
extern void begin_check(Oid relation);

/*
 * Scales huge weights down, since a sum that overflows could hide a cycle.
 * Returns the number that all weights were divided by, usually 1.
 */
extern double avoid_overflow(Graph *graph);

/*
 * Raises the constraint's error.  It describes the cycle that cycles->solver
 * holds, unless "ids" is NULL.  "divisor" is what avoid_overflow returned.
 */
extern void report_violation(const TriggerData *data, const CycleCheck *cycles,
							 double divisor, const IdType *ids)
	__attribute__((noreturn));

#endif /* GRSP_CHECK_H */
