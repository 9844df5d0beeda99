/*
 * solver_errors.c
 *	  The errors for a problem that has no answer.
 */
#include "postgres.h"

#include "common/shortest_dec.h"
#include "lib/stringinfo.h"
#include "utils/builtins.h"

#include "pg/call/function.h"

/* The most nodes of a cycle that an error's detail lists. */
#define MAX_LISTED_NODES 20

/* The longest list of arguments that a hint repeats. */
#define MAX_QUOTED_BYTES 200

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

char *
describe_cycle(const LoadedGraph *loaded, Walk cycle, bool backwards)
{
	return psprintf(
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

/* Returns a hint on how to get a cycle that "node" reaches. */
static const char *
cycle_hint(const Call *call, NodeNum node)
{
	const CacheKey *key = &call->cache.key;

	if (key->direction == DIRECTION_BOTH)
		return "Under direction 'both', a negative edge is a negative cycle: there and back. grsp_negative_cycle() finds those that follow the edges' direction.";

	if (!call->takes_rows)
	{
		char *arguments = psprintf("%s, %s", quote_literal_cstr(key->edges),
								   id_literal(call, node));

		if (strlen(arguments) <= MAX_QUOTED_BYTES)
			return psprintf(
				"To get a cycle as rows: SELECT * FROM grsp_negative_cycle(%s)",
				arguments);
	}
	return "To get a cycle as rows, pass the same edges to grsp_negative_cycle().";
}

/*
 * Raises the error for the solver's cycle.  "advice" comes first in the hint,
 * so that the hint ends with its query.
 */
static void
report_cycle(Call *call, const char *advice)
{
	Walk cycle = walk_cycle(call->cache.solver, &call->arena.host);

	ereport(ERROR, errcode(ERRCODE_NEGATIVE_CYCLE),
			errmsg("graph has a negative cycle"),
			errdetail_internal("%s", describe_cycle(&call->cache.loaded, cycle,
													call->cache.key.direction ==
														DIRECTION_IN)),
			errhint("%s%s", advice, cycle_hint(call, cycle.steps[0].parent)));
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

void
require_routes_solved(Call *call, bool has_max_edges, Outcome outcome)
{
	if (outcome == NEGATIVE_CYCLE && has_max_edges)
		report_cycle(
			call,
			"grsp_bounded_routes() finds routes of at most max_edges edges despite negative cycles. ");
	require_solved(call, outcome);
}
