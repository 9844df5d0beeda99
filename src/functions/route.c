/*
 * route.c
 *	  The functions that return a walk, edge by edge:
 *
 *	  grsp_route(edges, source, target, direction)
 *	  grsp_negative_cycle(edges [, source])
 */
#include "postgres.h"

#include <math.h>

#include "functions/arguments.h"
#include "functions/module.h"
#include "functions/outcome.h"
#include "solve/walk.h"

SQL_FUNCTION(grsp_route);
SQL_FUNCTION(grsp_negative_cycle);

enum
{
	COLUMN_STEP,
	COLUMN_NODE,
	COLUMN_DISTANCE,
	COLUMN_PARENT,
	COLUMN_EDGE,
	COLUMN_WEIGHT
};

typedef struct Steps
{
	Id start; /* the node of step 0, which a cycle does not have */
	Walk walk;
	uint32 next;
} Steps;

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
	call_load(call, fcinfo, direction, true);
	source = sources_argument(call, fcinfo);
	target = targets_argument(call, fcinfo);
	steps = call_alloc(call, sizeof(Steps));

	if (source.strays.count > 0)
	{
		steps->start = ids_get(&source.strays, 0);
		return ids_find(&target.strays, steps->start) != NO_NODE ? steps : NULL;
	}
	if (target.strays.count > 0)
		return NULL;

	problem.sources = source.known;
	problem.targets = target.known;
	require_solved(call, solver_solve(call->cache.solver, &problem));
	if (solver_distance(call->cache.solver, target.known.nodes[0]) == INFINITY)
		return NULL;

	steps->start = id_of(call, source.known.nodes[0]);
	steps->walk = walk_route(call->cache.solver, &call->arena.host,
							 target.known.nodes[0]);
	return steps;
}

static NodeList
all_nodes(Call *call)
{
	Host *host = &call->arena.host;
	uint32 count = call->cache.loaded.graph->nodes;
	NodeList all = {host_alloc(host, count, sizeof(NodeNum)), count};

	for (NodeNum node = 0; node < count; node++)
	{
		host_poll(host);
		all.nodes[node] = node;
	}
	return all;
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
	call_load(call, fcinfo, DIRECTION_OUT, true);
	problem.sources =
		anywhere ? all_nodes(call) : sources_argument(call, fcinfo).known;
	if (!call->cache.loaded.graph->negative)
		return NULL;

	outcome = solver_solve(call->cache.solver, &problem);
	if (outcome != NEGATIVE_CYCLE)
	{
		require_solved(call, outcome);
		return NULL;
	}

	steps = call_alloc(call, sizeof(Steps));
	steps->walk = walk_cycle(call->cache.solver, &call->arena.host);
	steps->next = 1;
	return steps;
}

static bool
next_step(Call *call, void *state, Row *row)
{
	Steps *steps = state;
	uint32 number = steps->next++;
	const Step *step;

	if (number > steps->walk.count)
		return false;

	row->values[COLUMN_STEP] = Int32GetDatum((int32) number);
	if (number == 0)
	{
		put_id(call, row, COLUMN_NODE, steps->start);
		row->values[COLUMN_DISTANCE] = Float8GetDatum(0);
		row->nulls[COLUMN_PARENT] = true;
		row->nulls[COLUMN_EDGE] = true;
		row->nulls[COLUMN_WEIGHT] = true;
		return true;
	}

	step = &steps->walk.steps[number - 1];
	put_node(call, row, COLUMN_NODE, step->node);
	row->values[COLUMN_DISTANCE] = Float8GetDatum(step->distance);
	put_node(call, row, COLUMN_PARENT, step->parent);
	row->values[COLUMN_EDGE] = Int64GetDatum(step->tag.value);
	row->nulls[COLUMN_EDGE] = !step->tag.present;
	row->values[COLUMN_WEIGHT] = Float8GetDatum(step->weight);
	return true;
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
