/*
 * cycle_hint.c
 *	  The query that returns the cycle an error names.
 *
 * grsp_negative_cycle returns any cycle that its source reaches.  To be sure
 * of this one, the hint gives it no edges but those between the cycle's nodes.
 */
#include "postgres.h"

#include "catalog/namespace.h"
#include "lib/stringinfo.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/call/cycle_hint.h"
#include "pg/host/settings.h"

/* Up to here, it costs nothing to see whether all the edges would do. */
#define MAX_EDGES_TO_TRY 1000

#define MAX_PAIRS_BYTES 8192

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
shown_if_short(const char *literal)
{
	return strlen(literal) <= MAX_QUOTED_BYTES ? literal : "...";
}

/* Would grsp_negative_cycle find it from its first node, among all edges? */
static bool
is_found_anyway(Call *call, Walk cycle)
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

/* The endpoints of each edge of the cycle; NULL if that is too long. */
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

/* In dollar quotes, the caller's own query can go in as it is. */
static char *
quote_query(const char *query)
{
	const char *tag = "$$";

	for (int i = 1; strstr(query, tag) != NULL; i++)
		tag = psprintf("$q%d$", i);
	return psprintf("%s%s%s", tag, query, tag);
}

static char *
select_pairs(const Call *call, const char *pairs)
{
	const char *values[ROLE_COUNT];
	Layout layout;

	SPI_connect();
	layout = prepare_edges(call->cache.key.edges, TEXTOID, false).layout;
	hint_values(&layout.argument, layout.roles, values);
	return psprintf("%s WHERE (%s, %s) IN (%s)",
					hint_select_values(&layout.argument, values),
					values[ROLE_SOURCE], values[ROLE_TARGET], pairs);
}

static const char *
function_name(const Call *call)
{
	const char *schema = NULL;

	if (!FunctionIsVisible(call->function))
		schema = get_namespace_name(get_func_namespace(call->function));
	return quote_qualified_identifier(schema, "grsp_negative_cycle");
}

const char *
cycle_hint(Call *call, Walk cycle)
{
	const char *edges =
		shown_if_short(quote_literal_cstr(call->cache.key.edges));
	const char *lead = "To get a cycle as rows";

	if (call->cache.key.direction == DIRECTION_BOTH)
		return "Under direction 'both', a negative edge is a negative cycle: there and back. grsp_negative_cycle() finds those that follow the edges' direction.";

	if (!is_found_anyway(call, cycle))
	{
		const char *pairs = list_pairs(call, cycle);

		if (pairs != NULL)
			edges = quote_query(select_pairs(call, pairs));
		else
			lead = "To get this cycle or another as rows";
	}
	return psprintf("%s: SELECT * FROM %s(%s, %s)", lead, function_name(call),
					edges,
					shown_if_short(id_literal(call, cycle.steps[0].parent)));
}
