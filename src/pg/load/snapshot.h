/*
 * snapshot.h
 *	  Refusing a table that the statement's snapshot is too old for.
 */
#ifndef GRSP_SNAPSHOT_H
#define GRSP_SNAPSHOT_H

#include "utils/snapshot.h"

/* Is the syscache row with that key too new for the snapshot to see? */
extern bool changed_since(int cache, Oid key, Snapshot snapshot);

/*
 * Under READ COMMITTED, raises a serialization failure if the relation, which
 * must be locked, would look empty because another transaction truncated or
 * rewrote it after the active snapshot was taken.  If the query names the
 * relation itself ("named"), and not just its parent, having been created since
 * then counts too.  Usually this costs one syscache lookup.
 */
extern void require_visible_rows(Oid relation, bool named);

#endif /* GRSP_SNAPSHOT_H */
