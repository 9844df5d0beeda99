/*
 * view_functions.c
 *	  Watching what a view's functions do while the constraint reads the view.
 *
 * The names in a view were resolved when it was created.  Those in a function's
 * body are resolved now, and every search_path includes the temporary schema of
 * the writing session.  So a writer could substitute its own objects.
 *
 * The server sets a flag in MyXactFlags at each use of a temporary relation.
 * We test that flag before each function runs, and at the end of the read.  No
 * flag shows the use of a temporary type, so no temporary type may have the
 * name of a permanent one.
 *
 * A volatile function takes its own snapshots.  Above READ COMMITTED it gets
 * the transaction's snapshot, which may miss the edges that a concurrent
 * transaction has added to a cycle.  Such functions are refused there.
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
#include "utils/catcache.h"
#include "utils/fmgroids.h"
#include "utils/guc.h"
#include "utils/lsyscache.h"
#include "utils/plancache.h"
#include "utils/syscache.h"

#include "pg/constraint/view_functions.h"

static object_access_hook_type next_object_access_hook = NULL;

/* The view that is being read, or NULL. */
static const ViewSurvey *watched = NULL;

/*
 * Returns the session's temporary schema, or InvalidOid if there is none or the
 * view itself is temporary.
 */
static Oid
untrusted_temp_schema(const ViewSurvey *survey)
{
	Oid schema;
	Oid toast_schema;

	GetTempNamespaceState(&schema, &toast_schema);
	return survey->temporary ? InvalidOid : schema;
}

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
					"A function of the view could take one for the other."),
				errhint("Rename or drop the temporary one."));
	}
	ReleaseSysCacheList(namesakes);
}

void
refuse_shadowing(const ViewSurvey *survey)
{
	Oid schema = untrusted_temp_schema(survey);
	ScanKeyData keys[2];
	Relation catalog;
	SysScanDesc scan;
	HeapTuple row;

	if (!survey->calls_user_code || !OidIsValid(schema))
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
 * Raises an error if the read of a permanent view has used a temporary
 * relation.
 */
static void
refuse_temp_use(void)
{
	if ((MyXactFlags & XACT_FLAGS_ACCESSEDTEMPNAMESPACE) && !watched->temporary)
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("cannot check edges that depend on a temporary relation"),
			errdetail("Each writer could choose which edges are checked."));
}

/* The object_access_hook, which checks each function that a read calls. */
static void
on_object_access(ObjectAccessType access, Oid class, Oid object, int column,
				 void *arg)
{
	if (next_object_access_hook != NULL)
		next_object_access_hook(access, class, object, column, arg);
	if (watched == NULL || access != OAT_FUNCTION_EXECUTE)
		return;

	refuse_temp_use();
	if (IsolationUsesXactSnapshot() && object >= FirstNormalObjectId &&
		func_volatile(object) == PROVOLATILE_VOLATILE)
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg(
				"cannot check edges that call volatile function %s at this isolation level",
				get_func_name(object)),
			errdetail(
				"The function would not see what other transactions have committed meanwhile."),
			errhint("Declare the function STABLE or IMMUTABLE."));
}

void
read_watched(const ViewSurvey *survey, void (*read)(void *), void *arg)
{
	static bool hooked = false;
	const ViewSurvey *outer = watched;
	int temp_flag = XACT_FLAGS_ACCESSEDTEMPNAMESPACE;
	int used_temp = MyXactFlags & temp_flag;
	int nest_level = NewGUCNestLevel();

	if (!hooked)
	{
		next_object_access_hook = object_access_hook;
		object_access_hook = on_object_access;
		hooked = true;
	}

	/*
	 * A cached plan, or a parallel worker, could use a temporary relation or a
	 * volatile function without our noticing.
	 */
	if (survey->calls_user_code && (IsolationUsesXactSnapshot() ||
									OidIsValid(untrusted_temp_schema(survey))))
	{
		ResetPlanCache();
		(void) set_config_option("max_parallel_workers_per_gather", "0",
								 PGC_USERSET, PGC_S_SESSION, GUC_ACTION_SAVE,
								 true, ERROR, false);
	}

	watched = survey;
	MyXactFlags &= ~temp_flag;
	PG_TRY();
	{
		read(arg);
		refuse_temp_use();
	}
	PG_FINALLY();
	{
		MyXactFlags |= used_temp;
		watched = outer;
	}
	PG_END_TRY();
	AtEOXact_GUC(false, nest_level);
}
