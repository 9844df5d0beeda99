/*
 * open_index.h
 *	  Opening a table's grsp indexes, and who may read them in which snapshot.
 */
#ifndef GRSP_OPEN_INDEX_H
#define GRSP_OPEN_INDEX_H

#include "utils/rel.h"

#include "pg/index/read/filter.h"

/* How an index serves an edge query.  It holds no relation open. */
typedef struct IndexMatch
{
	Oid table;
	Oid index;			/* InvalidOid if there is none */
	Oid file;			/* the table's relfilenode at the time */
	AttrNumber edge_id; /* in the table; 0 if none is to be read */
	Oid edge_id_type;
	bool refuses_negatives; /* the way back is no signed_reverse_cost */
	Filter filter;			/* has no plan if the query wants every entry */
} IndexMatch;

/* An open index, and the snapshot and filter to read it with. */
typedef struct OpenIndex
{
	Relation table;
	Relation index;
	Snapshot snapshot;
	bool refuses_negatives; /* as in IndexMatch */
	const Filter *filter;	/* or NULL */
	QueryDesc *executor;	/* of the filter */
	const char *declined;	/* why fetch_all has left the edges to the table */
} OpenIndex;

/* Opens it for the active snapshot.  False if the match no longer holds. */
extern bool open_match(const IndexMatch *match, OpenIndex *open);

/* If the index was "used", that counts as a scan of it. */
extern void close_match(OpenIndex *open, bool used);

/* Returns the table's grsp indexes, open and locked, the newest first. */
extern List *open_grsp_indexes(Relation table);

/* Could the index lack a row, or a version of one, that the snapshot sees? */
extern bool index_is_too_new(Relation index, Snapshot snapshot);

/* Does the table have inheritance children or partitions? */
extern bool has_children(Relation table);

/* Could the user read all that the index holds from its table? */
extern bool may_read_all(Relation table, Relation index);

#endif /* GRSP_OPEN_INDEX_H */
