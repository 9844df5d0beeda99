/*
 * view_functions.c
 *	  Watching what a view's functions do while the constraint reads the view.
 *
 * A view's own names were resolved when it was created.  Those in a function's
 * body are resolved now, and no search_path leaves out the writer's temporary
 * schema.  The server notes each use of a temporary relation, so we stop before
 * the next function runs, or at the end.  It does not note the use of a type,
 * so no temporary type may have a name that the function's author could mean.
 *
 * A volatile function takes its own snapshots.  Above READ COMMITTED those are
 * the transaction's, which may lack the other half of a cycle.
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

/* Returns InvalidOid if the session has none, or if the view is in it. */
static Oid
foreign_temp_schema(const ViewSurvey *survey)
{
	Oid schema;
	Oid toast_schema;

	GetTempNamespaceState(&schema, &toast_schema);
	return survey->temporary ? InvalidOid : schema;
}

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
	Oid schema = foreign_temp_schema(survey);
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

static void
refuse_temp_use(void)
{
	if ((MyXactFlags & XACT_FLAGS_ACCESSEDTEMPNAMESPACE) && !watched->temporary)
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("cannot check edges that depend on a temporary relation"),
			errdetail("Each writer could choose which edges are checked."));
}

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

	/* Neither a plan made earlier nor a parallel worker would tell us. */
	if (survey->calls_user_code && (IsolationUsesXactSnapshot() ||
									OidIsValid(foreign_temp_schema(survey))))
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
