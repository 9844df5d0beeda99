/*
 * constraint_graph.c
 *	  Finding the index that defines a constraint trigger's graph.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/table.h"
#include "catalog/pg_inherits.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/snapmgr.h"
#include "utils/varlena.h"

#include "pg/call/constraint_graph.h"
#include "pg/index/read/match.h"

/* Returns a copy of the catalog row whose first column is "oid", or NULL. */
static HeapTuple
catalog_row(Oid catalog, Oid catalog_index, Oid oid, Snapshot snapshot)
{
	Relation relation = table_open(catalog, AccessShareLock);
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple row;

	ScanKeyInit(&key, 1, BTEqualStrategyNumber, F_OIDEQ, ObjectIdGetDatum(oid));
	scan = systable_beginscan(relation, catalog_index, true, snapshot, 1, &key);
	row = heap_copytuple(systable_getnext(scan));
	systable_endscan(scan);
	table_close(relation, AccessShareLock);
	return row;
}

/*
 * Returns the index's name, or NULL if the index is not valid.  With no
 * snapshot, the relcache is trusted.
 */
static const char *
name_if_valid(Relation index, Snapshot snapshot)
{
	Oid oid = RelationGetRelid(index);
	HeapTuple row;

	if (snapshot == NULL)
		return index->rd_index->indisvalid ? RelationGetRelationName(index)
										   : NULL;
	row = catalog_row(IndexRelationId, IndexRelidIndexId, oid, snapshot);
	if (row == NULL || !((Form_pg_index) GETSTRUCT(row))->indisvalid)
		return NULL;
	row = catalog_row(RelationRelationId, ClassOidIndexId, oid, snapshot);
	return NameStr(((Form_pg_class) GETSTRUCT(row))->relname);
}

/*
 * Does the trigger's argument name this index?  It may be the bare name, or an
 * SQL identifier with or without a schema.
 */
static bool
is_named(Relation index, const char *name, const char *argument)
{
	List *parts;

	if (strcmp(argument, name) == 0)
		return true;
	if (!SplitIdentifierString(pstrdup(argument), '.', &parts) ||
		parts == NIL || strcmp(llast(parts), name) != 0)
		return false;
	return list_length(parts) == 1 ||
		   (list_length(parts) == 2 &&
			strcmp(linitial(parts), get_namespace_name_or_temp(
										RelationGetNamespace(index))) == 0);
}

static void
report_no_index(Relation table, const Trigger *trigger)
{
	ereport(
		ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
		trigger->tgnargs == 0
			? errmsg("trigger \"%s\" needs a valid grsp index on table \"%s\"",
					 trigger->tgname, RelationGetRelationName(table))
			: errmsg(
				  "trigger \"%s\" needs a valid grsp index named \"%s\" on table \"%s\"",
				  trigger->tgname, trigger->tgargs[0],
				  RelationGetRelationName(table)),
		errhint("Create it: %s",
				suggest_index(table, trigger->tgnargs > 0 ? trigger->tgargs[0]
														  : NULL)));
}

Oid
find_constraint_index(Relation table, const Trigger *trigger)
{
	Oid found = InvalidOid;
	Snapshot snapshot = NULL;
	List *indexes;
	ListCell *cell;

	if (table->rd_rel->relispartition ||
		has_superclass(RelationGetRelid(table)) || has_children(table))
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg(
				"trigger \"%s\" cannot guard a partition, or a table with inheritance",
				trigger->tgname),
			errdetail(
				"It would see only the part of the graph that is in table \"%s\".",
				RelationGetRelationName(table)));
	if (trigger->tgnargs > 1)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg(
				"trigger \"%s\" must have no argument but the name of an index",
				trigger->tgname));

	/*
	 * REINDEX CONCURRENTLY swaps two indexes without waiting for writers.  The
	 * relcache may have one from before the swap and the other from after, so
	 * several indexes are compared in one catalog snapshot.
	 */
	indexes = open_grsp_indexes(table);
	if (list_length(indexes) > 1)
		snapshot = RegisterSnapshot(GetCatalogSnapshot(IndexRelationId));
	foreach(cell, indexes)
	{
		Relation index = lfirst(cell);
		const char *name = name_if_valid(index, snapshot);

		if (name != NULL && (trigger->tgnargs == 0 ||
							 is_named(index, name, trigger->tgargs[0])))
		{
			if (OidIsValid(found))
				ereport(
					ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
					errmsg("table \"%s\" has more than one grsp index",
						   RelationGetRelationName(table)),
					errhint(
						"Name one in trigger \"%s\": EXECUTE FUNCTION grsp_forbid_negative_cycles(%s)",
						trigger->tgname, quote_literal_cstr(name)));
			found = RelationGetRelid(index);
		}
		index_close(index, NoLock);
	}
	UnregisterSnapshot(snapshot);
	if (!OidIsValid(found))
		report_no_index(table, trigger);
	return found;
}
