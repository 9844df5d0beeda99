/*
 * snapshot.c
 *	  Refusing tables that the statement's snapshot is too old for.
 *
 * The rule: if a catalog row that may bear on a query has changed since the
 * snapshot, then the snapshot must see exactly the rows that all the query's
 * tables have now.
 *
 * A plain query under READ COMMITTED locks its tables before it takes the
 * snapshot.  A call may get its locks only after its statement has a snapshot,
 * and cannot take a newer one without disagreeing with the rest of that
 * statement.  So it reads old rows by the current catalog, which is right if
 * either the catalog or the rows are the same at both times.
 *
 * A partition that the planner has pruned needs no check.  Its bounds change
 * only with its row in pg_inherits, and that row counts as its parent's.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/relation.h"
#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "catalog/namespace.h"
#include "catalog/pg_auth_members.h"
#include "catalog/pg_authid.h"
#include "catalog/pg_constraint.h"
#include "catalog/pg_enum.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_namespace.h"
#include "catalog/pg_policy.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_rewrite.h"
#include "executor/tuptable.h"
#include "miscadmin.h"
#include "utils/datum.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/load/query.h"

/* Who has changed the catalog since the snapshot; a mask of these bits. */
#define CHANGED_BY_US 1
#define CHANGED_BY_OTHERS 2
#define CHANGED_BY_ANYONE (CHANGED_BY_US | CHANGED_BY_OTHERS)

/* In place of an OID, this matches those of all user-defined objects. */
#define ALL_USER_OIDS InvalidOid

/* A catalog, and its index on a column of OIDs. */
typedef struct CatalogKey
{
	Oid catalog;
	Oid index;
	AttrNumber column;
} CatalogKey;

static const CatalogKey class_key = {RelationRelationId, ClassOidIndexId,
									 Anum_pg_class_oid};
static const CatalogKey schema_key = {NamespaceRelationId, NamespaceOidIndexId,
									  Anum_pg_namespace_oid};

/* The other catalogs that describe a relation. */
static const CatalogKey relation_keys[] = {
	{AttributeRelationId, AttributeRelidNumIndexId, Anum_pg_attribute_attrelid},
	{RewriteRelationId, RewriteRelRulenameIndexId, Anum_pg_rewrite_ev_class},
	{PolicyRelationId, PolicyPolrelidPolnameIndexId, Anum_pg_policy_polrelid},
	{ConstraintRelationId, ConstraintRelidTypidNameIndexId,
	 Anum_pg_constraint_conrelid},
	{InheritsRelationId, InheritsParentIndexId, Anum_pg_inherits_inhparent},
	{IndexRelationId, IndexIndrelidIndexId, Anum_pg_index_indrelid}};

/*
 * What a function calls, which roles a policy covers, and which label a literal
 * had, are hard to trace.  So all user-defined rows of these catalogs count.
 */
static const CatalogKey untraced_keys[] = {
	{ProcedureRelationId, ProcedureOidIndexId, Anum_pg_proc_oid},
	{EnumRelationId, EnumOidIndexId, Anum_pg_enum_oid},
	{AuthIdRelationId, AuthIdOidIndexId, Anum_pg_authid_oid},
	{AuthMemRelationId, AuthMemMemRoleIndexId, Anum_pg_auth_members_member}};

static SysScanDesc
begin_catalog_scan(const CatalogKey *key, Oid oid, Snapshot snapshot)
{
	ScanKeyData test;

	if (oid == ALL_USER_OIDS)
		ScanKeyInit(&test, key->column, BTGreaterEqualStrategyNumber, F_OIDGE,
					ObjectIdGetDatum(FirstNormalObjectId));
	else
		ScanKeyInit(&test, key->column, BTEqualStrategyNumber, F_OIDEQ,
					ObjectIdGetDatum(oid));
	return systable_beginscan(table_open(key->catalog, AccessShareLock),
							  key->index, true, snapshot, 1, &test);
}

static void
end_catalog_scan(SysScanDesc scan)
{
	Relation catalog = scan->heap_rel;

	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
}

/* Returns a copy of the row, or NULL.  With no snapshot, it is as it is now. */
static HeapTuple
catalog_row(const CatalogKey *key, Oid oid, Snapshot snapshot)
{
	SysScanDesc scan = begin_catalog_scan(key, oid, snapshot);
	HeapTuple row = heap_copytuple(systable_getnext(scan));

	end_catalog_scan(scan);
	return row;
}

void *
catalog_form(Oid catalog, Oid index, Oid oid, Snapshot snapshot)
{
	HeapTuple row =
		catalog_row(&(CatalogKey){catalog, index, 1}, oid, snapshot);

	return row != NULL ? GETSTRUCT(row) : NULL;
}

/* Who has added, changed or deleted one of these rows since the snapshot? */
static int
row_changes(const CatalogKey *key, Oid oid, Snapshot snapshot)
{
	SysScanDesc scan = begin_catalog_scan(key, oid, SnapshotAny);
	SnapshotData with_ours = *snapshot;
	int changes = 0;
	HeapTuple row;

	with_ours.curcid = InvalidCommandId;
	while (HeapTupleIsValid(row = systable_getnext(scan)))
	{
		Relation catalog = scan->heap_rel;
		bool seen =
			table_tuple_satisfies_snapshot(catalog, scan->slot, &with_ours);

		/* The planner infers nothing about rows from any other index. */
		if (key->catalog == IndexRelationId &&
			!((Form_pg_index) GETSTRUCT(row))->indisunique)
			continue;
		if (seen !=
			table_tuple_satisfies_snapshot(catalog, scan->slot, snapshot))
			changes |= CHANGED_BY_US;
		if (seen !=
			table_tuple_satisfies_snapshot(catalog, scan->slot, SnapshotSelf))
			changes |= CHANGED_BY_OTHERS;
	}
	end_catalog_scan(scan);
	return changes;
}

/* Is this column of pg_class one that VACUUM and ANALYZE keep up to date? */
static bool
is_maintained(AttrNumber column)
{
	return (column >= Anum_pg_class_relpages &&
			column < Anum_pg_class_reltoastrelid) ||
		   column == Anum_pg_class_relhasindex ||
		   column == Anum_pg_class_relhasrules ||
		   column == Anum_pg_class_relhastriggers ||
		   column == Anum_pg_class_relhassubclass ||
		   column == Anum_pg_class_relfrozenxid ||
		   column == Anum_pg_class_relminmxid;
}

/*
 * Like row_changes for pg_class, but ignores the maintained columns.  They are
 * mostly updated in place, but ANALYZE writes a new row for relhassubclass.
 */
static int
class_changes(Oid relation, Snapshot snapshot)
{
	int changes = row_changes(&class_key, relation, snapshot);
	Relation catalog;
	HeapTuple old;
	HeapTuple now;
	bool same;

	if (changes == 0)
		return 0;
	old = catalog_row(&class_key, relation, snapshot);
	now = catalog_row(&class_key, relation, SnapshotSelf);
	same = old != NULL && now != NULL;
	catalog = table_open(RelationRelationId, AccessShareLock);
	for (AttrNumber column = 1; same && column <= Natts_pg_class; column++)
	{
		TupleDesc desc = RelationGetDescr(catalog);
		Form_pg_attribute form = TupleDescAttr(desc, column - 1);
		bool old_null;
		bool now_null;
		Datum was = heap_getattr(old, column, desc, &old_null);
		Datum is = heap_getattr(now, column, desc, &now_null);

		same = is_maintained(column) ||
			   (old_null == now_null &&
				(old_null ||
				 datum_image_eq(was, is, form->attbyval, form->attlen)));
	}
	table_close(catalog, AccessShareLock);
	return same ? 0 : changes;
}

/* Unlike fetch_search_path, this never creates the temporary schema. */
static bool
is_in_search_path(Oid schema)
{
	int count = fetch_search_path_array(NULL, 0);
	Oid *path = palloc(count * sizeof(Oid));

	(void) fetch_search_path_array(path, count);
	while (count > 0 && path[count - 1] != schema)
		count--;
	return count > 0 || isTempNamespace(schema);
}

/*
 * Who has changed the relation, or one that its name may have meant to the
 * snapshot?
 */
static int
namesake_changes(Oid relation, Snapshot snapshot)
{
	const char *now = get_rel_name(relation);
	int changes = class_changes(relation, snapshot);
	ScanKeyData name;
	SysScanDesc scan;
	HeapTuple row;

	if (now == NULL)
		return changes;
	ScanKeyInit(&name, Anum_pg_class_relname, BTEqualStrategyNumber, F_NAMEEQ,
				CStringGetDatum(now));
	scan = systable_beginscan(table_open(RelationRelationId, AccessShareLock),
							  ClassNameNspIndexId, true, snapshot, 1, &name);
	while (HeapTupleIsValid(row = systable_getnext(scan)))
	{
		Form_pg_class old = (Form_pg_class) GETSTRUCT(row);

		if (old->oid != relation && is_in_search_path(old->relnamespace))
			changes |= class_changes(old->oid, snapshot);
	}
	end_catalog_scan(scan);
	return changes;
}

/* Has no other transaction ended since the snapshot was taken? */
static bool
is_latest(Snapshot snapshot)
{
	/* Whatever has been read of the catalog is no newer than this. */
	Snapshot latest = GetCatalogSnapshot(RelationRelationId);

	if (TransactionIdPrecedes(latest->xmax, snapshot->xmax))
		return true;

	/* A standby's snapshots keep all their transactions in subxip. */
	return latest->xmax == snapshot->xmax && latest->xcnt == snapshot->xcnt &&
		   latest->subxcnt == snapshot->subxcnt &&
		   (latest->xcnt == 0 ||
			memcmp(latest->xip, snapshot->xip,
				   latest->xcnt * sizeof(TransactionId)) == 0);
}

/* Which of the suspects have changed these relations, or these catalogs? */
static int
catalog_changes(List *relations, List *catalogs, int suspects,
				Snapshot snapshot)
{
	int changes = 0;
	ListCell *cell;

	if (snapshot->curcid == GetCurrentCommandId(false))
		suspects &= ~CHANGED_BY_US;
	if (is_latest(snapshot))
		suspects &= ~CHANGED_BY_OTHERS;
	if (suspects == 0)
		return 0;

	foreach(cell, relations)
	{
		Oid oid = lfirst_oid(cell);

		CHECK_FOR_INTERRUPTS();
		if (truncated_since(oid, snapshot))
			changes |= CHANGED_BY_US;
		changes |= namesake_changes(oid, snapshot) |
				   row_changes(&schema_key, get_rel_namespace(oid), snapshot);
		for (int i = 0; i < lengthof(relation_keys); i++)
			changes |= row_changes(&relation_keys[i], oid, snapshot);
	}
	for (int i = 0; i < lengthof(untraced_keys); i++)
		if (list_member_oid(catalogs, untraced_keys[i].catalog))
			changes |= row_changes(&untraced_keys[i], ALL_USER_OIDS, snapshot);
	return changes & suspects;
}

/* Is there a row that "one" sees and "other" does not? */
static bool
sees_more(Relation table, Snapshot one, Snapshot other)
{
	TupleTableSlot *slot = table_slot_create(table, NULL);
	TableScanDesc scan = table_beginscan(table, one, 0, NULL);
	bool found = false;

	while (!found && table_scan_getnextslot(scan, ForwardScanDirection, slot))
		found = !table_tuple_satisfies_snapshot(table, slot, other);
	ExecDropSingleTupleTableSlot(slot);
	table_endscan(scan);
	return found;
}

/*
 * Does the snapshot see exactly the table's current rows?  After our own change
 * the table must also have its old file.  A cursor cannot wait for its own
 * transaction, so it must not take a table that it has truncated for empty.
 */
static bool
sees_current_rows(Relation table, int changes, Snapshot snapshot)
{
	if (changes & CHANGED_BY_US)
	{
		Form_pg_class old = catalog_form(RelationRelationId, ClassOidIndexId,
										 RelationGetRelid(table), snapshot);

		if (old == NULL || old->relfilenode != table->rd_rel->relfilenode ||
			truncated_since(RelationGetRelid(table), snapshot))
			return false;
	}
	return !sees_more(table, SnapshotSelf, snapshot) &&
		   !sees_more(table, snapshot, SnapshotSelf);
}

/* Returns a table that breaks the rule after these changes, or InvalidOid. */
static Oid
find_misread_table(List *relations, int changes, Snapshot snapshot)
{
	ListCell *cell;

	if (changes == 0)
		return InvalidOid;
	foreach(cell, relations)
	{
		/* A regclass constant may name an index, or a relation that is gone. */
		Relation table = try_relation_open(lfirst_oid(cell), AccessShareLock);
		bool misread;

		if (table == NULL)
			continue;
		misread = table->rd_tableam != NULL &&
				  !sees_current_rows(table, changes, snapshot);
		relation_close(table, NoLock);
		if (misread)
			return lfirst_oid(cell);
	}
	return InvalidOid;
}

bool
snapshot_misreads(List *relations, Snapshot snapshot)
{
	int changes = catalog_changes(relations, NIL, CHANGED_BY_ANYONE, snapshot);

	return OidIsValid(find_misread_table(relations, changes, snapshot));
}

void
require_visible_rows(List *relations, List *catalogs)
{
	Snapshot snapshot = GetActiveSnapshot();

	/* Above READ COMMITTED, a plain query is just as exposed to the others. */
	int suspects =
		IsolationUsesXactSnapshot() ? CHANGED_BY_US : CHANGED_BY_ANYONE;
	int changes = catalog_changes(relations, catalogs, suspects, snapshot);
	Oid table = find_misread_table(relations, changes, snapshot);

	if (!OidIsValid(table))
		return;
	if (changes & CHANGED_BY_US)
		ereport(
			ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
			errmsg(
				"could not read table \"%s\" due to a later change in this transaction",
				get_rel_name(table)),
			errdetail(
				"Both the definition and the rows of the edges changed after this cursor or statement began."),
			errhint("Read the edges in a new cursor or statement."));
	ereport(
		ERROR, errcode(ERRCODE_T_R_SERIALIZATION_FAILURE),
		errmsg("could not read table \"%s\" due to a concurrent change",
			   get_rel_name(table)),
		errdetail(
			"Both the definition and the rows of the edges changed after this statement began."),
		errhint("Run the statement again."));
}
