/*
 * negative_cycle.c
 *	  grsp_negative_cycle(edges [, source])
 */
#include "postgres.h"

#include "pg/call/function.h"

static void *
begin_cycle(Call *call, FunctionCallInfo fcinfo)
{
	bool anywhere = PG_NARGS() == 1; /* the overload with no source */
	Problem problem = {.method = grsp_algorithm, .cycles = CYCLES_FAIL};
	Outcome outcome;
	Steps *steps;

	if (!anywhere && PG_ARGISNULL(ARG_SOURCE))
		return NULL;
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_CYCLES,
									   .with_edge_id = true,
									   .sources_argno = ARG_SOURCE});
	problem.sources =
		anywhere ? graph_all_nodes(call->cache.loaded.graph, &call->arena.host)
				 : ids_argument(call, fcinfo, ARG_SOURCE, "source").known;
	if (!call->cache.loaded.graph->negative)
		return NULL;

	outcome = solver_solve(call->cache.solver, &problem);
	if (outcome != NEGATIVE_CYCLE)
	{
		require_solved(call, outcome);
		return NULL;
	}

	stats_add_solve(&call->stats, call->cache.solver);
	steps = call_alloc(call, sizeof(Steps));
	begin_steps(call, steps, walk_cycle(call->cache.solver, &call->arena.host),
				FIRST_STEP_OF_CYCLE);
	return steps;
}

SET_FUNCTION(grsp_negative_cycle, .begin = begin_cycle, .next = next_step);
