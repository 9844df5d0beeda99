/*
 * solver_errors.c
 *	  The errors for a problem that has no answer.
 */
#include "postgres.h"

#include "common/shortest_dec.h"
#include "lib/stringinfo.h"

#include "pg/call/cycle_hint.h"
#include "pg/call/solver_errors.h"
#include "core/solver/walk.h"

#define MAX_LISTED_NODES 20

/* The cycle's nodes, in the direction of the user's edges. */
static char *
list_nodes(const LoadedGraph *loaded, Walk cycle, bool backwards)
{
	StringInfoData list;

	initStringInfo(&list);
	for (uint32 i = 0; i <= cycle.count; i++)
	{
		uint32 step = (backwards ? cycle.count - i : i) % cycle.count;

		if (i > 0)
			appendStringInfoString(&list, " -> ");
		if (i == MAX_LISTED_NODES && i < cycle.count)
		{
			appendStringInfo(&list, "... (%u nodes)", cycle.count);
			break;
		}
		appendStringInfoString(
			&list,
			id_to_label(&loaded->ids, ids_get(&loaded->graph->ids,
											  cycle.steps[step].parent)));
	}
	return list.data;
}

int
errdetail_cycle(const LoadedGraph *loaded, Walk cycle, bool backwards)
{
	return errdetail(
		"The cycle %s has a total weight of %s.",
		list_nodes(loaded, cycle, backwards),
		double_to_shortest_decimal(cycle.steps[cycle.count - 1].distance));
}

static void
report_cycle(Call *call)
{
	Walk cycle = walk_cycle(call->cache.solver, &call->arena.host);
	const char *hint = cycle_hint(call, cycle);

	ereport(ERROR, errcode(ERRCODE_NEGATIVE_CYCLE),
			errmsg("graph has a negative cycle"),
			errdetail_cycle(&call->cache.loaded, cycle,
							call->cache.key.direction == DIRECTION_IN),
			errhint("%s", hint));
}

void
require_solved(Call *call, Outcome outcome)
{
	switch (outcome)
	{
		case SOLVED:
			return;
		case NEGATIVE_CYCLE:
			report_cycle(call);
			break;
		case OUT_OF_RANGE:
			ereport(
				ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
				errmsg("distance is out of range for type double precision"));
			break;
		case NEGATIVE_WEIGHT:
			ereport(
				ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("algorithm \"dijkstra\" cannot take a negative weight"),
				errhint(
					"Set grsp.algorithm to auto, topological_scan, bellman_ford, pape or two_queue."));
			break;
		case GAVE_UP:
			elog(ERROR, "solver gave up on a problem that has no limit");
	}
}
