/*
 * snapshot.c
 *	  Refusing tables that the statement's snapshot is too old for.
 *
 * A plain query under READ COMMITTED locks its tables before it takes the
 * snapshot.  A call may get to lock the tables of its edges only after its
 * statement has taken the snapshot, and cannot take a newer one without
 * disagreeing with the rest of that statement.  So the current catalog decides
 * which files and columns are read, while an older snapshot decides which rows
 * are visible.
 *
 * The answer is right if the catalog as the snapshot sees it leads to the same
 * files and columns.  Otherwise we require that the snapshot sees exactly the
 * rows that the tables have now; the answer is then that of a plain query that
 * had waited for its locks.  A new file alone is harmless if the snapshot can
 * still see its rows, as after VACUUM FULL and CLUSTER, but not after TRUNCATE
 * or a rewrite by ALTER TABLE.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/relation.h"
#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "catalog/pg_class.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_namespace.h"
#include "catalog/pg_rewrite.h"
#include "executor/tuptable.h"
#include "rewrite/rewriteSupport.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/load/snapshot.h"

/*
 * Returns the xmin of a syscache row that is too new for the snapshot, even if
 * our own transaction wrote it; else InvalidTransactionId.  Releases the row.
 */
static TransactionId
unseen_writer(HeapTuple row, Snapshot snapshot)
{
	TransactionId writer;
	bool unseen;

	if (!HeapTupleIsValid(row))
		return InvalidTransactionId;
	writer = HeapTupleHeaderGetXmin(row->t_data);
	unseen = TransactionIdIsCurrentTransactionId(writer)
				 ? HeapTupleHeaderGetCmin(row->t_data) >= snapshot->curcid
				 : XidInMVCCSnapshot(writer, snapshot);
	ReleaseSysCache(row);
	return unseen ? writer : InvalidTransactionId;
}

bool
changed_since(int cache, Oid key, Snapshot snapshot)
{
	TransactionId writer =
		unseen_writer(SearchSysCache1(cache, ObjectIdGetDatum(key)), snapshot);

	return TransactionIdIsValid(writer) &&
		   !TransactionIdIsCurrentTransactionId(writer);
}

bool
snapshot_predates(int cache, Oid key, Snapshot snapshot)
{
	SnapshotData taken = *snapshot;

	/* A transaction snapshot is as old as its first command. */
	if (IsolationUsesXactSnapshot())
		taken.curcid = FirstCommandId;
	return TransactionIdIsValid(
		unseen_writer(SearchSysCache1(cache, ObjectIdGetDatum(key)), &taken));
}

/*
 * Must a catalog change that "writer" made be examined?  Above READ COMMITTED,
 * a plain query is just as exposed to other transactions' changes as a call is,
 * so only our own transaction's matter.
 */
static bool
change_matters(TransactionId writer)
{
	return TransactionIdIsValid(writer) &&
		   (!IsolationUsesXactSnapshot() ||
			TransactionIdIsCurrentTransactionId(writer));
}

/*
 * Returns copies of the catalog rows that have "oid" in that column, as the
 * snapshot sees them, or with no snapshot as they are now.
 */
static List *
catalog_rows(Oid catalog, Oid index, AttrNumber column, Oid oid,
			 Snapshot snapshot)
{
	Relation relation = table_open(catalog, AccessShareLock);
	List *rows = NIL;
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple row;

	ScanKeyInit(&key, column, BTEqualStrategyNumber, F_OIDEQ,
				ObjectIdGetDatum(oid));
	scan = systable_beginscan(relation, index, true, snapshot, 1, &key);
	while (HeapTupleIsValid(row = systable_getnext(scan)))
		rows = lappend(rows, heap_copytuple(row));
	systable_endscan(scan);
	table_close(relation, AccessShareLock);
	return rows;
}

void *
catalog_form(Oid catalog, Oid index, Oid oid, Snapshot snapshot)
{
	List *rows = catalog_rows(catalog, index, 1, oid, snapshot);

	return rows != NIL ? GETSTRUCT((HeapTuple) linitial(rows)) : NULL;
}

/* Is the relation a table or materialized view, which stores rows itself? */
static bool
has_file(Relation relation)
{
	return relation->rd_rel->relkind == RELKIND_RELATION ||
		   relation->rd_rel->relkind == RELKIND_MATVIEW;
}

/* Is there a row that "one" sees, and that "other", unless NULL, does not? */
static bool
has_row(Relation table, Snapshot one, Snapshot other)
{
	TupleTableSlot *slot = table_slot_create(table, NULL);
	TableScanDesc scan = table_beginscan(table, one, 0, NULL);
	bool found = false;

	while (!found && table_scan_getnextslot(scan, ForwardScanDirection, slot))
		found = other == NULL ||
				!table_tuple_satisfies_snapshot(table, slot, other);
	ExecDropSingleTupleTableSlot(slot);
	table_endscan(scan);
	return found;
}

/* Does the snapshot see exactly the rows that the table has now? */
static bool
sees_current_rows(Relation table, Snapshot snapshot)
{
	return !has_row(table, SnapshotSelf, snapshot) &&
		   !has_row(table, snapshot, SnapshotSelf);
}

static void
report_change(Relation table, TransactionId writer)
{
	if (TransactionIdIsCurrentTransactionId(writer))
		ereport(
			ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
			errmsg(
				"could not read table \"%s\" due to a later change in this transaction",
				RelationGetRelationName(table)),
			errdetail(
				"The edges were truncated, rewritten, created or replaced after this cursor or statement began."),
			errhint("Read the edges in a new cursor or statement."));
	ereport(
		ERROR, errcode(ERRCODE_T_R_SERIALIZATION_FAILURE),
		errmsg("could not read table \"%s\" due to a concurrent change",
			   RelationGetRelationName(table)),
		errdetail(
			"Another transaction truncated, rewrote, created or replaced the edges after this statement began."),
		errhint("Run the statement again."));
}

/*
 * Each of the find_ functions returns a transaction that, unseen by the
 * snapshot, has changed what a query on the relation reads; or else
 * InvalidTransactionId.
 */

/*
 * Finds the creation, renaming or emptying of the relation.  Raises the error
 * at once if a new file has surely lost the old rows.  "named" says that the
 * query names the relation, and does not just reach it as a child.
 */
static TransactionId
find_class_change(Relation relation, bool named, Snapshot snapshot)
{
	Oid oid = RelationGetRelid(relation);
	TransactionId writer =
		unseen_writer(SearchSysCache1(RELOID, ObjectIdGetDatum(oid)), snapshot);
	Form_pg_class now = relation->rd_rel;
	Form_pg_class old;

	if (!change_matters(writer))
		return InvalidTransactionId;
	old = catalog_form(RelationRelationId, ClassOidIndexId, oid, snapshot);

	/* A child created after the snapshot should look empty to it. */
	if (old == NULL && !named && has_superclass(oid))
		return InvalidTransactionId;

	/*
	 * In a new file, the snapshot sees all of its rows or none.  If it sees
	 * none, the table was either empty or has lost them.  TRUNCATE and ALTER
	 * TABLE, which lose them, leave reltuples negative.  But an ANALYZE may
	 * have set reltuples since, so any other value leaves the question open.
	 */
	if ((old == NULL || old->relfilenode != now->relfilenode) &&
		has_file(relation) && !has_row(relation, snapshot, NULL))
	{
		if (now->reltuples < 0 || TransactionIdIsCurrentTransactionId(writer))
			report_change(relation, writer);
		return writer;
	}
	return old == NULL || old->relnamespace != now->relnamespace ||
				   strcmp(NameStr(old->relname), NameStr(now->relname)) != 0
			   ? writer
			   : InvalidTransactionId;
}

static TransactionId
find_schema_rename(Relation relation, Snapshot snapshot)
{
	Oid schema = RelationGetNamespace(relation);
	TransactionId writer = unseen_writer(
		SearchSysCache1(NAMESPACEOID, ObjectIdGetDatum(schema)), snapshot);
	Form_pg_namespace old;

	if (!change_matters(writer))
		return InvalidTransactionId;
	old = catalog_form(NamespaceRelationId, NamespaceOidIndexId, schema,
					   snapshot);
	return old != NULL &&
				   namestrcmp(&old->nspname, get_namespace_name(schema)) != 0
			   ? writer
			   : InvalidTransactionId;
}

/*
 * Has an added column been filled in?  That is, does any current row hold a
 * value other than the one that rows older than the column show?
 */
static bool
is_filled(Relation table, AttrNumber column)
{
	TupleDesc desc = RelationGetDescr(table);
	Form_pg_attribute form = TupleDescAttr(desc, column - 1);
	TupleTableSlot *slot = table_slot_create(table, NULL);
	TableScanDesc scan = table_beginscan(table, SnapshotSelf, 0, NULL);
	bool initially_null;
	Datum initial = getmissingattr(desc, column, &initially_null);
	bool filled = false;

	while (!filled && table_scan_getnextslot(scan, ForwardScanDirection, slot))
	{
		bool null;
		Datum value = slot_getattr(slot, column, &null);

		filled = null != initially_null ||
				 (!null && !datum_image_eq(value, initial, form->attbyval,
										   form->attlen));
	}
	ExecDropSingleTupleTableSlot(slot);
	table_endscan(scan);
	return filled;
}

/*
 * Has the column been renamed since the snapshot, or added and then filled?
 * Dropping a column renames it too.
 */
static bool
column_has_changed(Relation relation, Form_pg_attribute now, Snapshot snapshot)
{
	List *rows = catalog_rows(AttributeRelationId, AttributeRelidNumIndexId,
							  Anum_pg_attribute_attrelid,
							  RelationGetRelid(relation), snapshot);
	ListCell *cell;

	foreach(cell, rows)
	{
		Form_pg_attribute old =
			(Form_pg_attribute) GETSTRUCT((HeapTuple) lfirst(cell));

		if (old->attnum == now->attnum)
			return namestrcmp(&old->attname, NameStr(now->attname)) != 0;
	}
	return rows != NIL && has_file(relation) &&
		   is_filled(relation, now->attnum);
}

static TransactionId
find_column_change(Relation relation, Snapshot snapshot)
{
	for (int i = 0; i < RelationGetNumberOfAttributes(relation); i++)
	{
		Form_pg_attribute column = TupleDescAttr(RelationGetDescr(relation), i);
		TransactionId writer = unseen_writer(
			SearchSysCache2(ATTNUM,
							ObjectIdGetDatum(RelationGetRelid(relation)),
							Int16GetDatum(column->attnum)),
			snapshot);

		if (change_matters(writer) &&
			column_has_changed(relation, column, snapshot))
			return writer;
	}
	return InvalidTransactionId;
}

/* Returns the view's query as the snapshot sees it, or NULL. */
static Query *
view_definition(Oid view, Snapshot snapshot)
{
	List *rules = catalog_rows(RewriteRelationId, RewriteRelRulenameIndexId,
							   Anum_pg_rewrite_ev_class, view, snapshot);
	ListCell *cell;

	foreach(cell, rules)
	{
		HeapTuple row = lfirst(cell);
		bool null;
		Datum action;
		Query *query;

		if (namestrcmp(&((Form_pg_rewrite) GETSTRUCT(row))->rulename,
					   ViewSelectRuleName) != 0)
			continue;
		action =
			SysCacheGetAttr(RULERELNAME, row, Anum_pg_rewrite_ev_action, &null);
		query = linitial_node(Query, stringToNode(TextDatumGetCString(action)));

		/* equal() compares stmt_len, which is longer for CREATE OR REPLACE. */
		query->stmt_len = 0;
		return query;
	}
	return NULL;
}

static TransactionId
find_view_change(Oid view, Snapshot snapshot)
{
	TransactionId writer =
		unseen_writer(SearchSysCache2(RULERELNAME, ObjectIdGetDatum(view),
									  CStringGetDatum(ViewSelectRuleName)),
					  snapshot);

	return change_matters(writer) && !equal(view_definition(view, snapshot),
											view_definition(view, NULL))
			   ? writer
			   : InvalidTransactionId;
}

/* Might the snapshot see a row in the table or in one of its descendants? */
static bool
family_has_rows(Oid child, Snapshot snapshot)
{
	List *tables = find_all_inheritors(child, AccessShareLock, NULL);
	bool found = false;
	ListCell *cell;

	foreach(cell, tables)
	{
		Relation table = try_relation_open(lfirst_oid(cell), AccessShareLock);

		if (table == NULL)
			continue;
		found |= has_file(table) && has_row(table, snapshot, NULL);
		relation_close(table, NoLock);
	}
	return found;
}

/* Finds the removal of a child, or the addition of one that had rows. */
static TransactionId
find_child_change(Oid parent, Snapshot snapshot)
{
	Relation catalog = table_open(InheritsRelationId, AccessShareLock);
	TransactionId changer = InvalidTransactionId;
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple row;

	ScanKeyInit(&key, Anum_pg_inherits_inhparent, BTEqualStrategyNumber,
				F_OIDEQ, ObjectIdGetDatum(parent));
	scan = systable_beginscan(catalog, InheritsParentIndexId, true, SnapshotAny,
							  1, &key);
	while (!change_matters(changer) &&
		   HeapTupleIsValid(row = systable_getnext(scan)))
	{
		bool was =
			table_tuple_satisfies_snapshot(catalog, scan->slot, snapshot);
		bool is =
			table_tuple_satisfies_snapshot(catalog, scan->slot, SnapshotSelf);

		if (was && !is)
			changer = HeapTupleHeaderGetUpdateXid(row->t_data);
		else if (is && !was &&
				 change_matters(HeapTupleHeaderGetXmin(row->t_data)) &&
				 family_has_rows(((Form_pg_inherits) GETSTRUCT(row))->inhrelid,
								 snapshot))
			changer = HeapTupleHeaderGetXmin(row->t_data);
	}
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return change_matters(changer) ? changer : InvalidTransactionId;
}

static TransactionId
find_change(Relation relation, bool named, Snapshot snapshot)
{
	Form_pg_class form = relation->rd_rel;
	TransactionId writer = find_class_change(relation, named, snapshot);

	if (!TransactionIdIsValid(writer))
		writer = find_schema_rename(relation, snapshot);
	if (!TransactionIdIsValid(writer))
		writer = find_column_change(relation, snapshot);
	if (TransactionIdIsValid(writer))
		return writer;
	if (form->relkind == RELKIND_VIEW)
		return find_view_change(RelationGetRelid(relation), snapshot);
	if (form->relkind == RELKIND_PARTITIONED_TABLE || form->relhassubclass)
		return find_child_change(RelationGetRelid(relation), snapshot);
	return InvalidTransactionId;
}

void
require_visible_rows(List *named, List *planned)
{
	Snapshot snapshot = GetActiveSnapshot();
	List *relations = list_concat_copy(named, planned);
	TransactionId changer = InvalidTransactionId;
	ListCell *cell;

	list_sort(relations, list_oid_cmp);
	list_deduplicate_oid(relations);
	foreach(cell, relations)
	{
		/* A regclass constant may name an index, or a relation that is gone. */
		Relation relation =
			try_relation_open(lfirst_oid(cell), AccessShareLock);
		TransactionId writer;

		if (relation == NULL)
			continue;
		writer = find_change(relation, list_member_oid(named, lfirst_oid(cell)),
							 snapshot);
		if (TransactionIdIsValid(writer))
			changer = writer;
		relation_close(relation, NoLock);
	}
	if (!TransactionIdIsValid(changer))
		return;

	foreach(cell, relations)
	{
		Relation relation =
			try_relation_open(lfirst_oid(cell), AccessShareLock);

		if (relation == NULL)
			continue;
		if (has_file(relation) && !sees_current_rows(relation, snapshot))
			report_change(relation, changer);
		relation_close(relation, NoLock);
	}
}
