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

/* Has another transaction written that syscache row since the snapshot? */
extern bool changed_since(int cache, Oid key, Snapshot snapshot);

/*
 * May the command that wrote that syscache row have seen a table in a later
 * state than the snapshot does?  A build or a validation takes in all commits,
 * so this holds for our own commands too, unless the snapshot was taken later.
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
