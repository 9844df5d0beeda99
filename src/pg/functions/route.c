/*
 * route.c
 *	  The functions that return a walk, edge by edge:
 *
 *	  grsp_route(edges, source, target, direction)
 *	  grsp_negative_cycle(edges [, source])
 */
#include "postgres.h"

#include <math.h>

#include "pg/call/arguments.h"
#include "pg/call/module.h"
#include "pg/call/solver_errors.h"
#include "pg/call/fetch_graph.h"
#include "pg/call/step_columns.h"

SQL_FUNCTION(grsp_route);
SQL_FUNCTION(grsp_negative_cycle);

static void *
begin_route(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, 3);
	Problem problem = {.method = grsp_algorithm,
					   .cycles = CYCLES_FAIL_ON_TARGET};
	IdSet source;
	IdSet target;
	Steps *steps;

	if (PG_ARGISNULL(1) || PG_ARGISNULL(2))
		return NULL;
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_PATHS,
									   .direction = direction,
									   .with_edge_id = true,
									   .sources = 1,
									   .targets = 2});
	source = sources_argument(call, fcinfo);
	target = targets_argument(call, fcinfo);
	steps = call_alloc(call, sizeof(Steps));

	if (source.isolated.count > 0)
	{
		steps->start = ids_get(&source.isolated, 0);
		return ids_find(&target.isolated, steps->start) != NO_NODE ? steps
																   : NULL;
	}
	if (target.isolated.count > 0)
		return NULL;

	problem.sources = source.known;
	problem.targets = target.known;
	require_solved(call, solver_solve(call->cache.solver, &problem));
	if (solver_distance(call->cache.solver, target.known.nodes[0]) == INFINITY)
		return NULL;

	steps->start = id_of(call, source.known.nodes[0]);
	begin_steps(call, steps,
				walk_route(call->cache.solver, &call->arena.host,
						   target.known.nodes[0]),
				0);
	return steps;
}

static void *
begin_cycle(Call *call, FunctionCallInfo fcinfo)
{
	bool anywhere = PG_NARGS() == 1;
	Problem problem = {.method = grsp_algorithm, .cycles = CYCLES_FAIL};
	Outcome outcome;
	Steps *steps;

	if (!anywhere && PG_ARGISNULL(1))
		return NULL;
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_CYCLES,
									   .with_edge_id = true,
									   .sources = 1});
	problem.sources =
		anywhere ? graph_all_nodes(call->cache.loaded.graph, &call->arena.host)
				 : sources_argument(call, fcinfo).known;
	if (!call->cache.loaded.graph->negative)
		return NULL;

	outcome = solver_solve(call->cache.solver, &problem);
	if (outcome != NEGATIVE_CYCLE)
	{
		require_solved(call, outcome);
		return NULL;
	}

	steps = call_alloc(call, sizeof(Steps));
	begin_steps(call, steps, walk_cycle(call->cache.solver, &call->arena.host),
				1);
	return steps;
}

static bool
next_step(Call *call, void *state, Row *row)
{
	return put_next_step(call, row, 0, state);
}

Datum
grsp_route(PG_FUNCTION_ARGS)
{
	return return_rows(fcinfo, begin_route, next_step);
}

Datum
grsp_negative_cycle(PG_FUNCTION_ARGS)
{
	return return_rows(fcinfo, begin_cycle, next_step);
}
