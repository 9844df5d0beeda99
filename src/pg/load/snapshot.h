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
 * Would the snapshot give a query on these relations the wrong rows, because
 * their definitions have changed since?  The list must have the children that
 * the query reads too.  Usually neither a catalog nor a table is read.
 */
extern bool snapshot_misreads(List *relations, Snapshot snapshot);

/*
 * Raises an error if the active snapshot misreads the relations, or would do so
 * for a query that calls these functions.  Above READ COMMITTED, only our own
 * transaction's changes count.
 */
extern void require_visible_rows(List *relations, List *functions);

#endif /* GRSP_SNAPSHOT_H */
