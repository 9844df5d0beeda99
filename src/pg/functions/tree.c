/*
 * tree.c
 *	  grsp_tree(edges, source or sources, direction, max_distance)
 */
#include "postgres.h"

#include "pg/call/arguments.h"
#include "pg/call/limits.h"
#include "pg/call/module.h"
#include "pg/call/solver_errors.h"
#include "pg/call/fetch_graph.h"
#include "pg/call/step_columns.h"
#include "core/questions/bounded_tree.h"

SQL_FUNCTION(grsp_tree);

enum
{
	COLUMN_NODE, /* and the other four of put_step */
	COLUMN_DEPTH = 5,
	COLUMN_ROOT
};

typedef struct TreeRows
{
	Crown crown;
	uint32 next_node;
	IdMap strays;
	uint32 next_stray;
} TreeRows;

static void *
begin_tree(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, 2);
	double max_distance = distance_argument(fcinfo, 3, "max_distance");
	Problem problem = {.method = grsp_algorithm, .cycles = CYCLES_FAIL};
	IdSet sources;
	TreeRows *rows;

	if (PG_ARGISNULL(1))
		return NULL;
	call_load(call, fcinfo,
			  &(Question){.scope = SCOPE_AROUND,
						  .direction = direction,
						  .with_edge_id = true,
						  .sources = 1,
						  .radius = max_distance});
	sources = sources_argument(call, fcinfo);
	problem.sources = sources.known;

	rows = call_alloc(call, sizeof(TreeRows));
	require_solved(call,
				   crown_solve(call->cache.solver, call->cache.loaded.graph,
							   &call->arena.host, &problem, max_distance,
							   &rows->crown));
	name_edges(call, rows->crown.steps, rows->crown.count);
	if (max_distance >= 0)
		rows->strays = sources.strays;
	return rows;
}

static bool
next_branch(Call *call, void *state, Row *row)
{
	TreeRows *rows = state;

	if (rows->next_node < rows->crown.count)
	{
		const Branch *branch = &rows->crown.branches[rows->next_node];

		put_step(call, row, COLUMN_NODE, &rows->crown.steps[rows->next_node++]);
		row->values[COLUMN_DEPTH] = Int32GetDatum((int32) branch->depth);
		put_node(call, row, COLUMN_ROOT, branch->root);
		return true;
	}
	if (rows->next_stray < rows->strays.count)
	{
		Id stray = ids_get(&rows->strays, rows->next_stray++);

		put_start(call, row, COLUMN_NODE, stray);
		row->values[COLUMN_DEPTH] = Int32GetDatum(0);
		put_id(call, row, COLUMN_ROOT, stray);
		return true;
	}
	return false;
}

Datum
grsp_tree(PG_FUNCTION_ARGS)
{
	return return_rows(fcinfo, begin_tree, next_branch);
}
