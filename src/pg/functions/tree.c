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
	BoundedTree tree;
	uint32 next_node;
	IdMap isolated;
	uint32 next_isolated;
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
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_RADIUS,
									   .direction = direction,
									   .with_edge_id = true,
									   .sources = 1,
									   .radius = max_distance});
	sources = sources_argument(call, fcinfo);
	problem.sources = sources.known;

	rows = call_alloc(call, sizeof(TreeRows));
	require_solved(call, bounded_tree_solve(call->cache.solver,
											call->cache.loaded.graph,
											&call->arena.host, &problem,
											max_distance, &rows->tree));
	resolve_edge_ids(call, rows->tree.steps, rows->tree.count);
	if (max_distance >= 0)
		rows->isolated = sources.isolated;
	return rows;
}

static bool
next_branch(Call *call, void *state, Row *row)
{
	TreeRows *rows = state;

	if (rows->next_node < rows->tree.count)
	{
		const TreeArc *tree_arc = &rows->tree.tree_arcs[rows->next_node];

		put_step(call, row, COLUMN_NODE, &rows->tree.steps[rows->next_node++]);
		row->values[COLUMN_DEPTH] = Int32GetDatum((int32) tree_arc->depth);
		put_node(call, row, COLUMN_ROOT, tree_arc->root);
		return true;
	}
	if (rows->next_isolated < rows->isolated.count)
	{
		Id id = ids_get(&rows->isolated, rows->next_isolated++);

		put_start(call, row, COLUMN_NODE, id);
		row->values[COLUMN_DEPTH] = Int32GetDatum(0);
		put_id(call, row, COLUMN_ROOT, id);
		return true;
	}
	return false;
}

Datum
grsp_tree(PG_FUNCTION_ARGS)
{
	return return_rows(fcinfo, begin_tree, next_branch);
}
