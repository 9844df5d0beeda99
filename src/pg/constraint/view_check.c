/*
 * view_check.c
 *	  The constraint on the edges of the view or table that the trigger names.
 *
 * The edges are loaded as for a grsp function, but with the privileges of the
 * named relation's owner, much as a foreign key is checked (see ri_triggers.c).
 * That owner also chose all the code that runs.  So the trigger's creator
 * cannot borrow the privileges of the writer, the user whose change fired the
 * trigger; and the writer cannot influence what is read.
 */
#include "postgres.h"

#include "access/relation.h"
#include "miscadmin.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/guc.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"

#include "pg/call/graph_cache.h"
#include "pg/constraint/check.h"
#include "pg/constraint/view_check.h"
#include "pg/constraint/view_functions.h"

/*
 * The server's settings that any user may change, and that can change a query's
 * rows.  Even their session defaults are the writer's to choose, so they get
 * fixed values.  With row_security off, a policy that would hide rows is an
 * error.
 */
static const struct
{
	const char *name;
	const char *value;
} fixed_settings[] = {
	{"search_path", "pg_catalog, pg_temp"},
	{"row_security", "off"},
	{"TimeZone", "UTC"},
	{"timezone_abbreviations", "Default"},
	{"DateStyle", "ISO, MDY"},
	{"IntervalStyle", "postgres"},
	{"extra_float_digits", "1"},
	{"bytea_output", "hex"},
	{"xmlbinary", "base64"},
	{"xmloption", "content"},
	{"lc_monetary", "C"},
	{"lc_numeric", "C"},
	{"lc_time", "C"},
	{"default_text_search_config", "pg_catalog.simple"},
	{"gin_fuzzy_search_limit", "0"},
	{"array_nulls", "on"},
	{"quote_all_identifiers", "off"},
	{"standard_conforming_strings", "on"},
	{"transform_null_equals", "off"},
};

typedef struct ViewCheck
{
	const TriggerData *data;
	const char *edges; /* the relation's qualified name */
	ViewSurvey survey;
	MemoryBudget budget;
	GraphCache cache;
} ViewCheck;

/* Raises an error unless the edges can be checked on behalf of this trigger. */
static void
require_checkable(const ViewCheck *check)
{
	const ViewSurvey *survey = &check->survey;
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
	if (survey->session_function != NULL)
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				errmsg("trigger \"%s\" cannot check %s, which calls %s",
					   trigger, check->edges, survey->session_function),
				errdetail("Each writer could choose which edges are checked."),
				errhint("Name a view that has the edges of all sessions."));
}

/* Gives a setting a value until the current GUC nest level ends. */
static void
fix_setting(const char *name, const char *value)
{
	if (strcmp(GetConfigOption(name, false, false), value) != 0)
		(void) set_config_option(name, value, PGC_USERSET, PGC_S_SESSION,
								 GUC_ACTION_SAVE, true, ERROR, false);
}

/*
 * Loads the graph as the relation's owner, under fixed_settings.  After an
 * error, the transaction's abort restores the user and the settings.
 */
static void
load_as_owner(void *arg)
{
	ViewCheck *check = arg;
	LoadRequest load = {.edges = check->edges,
						.direction = DIRECTION_OUT,
						.caller_type = TEXTOID};
	int nest_level = NewGUCNestLevel();
	Oid writer;
	int context;

	GetUserIdAndSecContext(&writer, &context);
	SetUserIdAndSecContext(check->survey.owner,
						   context | SECURITY_LOCAL_USERID_CHANGE |
							   SECURITY_RESTRICTED_OPERATION |
							   SECURITY_NOFORCE_RLS);
	for (size_t i = 0; i < lengthof(fixed_settings); i++)
		fix_setting(fixed_settings[i].name, fixed_settings[i].value);

	/* A notice or warning could quote a row. */
	if (!check->survey.readable)
		fix_setting("client_min_messages", "error");

	cache_open(&check->cache, &load);
	cache_fetch(
		&check->cache, &load,
		&(GraphRequest){.scope = SCOPE_CYCLES, .direction = DIRECTION_OUT});

	AtEOXact_GUC(false, nest_level);
	SetUserIdAndSecContext(writer, context);
}

/* Is the error about waiting or cancelling, and so not about any row? */
static bool
is_interruption(int code)
{
	return ERRCODE_TO_CATEGORY(code) == ERRCODE_TRANSACTION_ROLLBACK ||
		   ERRCODE_TO_CATEGORY(code) == ERRCODE_OPERATOR_INTERVENTION ||
		   code == ERRCODE_LOCK_NOT_AVAILABLE;
}

/*
 * Loads the graph.  Any part of an error may quote a row, so a writer who may
 * not read the edges gets only the error's SQLSTATE, and the message goes to
 * the server's log.
 */
static void
load_hiding_errors(ViewCheck *check)
{
	MemoryContext context = CurrentMemoryContext;

	PG_TRY();
	{
		read_watched(&check->survey, load_as_owner, check);
	}
	PG_CATCH();
	{
		const char *trigger = check->data->tg_trigger->tgname;
		ErrorData *error;

		MemoryContextSwitchTo(context);
		error = CopyErrorData();
		if (check->survey.readable || is_interruption(error->sqlerrcode))
			PG_RE_THROW();
		FlushErrorState();
		ereport(
			ERROR, errcode(error->sqlerrcode),
			errmsg("constraint \"%s\" could not read its edges", trigger),
			errdetail_log("%s", error->message),
			errhint(
				"The cause is in the server's log, and is shown to a user who may read all the edges."),
			errtableconstraint(check->data->tg_relation, trigger));
	}
	PG_END_TRY();
}

static void
add_error_context(void *arg)
{
	const ViewCheck *check = arg;

	errcontext("constraint \"%s\" reading the edges of %s",
			   check->data->tg_trigger->tgname, check->edges);
}

/*
 * Loads the graph in a new snapshot.  survey_view must have locked the tables
 * already: one that was rewritten after the snapshot would look empty.
 */
static void
load_latest(ViewCheck *check, Oid relation)
{
	Snapshot snapshot = begin_check(relation);
	ErrorContextCallback callback = {error_context_stack, add_error_context,
									 check};

	error_context_stack = &callback;
	refuse_shadowing(&check->survey);
	PushActiveSnapshot(snapshot);
	load_hiding_errors(check);
	PopActiveSnapshot();
	UnregisterSnapshot(snapshot);
	error_context_stack = callback.previous;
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

/* Does the relation have no weight column, so that every edge weighs 1? */
static bool
lacks_weight(Oid oid)
{
	Relation relation = relation_open(oid, NoLock);
	Columns columns;

	guess_weights(RelationGetDescr(relation), &columns);
	relation_close(relation, NoLock);
	return columns.of[ROLE_WEIGHT] == NO_COLUMN;
}

void
check_view(const TriggerData *data, Oid relation)
{
	MemoryContext context = AllocSetContextCreate(
		CurrentMemoryContext, "grsp constraint", ALLOCSET_DEFAULT_SIZES);
	MemoryContext old = MemoryContextSwitchTo(context);
	ViewCheck *check = palloc0(sizeof(ViewCheck));

	check->data = data;
	check->survey = survey_view(relation);
	check->edges = quote_qualified_identifier(
		get_namespace_name(get_rel_namespace(relation)),
		get_rel_name(relation));
	require_checkable(check);

	cache_init(&check->cache, context, &check->budget);
	load_latest(check, relation);
	refuse_any_cycle(check);
	if (lacks_weight(relation))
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
