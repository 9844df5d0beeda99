/*
 * explain.c
 *	  grsp_explain(edges, source, direction)
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "portability/instr_time.h"
#include "utils/builtins.h"

#include "pg/call/arguments.h"
#include "pg/call/module.h"
#include "pg/call/solver_errors.h"
#include "pg/call/fetch_graph.h"

SQL_FUNCTION(grsp_explain);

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

typedef struct Report
{
	double load_ms;
	double solve_ms;
	size_t memory;
	uint32 isolated;
	bool returned;
} Report;

/* The milliseconds since *since, which is moved to now. */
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

static void *
begin_report(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, 2);
	Problem problem = {.method = grsp_algorithm, .cycles = CYCLES_FAIL};
	instr_time clock;
	IdSet sources;
	Report *report;

	if (PG_ARGISNULL(1))
		return NULL;
	report = call_alloc(call, sizeof(Report));

	INSTR_TIME_SET_CURRENT(clock);
	call_fetch_graph(
		call, fcinfo,
		&(GraphArguments){.scope = SCOPE_ALL, .direction = direction});
	report->load_ms = lap(&clock);

	sources = sources_argument(call, fcinfo);
	problem.sources = sources.known;
	require_solved(call, solver_solve(call->cache.solver, &problem));
	report->solve_ms = lap(&clock);

	report->memory = call->budget.peak + cache_budget.used;
	report->isolated = sources.isolated.count;
	return report;
}

static Datum
list_methods(const Effort *effort)
{
	StringInfoData list;

	initStringInfo(&list);
	for (int i = 0; i < effort->nmethods; i++)
		appendStringInfo(&list, "%s%s", i > 0 ? ", " : "",
						 algorithm_name(effort->methods[i]));
	return CStringGetTextDatum(list.data);
}

static bool
next_report(Call *call, void *state, Row *row)
{
	Report *report = state;
	Graph *graph = call->cache.loaded.graph;
	Solver *solver = call->cache.solver;
	const Effort *effort = solver_effort(solver);
	Datum *values = row->values;

	if (report->returned)
		return false;
	report->returned = true;

	values[COLUMN_ALGORITHM] = list_methods(effort);
	values[COLUMN_NODES] = Int64GetDatum(graph_count_nodes(graph));
	values[COLUMN_EDGES] = Int64GetDatum(graph->edges);
	values[COLUMN_REACHED] =
		Int64GetDatum(solver_reached(solver).count + report->isolated);
	values[COLUMN_PASSES] = Int64GetDatum((int64) effort->passes);
	values[COLUMN_SCANS] = Int64GetDatum((int64) effort->scans);
	values[COLUMN_LOAD_MS] = Float8GetDatum(report->load_ms);
	values[COLUMN_SOLVE_MS] = Float8GetDatum(report->solve_ms);
	values[COLUMN_MEMORY_BYTES] = Int64GetDatum((int64) report->memory);
	return true;
}

Datum
grsp_explain(PG_FUNCTION_ARGS)
{
	return return_rows(fcinfo, begin_report, next_report);
}
