/*
 * tree.c
 *	  grsp_tree(edges, source or sources, direction, max_distance)
 */
#include "postgres.h"

#include "core/questions/bounded_tree.h"
#include "pg/call/function.h"

enum
{
	ARG_DIRECTION = ARG_SOURCE + 1,
	ARG_MAX_DISTANCE
};

enum
{
	COLUMN_NODE, /* the first of put_step's five columns */
	COLUMN_DEPTH = 5,
	COLUMN_ROOT
};

typedef struct TreeRows
{
	BoundedTree tree;
	uint32 next_node;
	IdSet sources; /* for isolated sources; empty if max_distance < 0 */
} TreeRows;

static void *
begin_tree(Call *call, FunctionCallInfo fcinfo)
{
	Direction direction = direction_argument(fcinfo, ARG_DIRECTION);
	double max_distance =
		distance_argument(fcinfo, ARG_MAX_DISTANCE, "max_distance");
	Problem problem = {.method = grsp_algorithm, .cycles = CYCLES_FAIL};
	uint64 scans = call->stats.scans;
	IdSet sources;
	TreeRows *rows;

	if (PG_ARGISNULL(ARG_SOURCE))
		return NULL;
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = SCOPE_RADIUS,
									   .direction = direction,
									   .with_edge_id = true,
									   .sources_argno = ARG_SOURCE,
									   .radius = max_distance});
	sources = ids_argument(call, fcinfo, ARG_SOURCE, "source");
	problem.sources = sources.known;

	rows = call_alloc(call, sizeof(TreeRows));
	require_solved(call, bounded_tree_solve(call->cache.solver,
											call->cache.loaded.graph,
											&call->arena.host, &problem,
											max_distance, &rows->tree));

	/* If the solver scanned nothing, radius_tree ran Dijkstra's method. */
	if (call->stats.scans == scans && rows->tree.count > 0)
		stats_add_method(&call->stats, algorithm_name(METHOD_DIJKSTRA),
						 rows->tree.count);
	resolve_edge_ids(call, rows->tree.steps, rows->tree.count);
	if (max_distance >= 0)
		rows->sources = sources;
	return rows;
}

static bool
next_tree_node(Call *call, void *state, Row *row)
{
	TreeRows *rows = state;
	Id id;

	if (rows->next_node < rows->tree.count)
	{
		const TreeArc *tree_arc = &rows->tree.tree_arcs[rows->next_node];

		put_step(call, row, COLUMN_NODE, &rows->tree.steps[rows->next_node++]);
		row->values[COLUMN_DEPTH] = Int32GetDatum((int32) tree_arc->depth);
		put_node(call, row, COLUMN_ROOT, tree_arc->root);
		return true;
	}
	if (next_isolated_id(&rows->sources, &id))
	{
		put_start(call, row, COLUMN_NODE, id);
		row->values[COLUMN_DEPTH] = Int32GetDatum(0);
		put_id(call, row, COLUMN_ROOT, id);
		return true;
	}
	return false;
}

static double
estimate_tree(const PlannedCall *call)
{
	return argument_is_null(call, ARG_MAX_DISTANCE)
			   ? estimate_nodes(call)
			   : estimate_nodes_in_reach(call);
}

SET_FUNCTION(grsp_tree, .begin = begin_tree, .next = next_tree_node,
			 .estimate_rows = estimate_tree, .takes_lists = true);
