/*
 * view_check.c
 *	  The constraint on the edges of the view or table that the trigger names.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "optimizer/cost.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/syscache.h"

#include "pg/call/graph_cache.h"
#include "pg/constraint/as_owner.h"
#include "pg/constraint/constraint.h"

/* What planning and starting the query of one group cost, in planner units. */
#define GROUP_QUERY_COST 100

typedef struct ViewCheck
{
	const TriggerData *data;
	Oid relation;
	const Grouping *grouping; /* or NULL */
	const EdgeGroup *group;	  /* the only one to check, or NULL */
	bool lists_cycles;		  /* set "cyclic", and refuse nothing */

	MemoryContext context;
	Survey survey;
	MemoryBudget budget;
	GraphCache cache; /* a group's graph uses only its arena */

	/* What the read has found. */
	bool has_weight;
	double share;	   /* as check_group returns */
	Bitmapset *cyclic; /* as find_cyclic_groups returns */
	bool violated;
	Violation violation;
} ViewCheck;

static char *
edges_name(Oid relation)
{
	return quote_qualified_identifier(
		get_namespace_name(get_rel_namespace(relation)),
		get_rel_name(relation));
}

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
				   edges_name(check->relation)),
			errdetail(
				"Those edges do not come from table \"%s\", and have another owner.",
				RelationGetRelationName(table)));
}

/* Returns the table or view that a rewritten query selects from. */
static Oid
relation_of(const Query *query)
{
	const RangeTblEntry *entry = linitial(query->rtable);

	/* Before version 16, only a view's own range table still names it. */
	if (!OidIsValid(entry->relid))
		entry = linitial(entry->subquery->rtable);
	return entry->relid;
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
	query = prepare_grouped_edges(
		edges_name(check->relation), TEXTOID, false,
		check->grouping != NULL ? check->grouping->column : NO_COLUMN);
	SetUserIdAndSecContext(owner, security);
	query.distrusts_writers = true;

	/* No lock on a relation keeps its schema from being renamed. */
	if (relation_of(query.query) != check->relation)
		ereport(ERROR, errcode(ERRCODE_T_R_SERIALIZATION_FAILURE),
				errmsg("the edges were renamed during the check"),
				errhint("Run the statement again."));
	return query;
}

/*
 * Does the graph have any negative cycle?  The solve starts at every node and
 * has no arcs between strong components, so a cycle's weight cannot be lost in
 * rounding at the end of a long path.
 */
static bool
has_cycle(Graph *graph, Violation *violation)
{
	Problem problem = {0};
	Outcome outcome;

	if (!graph->negative)
		return false;
	violation->divisor = avoid_overflow(graph);
	cycle_check_begin(&violation->cycles, graph);
	problem.sources = graph_all_nodes(graph, graph->host);
	outcome = solver_solve(violation->cycles.solver, &problem);
	Assert(outcome == NEGATIVE_CYCLE || outcome == SOLVED);
	return outcome == NEGATIVE_CYCLE;
}

/* A GroupVisitor that looks for a cycle. */
static bool
solve_group(const EdgeGroup *group, Graph *graph, void *arg)
{
	ViewCheck *check = arg;
	MemoryContext old;

	if (!has_cycle(graph, &check->violation))
		return true;
	old = MemoryContextSwitchTo(check->context);
	if (check->lists_cycles)
		check->cyclic = bms_add_member(check->cyclic, group_key(group->hash));
	else
	{
		check->violated = true;
		check->violation.group = describe_group(check->grouping, group->value);
	}
	MemoryContextSwitchTo(old);
	return check->lists_cycles;
}

/* Returns the planner's cost for scanning these tables, as last analyzed. */
static double
scan_cost(List *tables)
{
	double cost = GROUP_QUERY_COST;
	ListCell *cell;

	foreach(cell, tables)
	{
		HeapTuple row =
			SearchSysCache1(RELOID, ObjectIdGetDatum(lfirst_oid(cell)));
		Form_pg_class form;

		if (!HeapTupleIsValid(row))
			continue;
		form = (Form_pg_class) GETSTRUCT(row);
		if (form->relpages > 0)
			cost += form->relpages * DEFAULT_SEQ_PAGE_COST +
					form->reltuples * DEFAULT_CPU_TUPLE_COST;
		ReleaseSysCache(row);
	}
	return cost;
}

static void
solve_groups(ViewCheck *check, EdgeQuery *query)
{
	TupleDesc desc = query->layout.desc;
	Arena *arena = &check->cache.arena;

	/* Another trigger could have altered the table since the first event. */
	if (TupleDescAttr(desc, desc->natts - 1)->atttypid !=
		check->grouping->attribute.atttypid)
		ereport(
			ERROR, errcode(ERRCODE_OBJECT_IN_USE),
			errmsg("column \"%s\" has changed its type during the statement",
				   NameStr(check->grouping->attribute.attname)));
	if (check->group == NULL)
	{
		scan_groups(query, check->grouping, arena, solve_group, check);
		return;
	}
	restrict_to_group(query, check->grouping, check->group->value);
	check->share =
		(plan_edges(query)->planTree->total_cost + GROUP_QUERY_COST) /
		scan_cost(check->survey.tables);
	arena_reset(arena);
	(void) solve_group(check->group, read_graph(query, DIRECTION_OUT, arena),
					   check);
}

/* Solves all the edges as one graph, which an index may supply. */
static void
solve_ungrouped(ViewCheck *check, const EdgeQuery *query)
{
	GraphCache *cache = &check->cache;
	LoadRequest load = {.edges = edges_name(check->relation),
						.direction = DIRECTION_OUT,
						.prepared = query};

	cache->valid = false;
	cache_open(cache, &load);
	cache_fetch(
		cache, &load,
		&(GraphRequest){.scope = SCOPE_CYCLES, .direction = DIRECTION_OUT});
	check->violated = has_cycle(cache->loaded.graph, &check->violation);
}

/* The callback for read_as_owner. */
static void
read_view(void *arg)
{
	ViewCheck *check = arg;
	EdgeQuery query;

	SPI_connect();
	query = prepare_unforced(check);
	check->has_weight = query.layout.fields[ROLE_WEIGHT].column != NO_COLUMN;
	check->violation.ids = query.layout.ids;
	check->violated = false;
	check->cyclic = NULL;
	if (check->grouping != NULL)
		solve_groups(check, &query);
	else
		solve_ungrouped(check, &query);
	SPI_finish();
}

/* Makes the check that the first fields of *check describe. */
static void
run_check(ViewCheck *check)
{
	const TriggerData *data = check->data;
	MemoryContext old = CurrentMemoryContext;

	check->context =
		AllocSetContextCreate(old, "grsp constraint", ALLOCSET_DEFAULT_SIZES);
	MemoryContextSwitchTo(check->context);
	check->survey = survey_relation(check->relation);
	require_checkable(check);

	cache_init(&check->cache, check->context, &check->budget);
	if (check->group != NULL)
		begin_group_check(check->relation, check->group->hash);
	else
		begin_check(check->relation);
	read_as_owner(&check->survey, data, read_view, check);
	if (check->violated)
		report_violation(data,
						 check->survey.readable ? &check->violation : NULL);
	if (!check->has_weight)
		ereport(
			WARNING,
			errmsg("constraint \"%s\" can never refuse a row",
				   data->tg_trigger->tgname),
			errdetail("The edges of %s have no weight.",
					  edges_name(check->relation)),
			errhint(
				"Name a view with the columns source, target and weight.  To forbid every cycle, make the weight -1."));

	MemoryContextSwitchTo(old);
	check->cyclic = bms_copy(check->cyclic);
	MemoryContextDelete(check->context);
}

void
check_view(const TriggerData *data, Oid relation, const Grouping *grouping)
{
	run_check(
		&(ViewCheck){.data = data, .relation = relation, .grouping = grouping});
}

double
check_group(const TriggerData *data, Oid relation, const Grouping *grouping,
			const EdgeGroup *group)
{
	ViewCheck check = {.data = data,
					   .relation = relation,
					   .grouping = grouping,
					   .group = group};

	run_check(&check);
	return check.share;
}

Bitmapset *
find_cyclic_groups(const TriggerData *data, Oid relation,
				   const Grouping *grouping)
{
	ViewCheck check = {.data = data,
					   .relation = relation,
					   .grouping = grouping,
					   .lists_cycles = true};

	run_check(&check);
	return check.cyclic;
}
