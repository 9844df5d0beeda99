/*
 * snapshot.h
 *	  Refusing tables that the statement's snapshot is too old for.
 */
#ifndef GRSP_SNAPSHOT_H
#define GRSP_SNAPSHOT_H

#include "nodes/pg_list.h"
#include "utils/snapshot.h"

/*
 * Returns a copy of the fixed part of the catalog row whose first column is
 * "oid", or NULL.  A NULL snapshot means the current catalog.
 */
extern void *catalog_form(Oid catalog, Oid index, Oid oid, Snapshot snapshot);

/*
 * Has another transaction, unseen by the snapshot, written the row of this
 * syscache that has this key?
 */
extern bool changed_since(int cache, Oid key, Snapshot snapshot);

/*
 * Could the command that wrote this syscache row have seen newer table rows
 * than the snapshot sees?  An index build or a constraint's validation sees
 * every commit, whatever the isolation level.  So unlike changed_since, this
 * counts our own transaction's commands too, unless the snapshot was taken
 * after them.
 */
extern bool snapshot_predates(int cache, Oid key, Snapshot snapshot);

/*
 * Raises an error if the active snapshot would give a query the wrong rows,
 * because its tables have been truncated, rewritten or replaced since.  The
 * lists hold the OIDs of the relations that the query names, and of those that
 * its plan reads, if it has one yet.  Usually no table is read.
 */
extern void require_visible_rows(List *named, List *planned);

#endif /* GRSP_SNAPSHOT_H */
