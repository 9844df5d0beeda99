/*
 * check.h
 *	  What the constraint's checks of an index and of a view share.
 */
#ifndef GRSP_CHECK_H
#define GRSP_CHECK_H

#include "commands/trigger.h"

#include "core/questions/cycle_check.h"
#include "pg/host/idtype.h"

/* The most groups that a transaction locks one by one. */
#define MANY_GROUPS 32

/* A negative cycle that a check has found. */
typedef struct Violation
{
	CycleCheck cycles; /* its solver holds the cycle */
	double divisor;	   /* from avoid_overflow */
	IdType ids;
	const char *group; /* from describe_group, or NULL */
} Violation;

/*
 * Waits for other transactions that have checked this table or view, or any
 * group of it.  The caller must then read in a snapshot from GetLatestSnapshot.
 */
extern void begin_check(Oid relation);

/* The same for one group, which need not wait for the others. */
extern void begin_group_check(Oid relation, uint32 hash);

/* Reduces a group's hash to what a lock's tag has room for.  It is never 0. */
static inline uint16
group_key(uint32 hash)
{
	return hash % PG_UINT16_MAX + 1;
}

/*
 * Scales huge weights down, since a sum that overflows could hide a cycle.
 * Returns the number that all weights were divided by, usually 1.
 */
extern double avoid_overflow(Graph *graph);

/* Raises the constraint's error, which describes "shown" unless it is NULL. */
extern void report_violation(const TriggerData *data, const Violation *shown)
	__attribute__((noreturn));

#endif /* GRSP_CHECK_H */
