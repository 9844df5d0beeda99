/*
 * view_check.c
 *	  The constraint on the edges of the view or table that the trigger names.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "pg/call/graph_cache.h"
#include "pg/constraint/as_owner.h"
#include "pg/constraint/check.h"
#include "pg/constraint/view_check.h"

typedef struct ViewCheck
{
	const TriggerData *data;
	const char *edges; /* the relation's qualified name */
	Survey survey;
	MemoryBudget budget;
	GraphCache cache;
	bool has_weight;
} ViewCheck;

/* Raises an error unless the edges can be checked on behalf of this trigger. */
static void
require_checkable(const ViewCheck *check)
{
	const Survey *survey = &check->survey;
	const char *trigger = check->data->tg_trigger->tgname;
	Relation table = check->data->tg_relation;

	/*
	 * The trigger's table must be a source of the edges, or its owner must have
	 * the rights of the view's owner.  Otherwise anyone could put a trigger on
	 * a table of their own, to probe and lock another user's edges.
	 */
	if (!list_member_oid(survey->tables, RelationGetRelid(table)) &&
		!has_privs_of_role(table->rd_rel->relowner, survey->owner))
		ereport(
			ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
			errmsg("permission denied for trigger \"%s\" to check %s", trigger,
				   check->edges),
			errdetail(
				"Those edges do not come from table \"%s\", and have another owner.",
				RelationGetRelationName(table)));
}

/*
 * Prepares the query, which applies row security.  As for a foreign key, forced
 * policies do not bind a table's owner.  But the flag that says so holds for
 * every owner, also within a SECURITY DEFINER function.  So it is set only now,
 * while no user's code runs, and only if it frees no other owner's table.
 */
static EdgeQuery
prepare_unforced(const ViewCheck *check)
{
	EdgeQuery query;
	Oid owner;
	int security;

	GetUserIdAndSecContext(&owner, &security);
	if (!check->survey.others_force_policies)
		SetUserIdAndSecContext(owner, security | SECURITY_NOFORCE_RLS);
	query = prepare_edges(check->edges, TEXTOID, false);
	SetUserIdAndSecContext(owner, security);
	return query;
}

/* Loads the graph; a callback for read_as_owner. */
static void
load_edges(void *arg)
{
	ViewCheck *check = arg;
	EdgeQuery query;
	LoadRequest load = {
		.edges = check->edges, .direction = DIRECTION_OUT, .prepared = &query};

	SPI_connect();
	query = prepare_unforced(check);
	check->has_weight = query.layout.fields[ROLE_WEIGHT].column != NO_COLUMN;
	check->cache.valid = false;
	cache_open(&check->cache, &load);
	cache_fetch(
		&check->cache, &load,
		&(GraphRequest){.scope = SCOPE_CYCLES, .direction = DIRECTION_OUT});
	SPI_finish();
}

/*
 * Raises the violation if the graph has any negative cycle.  The solve starts
 * at every node and has no arcs between strong components, so a cycle's weight
 * cannot be lost in rounding at the end of a long path.
 */
static void
refuse_any_cycle(const ViewCheck *check)
{
	Graph *graph = check->cache.loaded.graph;
	Problem problem = {0};
	CycleCheck cycles;
	double divisor;
	Outcome outcome;

	if (!graph->negative)
		return;
	divisor = avoid_overflow(graph);
	cycle_check_begin(&cycles, graph);
	problem.sources = graph_all_nodes(graph, graph->host);
	outcome = solver_solve(cycles.solver, &problem);
	if (outcome == NEGATIVE_CYCLE)
		report_violation(check->data, &cycles, divisor,
						 check->survey.readable ? &check->cache.loaded.ids
												: NULL);
	Assert(outcome == SOLVED);
}

void
check_view(const TriggerData *data, Oid relation)
{
	MemoryContext context = AllocSetContextCreate(
		CurrentMemoryContext, "grsp constraint", ALLOCSET_DEFAULT_SIZES);
	MemoryContext old = MemoryContextSwitchTo(context);
	ViewCheck *check = palloc0(sizeof(ViewCheck));

	check->data = data;
	check->survey = survey_relation(relation);
	check->edges = quote_qualified_identifier(
		get_namespace_name(get_rel_namespace(relation)),
		get_rel_name(relation));
	require_checkable(check);

	cache_init(&check->cache, context, &check->budget);
	begin_check(relation);
	read_as_owner(&check->survey, data, load_edges, check);
	refuse_any_cycle(check);
	if (!check->has_weight)
		ereport(
			WARNING,
			errmsg("constraint \"%s\" can never refuse a row",
				   data->tg_trigger->tgname),
			errdetail("The edges of %s have no weight.", check->edges),
			errhint(
				"Name a view with the columns source, target and weight.  To forbid every cycle, make the weight -1."));

	MemoryContextSwitchTo(old);
	MemoryContextDelete(context);
}
