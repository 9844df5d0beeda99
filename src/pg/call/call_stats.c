/*
 * call_stats.c
 *	  Adding up the solves of a call.
 */
#include "postgres.h"

#include "pg/call/call.h"
#include "pg/host/settings.h"

void
stats_add_method(CallStats *stats, const char *name, uint64 scans)
{
	stats->updates++;
	stats->scans += scans;
	for (int i = 0; i < stats->nmethods; i++)
		if (strcmp(stats->methods[i], name) == 0)
			return;
	Assert(stats->nmethods < MAX_METHODS);
	stats->methods[stats->nmethods++] = name;
}

void
stats_add_solve(CallStats *stats, Solver *solver)
{
	const Effort *effort = solver_effort(solver);

	stats->updates++;
	for (int i = 0; i < effort->nmethods; i++)
		stats_add_method(stats, algorithm_name(effort->methods[i]), 0);
	stats->scans += solver_take_scans(solver);
}
