/*
 * snapshot.h
 *	  Refusing a table that the statement's snapshot is too old for.
 */
#ifndef GRSP_SNAPSHOT_H
#define GRSP_SNAPSHOT_H

#include "utils/snapshot.h"

/* Is the row with that key in a catalog cache newer than the snapshot? */
extern bool changed_since(int cache, Oid key, Snapshot snapshot);

/*
 * Under READ COMMITTED, raises a serialization failure if the relation, which
 * must be locked, would look empty because another transaction has truncated
 * or rewritten it since the active snapshot was taken.  If it is "named" by
 * the query, and no mere child of one that is, having been created since then
 * counts too.  As a rule this costs one look into the catalog cache.
 */
extern void require_visible_rows(Oid relation, bool named);

#endif /* GRSP_SNAPSHOT_H */
