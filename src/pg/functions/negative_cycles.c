/*
 * negative_cycles.c
 *	  grsp_negative_cycles(edges, max_edges, through, k)
 */
#include "postgres.h"

#include "pg/call/arguments.h"
#include "pg/call/limits.h"
#include "pg/call/module.h"
#include "pg/call/solver_errors.h"
#include "pg/call/fetch_graph.h"
#include "pg/call/step_columns.h"
#include "core/questions/short_cycles.h"

SQL_FUNCTION(grsp_negative_cycles);

enum
{
	ARG_MAX_EDGES = 1,
	ARG_THROUGH,
	ARG_K
};

enum
{
	COLUMN_CYCLE,
	COLUMN_TOTAL,
	COLUMN_STEP /* and the rest of put_next_step */
};

typedef struct CycleRows
{
	TopK cycles;
	uint32 number; /* of the cycle in "steps" */
	Steps steps;
} CycleRows;

static void *
begin_cycles(Call *call, FunctionCallInfo fcinfo)
{
	CyclesQuery question = {.through = NO_NODE};
	CycleRows *rows;

	if (PG_ARGISNULL(ARG_MAX_EDGES))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("max_edges must be at least 1, not NULL"));
	question.max_edges = count_argument(fcinfo, ARG_MAX_EDGES, "max_edges");
	question.k = count_argument(fcinfo, ARG_K, "k");

	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_CYCLES,
									   .with_edge_id = true,
									   .sources = ARG_THROUGH});
	if (!PG_ARGISNULL(ARG_THROUGH))
	{
		IdSet through = ids_argument(call, fcinfo, ARG_THROUGH);

		notice_isolated(call, &through, "node");
		if (through.known.count == 0)
			return NULL;
		question.through = through.known.nodes[0];
	}

	rows = call_alloc(call, sizeof(CycleRows));
	rows->steps.next = 1;
	call->budget.advice =
		PG_ARGISNULL(ARG_K)
			? "Set k to limit the number of cycles, pass a lower max_edges, or have a superuser raise grsp.max_memory."
			: "Pass a lower k or max_edges, or have a superuser raise grsp.max_memory.";
	require_solved(
		call, short_cycles_solve(call->cache.solver, call->cache.loaded.graph,
								 &call->arena.host, &question, &rows->cycles));
	return rows;
}

static bool
next_cycle_step(Call *call, void *state, Row *row)
{
	CycleRows *rows = state;
	const Walk *walk = &rows->steps.walk;

	while (!put_next_step(call, row, COLUMN_STEP, &rows->steps))
	{
		if (rows->number == rows->cycles.count)
			return false;
		begin_steps(call, &rows->steps,
					top_k_walk(&rows->cycles, rows->number++), 1);
	}
	row->values[COLUMN_CYCLE] = Int32GetDatum((int32) rows->number);
	row->values[COLUMN_TOTAL] =
		Float8GetDatum(walk->steps[walk->count - 1].distance);
	return true;
}

Datum
grsp_negative_cycles(PG_FUNCTION_ARGS)
{
	return return_rows(fcinfo, begin_cycles, next_cycle_step);
}
