/*
 * solver_errors.c
 *	  The errors for a problem that has no answer.
 */
#include "postgres.h"

#include "catalog/namespace.h"
#include "common/shortest_dec.h"
#include "lib/stringinfo.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/call/solver_errors.h"

/* The most nodes of a cycle in an error's detail, and bytes in its hint. */
#define MAX_LISTED_NODES 20
#define MAX_PAIRS_BYTES 8192

/* The largest graph that is solved again for the sake of a shorter hint. */
#define MAX_EDGES_TO_TRY 1000

/* Lists the cycle's nodes in the direction of the user's edges. */
static char *
list_nodes(const LoadedGraph *loaded, Walk cycle, bool backwards)
{
	StringInfoData list;

	initStringInfo(&list);
	for (uint32 i = 0; i <= cycle.count; i++)
	{
		uint32 step = (backwards ? cycle.count - i : i) % cycle.count;

		if (i > 0)
			appendStringInfoString(&list, " -> ");
		if (i == MAX_LISTED_NODES && i < cycle.count)
		{
			appendStringInfo(&list, "... (%u nodes)", cycle.count);
			break;
		}
		appendStringInfoString(
			&list,
			id_for_message(&loaded->ids, ids_get(&loaded->graph->ids,
												 cycle.steps[step].parent)));
	}
	return list.data;
}

int
errdetail_cycle(const LoadedGraph *loaded, Walk cycle, bool backwards)
{
	return errdetail(
		"The cycle %s has a total weight of %s.",
		list_nodes(loaded, cycle, backwards),
		double_to_shortest_decimal(cycle.steps[cycle.count - 1].distance));
}

/* Returns a node's id as an SQL literal. */
static const char *
id_literal(const Call *call, NodeNum node)
{
	const IdType *ids = &call->cache.loaded.ids;
	char *id = id_to_cstring(ids, id_of(call, node));

	return ids->stored == INT8OID && !OidIsValid(ids->enum_type)
			   ? id
			   : quote_literal_cstr(id);
}

static const char *
elide_if_long(const char *literal)
{
	return strlen(literal) <= MAX_QUOTED_BYTES ? literal : "...";
}

/*
 * Would grsp_negative_cycle, given all the edges, return this very cycle?  If
 * the graph has several cycles, only running the same search can tell.  Returns
 * false if that search is not tried.
 */
static bool
is_found_among_all_edges(Call *call, Walk cycle)
{
	Graph *graph = call->cache.loaded.graph;
	Problem problem = {.method = grsp_algorithm,
					   .cycles = CYCLES_FAIL,
					   .sources = {&cycle.steps[0].parent, 1}};
	Solver *solver;
	Walk found;

	if (call->cache.key.direction != DIRECTION_OUT ||
		graph->edges > MAX_EDGES_TO_TRY)
		return false;

	solver = solver_create(graph);
	if (solver_solve(solver, &problem) != NEGATIVE_CYCLE)
		return false;
	found = walk_cycle(solver, &call->arena.host);
	if (found.count != cycle.count)
		return false;
	for (uint32 i = 0; i < cycle.count; i++)
		if (found.steps[i].node != cycle.steps[i].node ||
			found.steps[i].weight != cycle.steps[i].weight)
			return false;
	return true;
}

/* Lists the endpoints of the cycle's edges, or returns NULL if too long. */
static char *
list_pairs(const Call *call, Walk cycle)
{
	bool backwards = call->cache.key.direction == DIRECTION_IN;
	StringInfoData pairs;

	initStringInfo(&pairs);
	for (uint32 i = 0; i < cycle.count; i++)
	{
		const Step *step = &cycle.steps[i];

		appendStringInfo(
			&pairs, "%s(%s, %s)", i > 0 ? ", " : "",
			id_literal(call, backwards ? step->node : step->parent),
			id_literal(call, backwards ? step->parent : step->node));
		if (pairs.len > MAX_PAIRS_BYTES)
			return NULL;
	}
	return pairs.data;
}

/* Quotes a query in dollars, so that the user's own text needs no escapes. */
static char *
quote_query(const char *query)
{
	const char *tag = "$$";

	for (int i = 1; strstr(query, tag) != NULL; i++)
		tag = psprintf("$q%d$", i);
	return psprintf("%s%s%s", tag, query, tag);
}

/* Returns a query for the call's edges between these pairs of endpoints. */
static char *
select_pairs(const Call *call, const char *pairs)
{
	Layout layout;

	SPI_connect();
	layout = prepare_edges(call->cache.key.edges, TEXTOID, false).layout;
	return hint_select_pairs(&layout.argument, layout.roles, pairs);
}

/* Returns the name of a grsp function, with its schema if that is needed. */
static const char *
function_name(const Call *call, const char *name)
{
	const char *schema = NULL;

	if (!FunctionIsVisible(call->function_oid))
		schema = get_namespace_name(get_func_namespace(call->function_oid));
	return quote_qualified_identifier(schema, name);
}

/*
 * Returns a hint with a query that returns the cycle.  grsp_negative_cycle
 * returns any cycle that its source reaches, so where it might pick another,
 * the query keeps only the edges between this cycle's consecutive nodes.
 *
 * The caller must raise an error next, since SPI may be left connected.
 */
static const char *
cycle_hint(Call *call, Walk cycle)
{
	const char *edges =
		elide_if_long(quote_literal_cstr(call->cache.key.edges));
	const char *lead = "To get a cycle as rows";

	if (call->cache.key.direction == DIRECTION_BOTH)
		return "Under direction 'both', a negative edge is a negative cycle: there and back. grsp_negative_cycle() finds those that follow the edges' direction.";

	if (!is_found_among_all_edges(call, cycle))
	{
		const char *pairs = list_pairs(call, cycle);

		if (pairs != NULL)
			edges = quote_query(select_pairs(call, pairs));
		else
			lead = "To get this cycle or another as rows";
	}
	return psprintf("%s: SELECT * FROM %s(%s, %s)", lead,
					function_name(call, "grsp_negative_cycle"), edges,
					elide_if_long(id_literal(call, cycle.steps[0].parent)));
}

/*
 * Raises the error for the solver's cycle.  "advice" comes first in the hint,
 * so that the hint ends with its query.
 */
static void
report_cycle(Call *call, const char *advice)
{
	Walk cycle = walk_cycle(call->cache.solver, &call->arena.host);
	const char *hint = cycle_hint(call, cycle);

	ereport(ERROR, errcode(ERRCODE_NEGATIVE_CYCLE),
			errmsg("graph has a negative cycle"),
			errdetail_cycle(&call->cache.loaded, cycle,
							call->cache.key.direction == DIRECTION_IN),
			errhint("%s%s", advice, hint));
}

void
require_solved(Call *call, Outcome outcome)
{
	switch (outcome)
	{
		case SOLVED:
			stats_add_solve(&call->stats, call->cache.solver);
			return;
		case NEGATIVE_CYCLE:
			report_cycle(call, "");
			break;
		case OUT_OF_RANGE:
			ereport(
				ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
				errmsg("distance is out of range for type double precision"));
			break;
		case NEGATIVE_WEIGHT:
			ereport(
				ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("algorithm \"dijkstra\" cannot take a negative weight"),
				errhint(
					"Set grsp.algorithm to auto, topological_scan, bellman_ford, pape or two_queue."));
			break;
		case GAVE_UP:
			elog(ERROR, "solver gave up on a problem that has no limit");
	}
}

/*
 * Does grsp_bounded_routes exist?  An older version of the extension's SQL
 * lacks it, until ALTER EXTENSION UPDATE.
 */
static bool
has_bounded_routes(const Call *call)
{
	Oid types[] = {TEXTOID, call->id_type, call->id_type, INT4OID, INT4OID};

	return SearchSysCacheExists3(
		PROCNAMEARGSNSP, CStringGetDatum("grsp_bounded_routes"),
		PointerGetDatum(buildoidvector(types, lengthof(types))),
		ObjectIdGetDatum(get_func_namespace(call->function_oid)));
}

void
require_routes_solved(Call *call, bool has_max_edges, Outcome outcome)
{
	if (outcome == NEGATIVE_CYCLE && has_max_edges && has_bounded_routes(call))
		report_cycle(
			call,
			psprintf(
				"%s() finds routes of at most max_edges edges despite negative cycles. ",
				function_name(call, "grsp_bounded_routes")));
	require_solved(call, outcome);
}
