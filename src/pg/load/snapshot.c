/*
 * snapshot.c
 *	  Refusing tables that the statement's snapshot is too old for.
 *
 * A plain query under READ COMMITTED locks its tables before it takes the
 * snapshot.  The edges may be locked only when the calling statement already
 * runs, and a newer snapshot would disagree with the rest of that statement.
 * So the current catalog chooses the files, and an older snapshot their rows.
 *
 * That is right if the snapshot's own view of the catalog leads to the same
 * files.  If it does not, the tables must look the same to the snapshot as they
 * do now, and the answer is then that of a plain query that had waited.  The
 * exception is a table that has only been given a new file: it must have kept
 * its rows, as it does in VACUUM FULL and CLUSTER, but not in TRUNCATE or ALTER
 * TABLE.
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
#include "executor/tuptable.h"
#include "rewrite/rewriteSupport.h"
#include "utils/fmgroids.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/load/snapshot.h"

/*
 * The transactions that have changed a relation since the snapshot, or
 * InvalidTransactionId for no such change.
 */
typedef struct Change
{
	TransactionId of_file;

	/* A change to which tables a query on the relation reads. */
	TransactionId of_meaning;
} Change;

/*
 * Releases a syscache row.  Returns its writer if the snapshot cannot see the
 * row, even if that is a later command of our own transaction.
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

/*
 * Copies the snapshot's version of a relation's row in pg_class; false if the
 * relation did not exist.
 */
static bool
find_old_class(Oid relation, Snapshot snapshot, FormData_pg_class *old)
{
	Relation catalog = table_open(RelationRelationId, AccessShareLock);
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple tuple;

	ScanKeyInit(&key, Anum_pg_class_oid, BTEqualStrategyNumber, F_OIDEQ,
				ObjectIdGetDatum(relation));
	scan =
		systable_beginscan(catalog, ClassOidIndexId, true, snapshot, 1, &key);
	tuple = systable_getnext(scan);
	if (HeapTupleIsValid(tuple))
		memcpy(old, GETSTRUCT(tuple), CLASS_TUPLE_SIZE);
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return HeapTupleIsValid(tuple);
}

/* Returns a transaction that has dropped or detached a child of the table. */
static TransactionId
find_child_remover(Oid parent, Snapshot snapshot)
{
	Relation catalog = table_open(InheritsRelationId, AccessShareLock);
	TransactionId remover = InvalidTransactionId;
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple tuple;

	ScanKeyInit(&key, Anum_pg_inherits_inhparent, BTEqualStrategyNumber,
				F_OIDEQ, ObjectIdGetDatum(parent));
	scan = systable_beginscan(catalog, InheritsParentIndexId, true, snapshot, 1,
							  &key);
	while (HeapTupleIsValid(tuple = systable_getnext(scan)))
		if (!table_tuple_satisfies_snapshot(catalog, scan->slot, SnapshotSelf))
			remover = HeapTupleHeaderGetUpdateXid(tuple->t_data);
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return remover;
}

/*
 * At the higher isolation levels a plain query is no safer from other
 * transactions than a call is, so only our own transaction's changes count.
 */
static TransactionId
if_it_counts(TransactionId writer)
{
	return !IsolationUsesXactSnapshot() ||
				   TransactionIdIsCurrentTransactionId(writer)
			   ? writer
			   : InvalidTransactionId;
}

static Change
find_change(Relation relation, bool named, Snapshot snapshot)
{
	Oid oid = RelationGetRelid(relation);
	Form_pg_class now = relation->rd_rel;
	TransactionId writer = if_it_counts(unseen_writer(
		SearchSysCache1(RELOID, ObjectIdGetDatum(oid)), snapshot));
	Change change = {0};
	FormData_pg_class old;

	if (now->relkind == RELKIND_VIEW)
		change.of_meaning = if_it_counts(
			unseen_writer(SearchSysCache2(RULERELNAME, ObjectIdGetDatum(oid),
										  CStringGetDatum(ViewSelectRuleName)),
						  snapshot));
	else if (now->relkind == RELKIND_PARTITIONED_TABLE || now->relhassubclass)
		change.of_meaning = if_it_counts(find_child_remover(oid, snapshot));
	if (!TransactionIdIsValid(writer))
		return change;

	if (!find_old_class(oid, snapshot, &old))
	{
		/* A new child rightly has no rows for the snapshot. */
		if (named || !has_superclass(oid))
			change.of_file = change.of_meaning = writer;
		return change;
	}
	if (old.relfilenode != now->relfilenode)
		change.of_file = writer;
	if (old.relnamespace != now->relnamespace ||
		old.relispartition != now->relispartition ||
		strcmp(NameStr(old.relname), NameStr(now->relname)) != 0)
		change.of_meaning = writer;
	return change;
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

static bool
looks_as_now(Relation table, Snapshot snapshot)
{
	return !has_row(table, SnapshotSelf, snapshot) &&
		   !has_row(table, snapshot, SnapshotSelf);
}

/*
 * Does a table's new file have the old rows?  A rewrite keeps all or none.  If
 * it is empty, reltuples tells: VACUUM FULL and CLUSTER count the rows, whereas
 * TRUNCATE and ALTER TABLE leave their number unknown.
 */
static bool
kept_rows(Relation table, Snapshot snapshot)
{
	return has_row(table, snapshot, NULL) ||
		   (table->rd_rel->reltuples >= 0 && looks_as_now(table, snapshot));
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

static bool
has_file(Relation relation)
{
	return relation->rd_rel->relkind == RELKIND_RELATION ||
		   relation->rd_rel->relkind == RELKIND_MATVIEW;
}

void
require_visible_rows(List *named, List *planned)
{
	Snapshot snapshot = GetActiveSnapshot();
	List *relations = list_concat_copy(named, planned);
	TransactionId redefiner = InvalidTransactionId;
	ListCell *cell;

	list_sort(relations, list_oid_cmp);
	list_deduplicate_oid(relations);
	foreach(cell, relations)
	{
		/* A regclass constant may name an index, or a relation that is gone. */
		Relation relation =
			try_relation_open(lfirst_oid(cell), AccessShareLock);
		Change change;

		if (relation == NULL)
			continue;
		change = find_change(relation, list_member_oid(named, lfirst_oid(cell)),
							 snapshot);
		if (TransactionIdIsValid(change.of_file) && has_file(relation) &&
			!kept_rows(relation, snapshot))
			report_change(relation, change.of_file);
		if (TransactionIdIsValid(change.of_meaning))
			redefiner = change.of_meaning;
		relation_close(relation, NoLock);
	}
	if (!TransactionIdIsValid(redefiner))
		return;

	foreach(cell, relations)
	{
		Relation relation =
			try_relation_open(lfirst_oid(cell), AccessShareLock);

		if (relation == NULL)
			continue;
		if (has_file(relation) && !looks_as_now(relation, snapshot))
			report_change(relation, redefiner);
		relation_close(relation, NoLock);
	}
}
