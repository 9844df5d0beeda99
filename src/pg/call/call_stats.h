/*
 * call_stats.h
 *	  What the calls at one place in a plan have done, for EXPLAIN ANALYZE.
 */
#ifndef GRSP_CALL_STATS_H
#define GRSP_CALL_STATS_H

#include "portability/instr_time.h"

#include "core/solver/solver.h"

/* Room for the solver's methods, and for others such as "yen". */
#define MAX_METHODS (METHOD_COUNT + 4)

/* All figures are totals over the sets returned so far. */
typedef struct CallStats
{
	/* Each stats_add_ call raises this; only whether it has changed is used. */
	uint64 updates;

	uint64 scans;					  /* nodes scanned */
	const char *methods[MAX_METHODS]; /* in order of first use */
	int nmethods;
	size_t peak_memory; /* in bytes; see call_peak_memory */

	bool timed;			  /* EXPLAIN wants the times below */
	instr_time load_time; /* spent in getting graphs */
	instr_time busy_time; /* spent in getting graphs and solving */
} CallStats;

/*
 * Records a method that ran outside the solver, and the nodes that it scanned.
 * The name must be a constant.
 */
extern void stats_add_method(CallStats *stats, const char *name, uint64 scans);

/* Records the methods of the solver's last problem, and its new scans. */
extern void stats_add_solve(CallStats *stats, Solver *solver);

/* Returns the current time, or zero if the stats are not timed. */
static inline instr_time
stats_start_timer(const CallStats *stats)
{
	instr_time now;

	INSTR_TIME_SET_ZERO(now);
	if (stats->timed)
		INSTR_TIME_SET_CURRENT(now);
	return now;
}

/* Adds the time since "start" to "total", which is a field of the stats. */
static inline void
stats_stop_timer(const CallStats *stats, instr_time start, instr_time *total)
{
	instr_time now = stats_start_timer(stats);

	INSTR_TIME_ACCUM_DIFF(*total, now, start);
}

#endif /* GRSP_CALL_STATS_H */
