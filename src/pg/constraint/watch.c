/*
 * watch.c
 *	  Watching what the code does that runs during a read as the owner.
 *
 * The names in a view or an index were resolved when it was created.  Those in
 * a function's body are resolved now, so only the server's hooks can tell which
 * functions and tables a read uses.
 *
 * Every search_path includes the temporary schema of the writing session, so a
 * writer could substitute its own objects.  The server sets a flag in
 * MyXactFlags at each use of a temporary relation.  We test that flag before
 * each function runs.  No flag shows the use of a temporary type, so no
 * temporary type may have the name of a permanent one.
 *
 * A function may catch the errors of these hooks, so watch_verify repeats them.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/namespace.h"
#include "catalog/objectaccess.h"
#include "catalog/pg_class.h"
#include "catalog/pg_depend.h"
#include "catalog/pg_namespace.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "executor/executor.h"
#include "optimizer/plancat.h"
#include "tcop/tcopprot.h"
#include "utils/catcache.h"
#include "utils/fmgroids.h"
#include "utils/inval.h"
#include "utils/lsyscache.h"
#include "utils/plancache.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/constraint/as_owner.h"
#include "pg/index/read/match.h"
#include "pg/load/query.h"

static object_access_hook_type next_object_access_hook = NULL;
static ExecutorStart_hook_type next_executor_start_hook = NULL;
static get_relation_info_hook_type next_relation_info_hook = NULL;

/* The innermost read that is in progress, or NULL. */
static Watch *watch = NULL;

/* Raises an error if a permanent type has the name of this temporary one. */
static void
refuse_namesake(Oid type)
{
	HeapTuple row = SearchSysCacheCopy1(TYPEOID, ObjectIdGetDatum(type));
	Name name;
	CatCList *namesakes;

	if (!HeapTupleIsValid(row))
		return;
	name = &((Form_pg_type) GETSTRUCT(row))->typname;
	namesakes = SearchSysCacheList1(TYPENAMENSP, NameGetDatum(name));
	for (int i = 0; i < namesakes->n_members; i++)
	{
		HeapTuple other = &namesakes->members[i]->tuple;

		if (!isAnyTempNamespace(
				((Form_pg_type) GETSTRUCT(other))->typnamespace))
			ereport(
				ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				errmsg(
					"temporary table, view or type \"%s\" has the name of a permanent one",
					NameStr(*name)),
				errdetail(
					"A function that computes the edges could take one for the other."),
				errhint("Rename or drop the temporary one."));
	}
	ReleaseSysCacheList(namesakes);
}

/*
 * Raises an error if a function could take a temporary table, view or type for
 * a permanent one.
 */
static void
refuse_shadowing(void)
{
	Oid schema;
	Oid toast_schema;
	ScanKeyData keys[2];
	Relation catalog;
	SysScanDesc scan;
	HeapTuple row;

	GetTempNamespaceState(&schema, &toast_schema);
	if (!OidIsValid(schema) || watch->survey->temporary)
		return;
	ScanKeyInit(&keys[0], Anum_pg_depend_refclassid, BTEqualStrategyNumber,
				F_OIDEQ, ObjectIdGetDatum(NamespaceRelationId));
	ScanKeyInit(&keys[1], Anum_pg_depend_refobjid, BTEqualStrategyNumber,
				F_OIDEQ, ObjectIdGetDatum(schema));
	catalog = table_open(DependRelationId, AccessShareLock);
	scan = systable_beginscan(catalog, DependReferenceIndexId, true, NULL,
							  lengthof(keys), keys);
	while (HeapTupleIsValid(row = systable_getnext(scan)))
	{
		Form_pg_depend member = (Form_pg_depend) GETSTRUCT(row);

		if (member->classid == TypeRelationId)
			refuse_namesake(member->objid);
		else if (member->classid == RelationRelationId)
			refuse_namesake(get_rel_type_id(member->objid));
	}
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
}

/*
 * Discards the session's cached plans, and its planned checks of domains.  They
 * embody the settings and privileges under which they were made.
 */
static void
discard_plans(void)
{
	ResetPlanCache();
	CallSyscacheCallbacks(CONSTROID, 0);
}

/* client_min_messages would let INFO pass. */
void
watch_hide_messages(void)
{
	if (!watch->survey->readable)
		whereToSendOutput = DestNone;
}

void
watch_user_code(void)
{
	if (watch->runs_user_code)
		return;
	refuse_shadowing();
	discard_plans();
	watch->runs_user_code = true;
}

/* Refuses a read of permanent edges that has used a temporary relation. */
static void
refuse_temp_use(void)
{
	if ((MyXactFlags & XACT_FLAGS_ACCESSEDTEMPNAMESPACE) &&
		!watch->survey->temporary)
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("cannot check edges that depend on a temporary relation"),
			errdetail("Each writer could choose which edges are checked."));
}

/*
 * Will the function give every writer the same result, from the same rows?
 *
 * A built-in function that is parallel safe uses only the part of a session's
 * state that a worker gets a copy of.  Of that part, the settings that it obeys
 * are fixed.  But current_setting returns any other, and a stable function with
 * no arguments can only report on the session, so few of those are allowed.
 *
 * What a user's function calls is judged in turn.  A volatile one takes its own
 * snapshots, and above READ COMMITTED gets the transaction's, which may miss
 * the edges that a concurrent transaction has added to a cycle.
 */
static bool
is_repeatable(Oid function)
{
	char volatility = func_volatile(function);

	if (function >= FirstNormalObjectId)
		return volatility != PROVOLATILE_VOLATILE ||
			   !IsolationUsesXactSnapshot();
	if (volatility != PROVOLATILE_STABLE)
		return volatility == PROVOLATILE_IMMUTABLE;
	if (get_func_nargs(function) == 0)
		return function == F_NOW || function == F_TRANSACTION_TIMESTAMP ||
			   function == F_STATEMENT_TIMESTAMP ||
			   function == F_CURRENT_USER || function == F_CURRENT_DATABASE;
	return func_parallel(function) == PROPARALLEL_SAFE &&
		   function != F_CURRENT_SETTING_TEXT &&
		   function != F_CURRENT_SETTING_TEXT_BOOL;
}

static void
refuse_function(Oid function)
{
	if (function >= FirstNormalObjectId)
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg(
				"cannot check edges that call volatile function %s at this isolation level",
				get_func_name(function)),
			errdetail(
				"The function would not see what other transactions have committed meanwhile."),
			errhint("Declare the function STABLE or IMMUTABLE."));
	ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("cannot check edges that call %s", get_func_name(function)),
			errdetail("Each check could see other edges."),
			errhint("Name a view that has the same edges in all sessions."));
}

/* The object_access_hook, which judges each function that a read calls. */
static void
on_object_access(ObjectAccessType access, Oid class, Oid object, int column,
				 void *arg)
{
	if (next_object_access_hook != NULL)
		next_object_access_hook(access, class, object, column, arg);
	if (watch == NULL || access != OAT_FUNCTION_EXECUTE)
		return;

	refuse_temp_use();
	if (!is_repeatable(object))
	{
		watch->refused = object;
		refuse_function(object);
	}

	/* The survey misses what an aggregate, a domain or another function calls.
	 */
	if (object < FirstNormalObjectId)
		return;
	watch_user_code();
	if (func_volatile(object) != PROVOLATILE_IMMUTABLE)
	{
		note_mutable(watch->survey);
		watch_hide_messages();
	}
}

/*
 * The ExecutorStart_hook.  A function locks its tables only after the read has
 * its snapshot, so one that was rewritten in between would look empty.
 */
static void
on_executor_start(QueryDesc *query, int flags)
{
	/* A later command is a volatile function's, and has its own snapshot. */
	if (watch != NULL && query->snapshot != NULL &&
		query->snapshot->curcid == watch->snapshot->curcid)
	{
		MemoryContext old = MemoryContextSwitchTo(watch->context);
		int known = list_length(watch->relations);

		watch->relations = list_concat_unique_oid(
			watch->relations, query->plannedstmt->relationOids);
		MemoryContextSwitchTo(old);
		if (watch->runs_user_code && list_length(watch->relations) > known)
			watch->misread |=
				snapshot_misreads(watch->relations, watch->snapshot);
	}
	if (next_executor_start_hook != NULL)
		next_executor_start_hook(query, flags);
	else
		standard_ExecutorStart(query, flags);
}

/*
 * The get_relation_info_hook, which hides each index that calls a user's
 * function.  Its entries were computed under their writers' search_paths, and
 * its definition in the relcache under this writer's.
 */
static void
on_relation_info(PlannerInfo *root, Oid relation, bool parent, RelOptInfo *rel)
{
	ListCell *cell;

	foreach(cell, watch != NULL ? rel->indexlist : NIL)
	{
		Relation index = index_open(lfirst_node(IndexOptInfo, cell)->indexoid,
									AccessShareLock);

		if (index_calls_user_function(index))
			rel->indexlist = foreach_delete_current(rel->indexlist, cell);
		index_close(index, NoLock);
	}
	if (next_relation_info_hook != NULL)
		next_relation_info_hook(root, relation, parent, rel);
}

void
watch_begin(Watch *inner, Survey *survey)
{
	static bool hooked = false;

	if (!hooked)
	{
		next_object_access_hook = object_access_hook;
		object_access_hook = on_object_access;
		next_executor_start_hook = ExecutorStart_hook;
		ExecutorStart_hook = on_executor_start;
		next_relation_info_hook = get_relation_info_hook;
		get_relation_info_hook = on_relation_info;
		hooked = true;
	}
	*inner = (Watch){.survey = survey,
					 .snapshot = GetActiveSnapshot(),
					 .context = CurrentMemoryContext,
					 .outer = watch,
					 .outer_flags = MyXactFlags,
					 .client = whereToSendOutput};
	MyXactFlags &= ~(int) XACT_FLAGS_ACCESSEDTEMPNAMESPACE;
	watch = inner;
}

void
watch_verify(void)
{
	refuse_temp_use();
	if (watch->survey->calls_session_user)
		refuse_function(F_SESSION_USER);
	if (OidIsValid(watch->refused))
		refuse_function(watch->refused);
}

void
watch_end(void)
{
	if (watch->runs_user_code)
		discard_plans();
	MyXactFlags |= watch->outer_flags;
	whereToSendOutput = watch->client;
	watch = watch->outer;
}
