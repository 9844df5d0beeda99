/*
 * negative_cycles.c
 *	  grsp_negative_cycles(edges, max_edges, through, k)
 */
#include "postgres.h"

#include "core/questions/top_k.h"
#include "pg/call/function.h"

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
	COLUMN_STEP /* followed by put_step's columns */
};

/* The planner's estimate of a cycle's edges, unless max_edges is lower. */
#define DEFAULT_CYCLE_EDGES 5

static void *
begin_cycles(Call *call, FunctionCallInfo fcinfo)
{
	CyclesQuery query = {.through = NO_NODE};
	RankedSteps *rows;

	query.max_edges =
		required_count_argument(fcinfo, ARG_MAX_EDGES, "max_edges");
	query.k = count_argument(fcinfo, ARG_K, "k");

	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_CYCLES,
									   .with_edge_id = true,
									   .sources_argno = ARG_THROUGH});
	if (!PG_ARGISNULL(ARG_THROUGH))
	{
		IdSet through = ids_argument(call, fcinfo, ARG_THROUGH, "node");

		if (through.known.count == 0)
			return NULL;
		query.through = through.known.nodes[0];
	}

	rows = call_alloc(call, sizeof(RankedSteps));
	call->budget.advice =
		PG_ARGISNULL(ARG_K)
			? "Set k to limit the number of cycles, pass a lower max_edges, or have a superuser raise grsp.max_memory."
			: "Pass a lower k or max_edges, or have a superuser raise grsp.max_memory.";
	require_solved(
		call, short_cycles_solve(call->cache.solver, call->cache.loaded.graph,
								 &call->arena.host, &query, &rows->walks));
	stats_add_method(&call->stats, "branch_and_bound", 0);
	return rows;
}

static bool
next_cycle_step(Call *call, void *state, Row *row)
{
	RankedSteps *rows = state;
	const Walk *walk = &rows->steps.walk;

	if (!next_ranked_step(call, rows, FIRST_STEP_OF_CYCLE, row, COLUMN_STEP))
		return false;
	row->values[COLUMN_TOTAL] =
		Float8GetDatum(walk->steps[walk->count - 1].distance);
	return true;
}

static double
estimate_steps(const PlannedCall *call)
{
	double max_edges = estimate_count(call, ARG_MAX_EDGES, DEFAULT_CYCLE_EDGES);

	return Min(max_edges, DEFAULT_CYCLE_EDGES) *
		   estimate_count(call, ARG_K, DEFAULT_WALKS);
}

SET_FUNCTION(grsp_negative_cycles, .begin = begin_cycles,
			 .next = next_cycle_step, .estimate_rows = estimate_steps);
