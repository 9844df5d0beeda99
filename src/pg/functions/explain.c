/*
 * explain.c
 *	  grsp_explain(edges, source, direction)
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "portability/instr_time.h"

#include "pg/call/function.h"

enum
{
	ARG_DIRECTION = ARG_SOURCE + 1
};

enum
{
	COLUMN_ALGORITHM,
	COLUMN_NODES,
	COLUMN_EDGES,
	COLUMN_REACHED,
	COLUMN_PASSES,
	COLUMN_SCANS,
	COLUMN_LOAD_MS,
	COLUMN_SOLVE_MS,
	COLUMN_MEMORY_BYTES
};

/* Returns the milliseconds since *since, and sets *since to now. */
static double
lap(instr_time *since)
{
	instr_time start = *since;
	instr_time elapsed;

	INSTR_TIME_SET_CURRENT(*since);
	elapsed = *since;
	INSTR_TIME_SUBTRACT(elapsed, start);
	return INSTR_TIME_GET_MILLISEC(elapsed);
}

static char *
list_methods(const Effort *effort)
{
	StringInfoData list;

	initStringInfo(&list);
	for (int i = 0; i < effort->nmethods; i++)
		appendStringInfo(&list, "%s%s", i > 0 ? ", " : "",
						 algorithm_name(effort->methods[i]));
	return list.data;
}

static void *
begin_explain(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	Problem problem = {.method = grsp_algorithm, .cycles = CYCLES_FAIL};
	SingleRow *result = call_alloc(call, sizeof(SingleRow));
	Datum *values = result->row.values;
	uint64 earlier_scans = call->stats.scans;
	const Effort *effort;
	instr_time clock;
	IdSet sources;

	if (PG_ARGISNULL(ARG_SOURCE))
		return NULL;

	INSTR_TIME_SET_CURRENT(clock);
	call_fetch_graph(
		call, fcinfo,
		&(GraphArguments){.scope = SCOPE_ALL, .direction = direction});
	values[COLUMN_LOAD_MS] = Float8GetDatum(lap(&clock));

	sources = ids_argument(call, fcinfo, ARG_SOURCE, "source");
	problem.sources = sources.known;
	require_solved(call, solver_solve(call->cache.solver, &problem));
	values[COLUMN_SOLVE_MS] = Float8GetDatum(lap(&clock));

	/* The size of the index cache could reveal rows that are hidden. */
	values[COLUMN_MEMORY_BYTES] = Int64GetDatum(
		(int64) (call->budget.peak +
				 (call->cache.stats.restricted ? 0 : cache_budget.used)));

	effort = solver_effort(call->cache.solver);
	put_text(call, &result->row, COLUMN_ALGORITHM, list_methods(effort));
	values[COLUMN_NODES] =
		Int64GetDatum(graph_count_nodes(call->cache.loaded.graph));
	values[COLUMN_EDGES] = Int64GetDatum(call->cache.loaded.graph->edges);
	values[COLUMN_REACHED] = Int64GetDatum(
		solver_reached(call->cache.solver).count + sources.isolated.count);
	values[COLUMN_PASSES] = Int64GetDatum((int64) effort->passes);
	values[COLUMN_SCANS] =
		Int64GetDatum((int64) (call->stats.scans - earlier_scans));
	return result;
}

SET_FUNCTION(grsp_explain, .begin = begin_explain, .next = next_single_row);
