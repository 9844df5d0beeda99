/*
 * call_stats.h
 *	  What the calls at one place in a plan have done, for EXPLAIN ANALYZE.
 */
#ifndef GRSP_CALL_STATS_H
#define GRSP_CALL_STATS_H

#include "portability/instr_time.h"

#include "core/solver/solver.h"

/* The solver's methods, and those that a function may add. */
#define MAX_METHODS (METHOD_COUNT + 4)

/* All figures are totals over the sets returned so far. */
typedef struct CallStats
{
	uint64 solves; /* calls of stats_add_method and stats_add_solve */
	uint64 scans;  /* as in Effort */
	const char *methods[MAX_METHODS]; /* in order of first use */
	int nmethods;
	size_t peak_memory;

	bool timed;			  /* the clock is to be read */
	instr_time load_time; /* spent in getting graphs */
	instr_time busy_time; /* spent in getting graphs and solving */
} CallStats;

/* Notes work done without the solver.  The name must be a constant. */
extern void stats_add_method(CallStats *stats, const char *name, uint64 scans);

/* Notes the solver's last methods, and any scans not yet noted. */
extern void stats_add_solve(CallStats *stats, Solver *solver);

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
