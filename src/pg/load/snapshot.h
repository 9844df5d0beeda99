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
 * Raises an error if the active snapshot misreads the relations.  "catalogs"
 * has the OIDs of those among pg_proc, pg_enum, pg_authid and pg_auth_members
 * that the query depends on too.  Above READ COMMITTED, only our own
 * transaction's changes count.
 */
extern void require_visible_rows(List *relations, List *catalogs);

/* The relations that the queries of one call have read so far. */
typedef struct QueryWatch
{
	List *relations;
	MemoryContext context; /* holds that list */
} QueryWatch;

/*
 * Unless this is NULL, require_visible_rows is applied to each query that
 * starts, as in the body of a function.  Restore it after an error too.
 */
extern QueryWatch *query_watch;

/* Has our transaction truncated the table since the snapshot? */
extern bool truncated_since(Oid table, Snapshot snapshot);

extern void install_snapshot_hooks(void);

#endif /* GRSP_SNAPSHOT_H */
