/*
 * range.c
 *	  grsp_range(edges, source, charge, capacity, target)
 */
#include "postgres.h"

#include "core/questions/bounded_tree.h"
#include "pg/call/function.h"

enum
{
	ARG_CHARGE = ARG_SOURCE + 1,
	ARG_CAPACITY,
	ARG_TARGET
};

enum
{
	COLUMN_NODE,   /* the first of put_step's five columns */
	COLUMN_CHARGE, /* in the place of put_step's distance */
	COLUMN_DEPTH = 5
};

typedef struct RangeRows
{
	Range range;
	uint32 next_node;
	RouteEnds ends;
	bool isolated_row; /* the source is isolated, and its row is yet to come */
	double charge;	   /* at the source */
} RangeRows;

static RangeQuery
read_charge_and_capacity(FunctionCallInfo fcinfo)
{
	RangeQuery query = {
		.method = grsp_algorithm,
		.charge = distance_argument(fcinfo, ARG_CHARGE, "charge"),
		.capacity = distance_argument(fcinfo, ARG_CAPACITY, "capacity")};

	if (query.charge < 0)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("charge must not be negative"));
	if (query.charge > query.capacity)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("charge must not be more than capacity"));
	return query;
}

/*
 * Fetches a graph of that scope and searches it.  With "notify", an isolated
 * source or target gets a notice.
 */
static void
find_range(Call *call, FunctionCallInfo fcinfo, Scope scope, bool notify,
		   RangeQuery query, RangeRows *rows)
{
	call_fetch_graph(call, fcinfo,
					 &(GraphArguments){.scope = scope,
									   .with_edge_id = true,
									   .sources_argno = ARG_SOURCE,
									   .targets_argno = ARG_TARGET,
									   .radius = query.charge});
	*rows = (RangeRows){.charge = query.charge};
	if (!route_arguments(call, fcinfo, ARG_TARGET, notify, &rows->ends))
		return;
	rows->isolated_row = rows->ends.source == NO_NODE;
	if (rows->isolated_row)
		return;

	query.source = rows->ends.source;
	query.target = rows->ends.target;
	require_solved(call,
				   range_solve(call->cache.solver, call->cache.loaded.graph,
							   &call->arena.host, &query, &rows->range));
	stats_add_method(&call->stats, algorithm_name(METHOD_DIJKSTRA),
					 rows->range.tree.count);
}

/*
 * No node in range is farther from the source than the initial charge, so that
 * is the radius to ask of an index.  With a target, a shortest path is far
 * cheaper to fetch, and is tried first.  It is the answer unless the battery
 * runs out or fills up on it.
 */
static void *
begin_range(Call *call, FunctionCallInfo fcinfo)
{
	bool has_target = !PG_ARGISNULL(ARG_TARGET);
	RangeQuery query;
	RangeRows *rows;

	if (PG_ARGISNULL(ARG_CHARGE))
		return NULL;
	query = read_charge_and_capacity(fcinfo);
	if (PG_ARGISNULL(ARG_SOURCE))
		return NULL;

	rows = call_alloc(call, sizeof(RangeRows));
	find_range(call, fcinfo, has_target ? SCOPE_PATHS : SCOPE_RADIUS, true,
			   query, rows);
	if (has_target && rows->range.constrained && !call_has_whole(call))
		find_range(call, fcinfo, SCOPE_RADIUS, false, query, rows);
	resolve_edge_ids(call, rows->range.tree.steps, rows->range.tree.count);
	return rows;
}

static bool
next_range_node(Call *call, void *state, Row *row)
{
	RangeRows *rows = state;
	const BoundedTree *tree = &rows->range.tree;

	if (rows->next_node < tree->count)
	{
		row->values[COLUMN_DEPTH] =
			Int32GetDatum((int32) tree->tree_arcs[rows->next_node].depth);
		put_step(call, row, COLUMN_NODE, &tree->steps[rows->next_node++]);
		return true;
	}
	if (rows->isolated_row)
	{
		rows->isolated_row = false;
		put_start(call, row, COLUMN_NODE, rows->ends.source_id);
		row->values[COLUMN_CHARGE] = Float8GetDatum(rows->charge);
		row->values[COLUMN_DEPTH] = Int32GetDatum(0);
		return true;
	}
	return false;
}

static double
estimate_range(const PlannedCall *call)
{
	return argument_is_null(call, ARG_TARGET) ? estimate_nodes_in_reach(call)
											  : estimate_route_edges(call);
}

SET_FUNCTION(grsp_range, .begin = begin_range, .next = next_range_node,
			 .estimate_rows = estimate_range);
