/*
 * snapshot.c
 *	  Refusing a table that the statement's snapshot is too old for.
 *
 * TRUNCATE and the rewriting forms of ALTER TABLE leave no rows for an older
 * snapshot.  A plain query under READ COMMITTED is safe, as it locks its tables
 * before it takes the snapshot.  The edges may be locked only when the calling
 * statement already runs, and a newer snapshot would disagree with the rest of
 * that statement.  So the statement has to be run again.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "catalog/pg_class.h"
#include "executor/tuptable.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/load/snapshot.h"

bool
changed_since(int cache, Oid key, Snapshot snapshot)
{
	HeapTuple row = SearchSysCache1(cache, ObjectIdGetDatum(key));
	TransactionId writer;

	if (!HeapTupleIsValid(row))
		return false;
	writer = HeapTupleHeaderGetXmin(row->t_data);
	ReleaseSysCache(row);

	return XidInMVCCSnapshot(writer, snapshot) &&
		   !TransactionIdIsCurrentTransactionId(writer);
}

static bool
is_table(Oid relation)
{
	char kind = get_rel_relkind(relation);

	return kind == RELKIND_RELATION || kind == RELKIND_PARTITIONED_TABLE;
}

/* Finds a table's relfilenode in the snapshot; false if it did not exist. */
static bool
find_old_file(Oid relation, Snapshot snapshot, Oid *file)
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
		*file = ((Form_pg_class) GETSTRUCT(tuple))->relfilenode;
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	return HeapTupleIsValid(tuple);
}

/*
 * Does the snapshot see no row?  A new relfilenode alone proves nothing, since
 * VACUUM FULL and CLUSTER keep the old rows.
 */
static bool
looks_empty(Relation table, Snapshot snapshot)
{
	TupleTableSlot *slot;
	TableScanDesc scan;
	bool found;

	if (table->rd_rel->relkind == RELKIND_PARTITIONED_TABLE)
		return true;
	slot = table_slot_create(table, NULL);
	scan = table_beginscan(table, snapshot, 0, NULL);
	found = table_scan_getnextslot(scan, ForwardScanDirection, slot);
	ExecDropSingleTupleTableSlot(slot);
	table_endscan(scan);
	return !found;
}

void
require_visible_rows(Oid relation, bool named)
{
	Snapshot snapshot = GetActiveSnapshot();
	Relation table;
	Oid file;
	bool replaced;

	if (IsolationUsesXactSnapshot() ||
		!changed_since(RELOID, relation, snapshot) || !is_table(relation))
		return;

	table = table_open(relation, AccessShareLock);
	replaced = find_old_file(relation, snapshot, &file)
				   ? file != table->rd_rel->relfilenode
				   : named;
	if (replaced && looks_empty(table, snapshot))
		ereport(
			ERROR, errcode(ERRCODE_T_R_SERIALIZATION_FAILURE),
			errmsg("could not read table \"%s\" due to a concurrent change",
				   RelationGetRelationName(table)),
			errdetail(
				"Another transaction truncated, rewrote or created it after this statement began."),
			errhint("Run the statement again."));
	table_close(table, NoLock);
}
