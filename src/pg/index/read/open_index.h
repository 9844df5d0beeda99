/*
 * open_index.h
 *	  Opening a table's grsp indexes, and checking that a snapshot and a user
 *	  may read them.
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
	Oid file;			/* the table's relfilenode when it was matched */
	AttrNumber edge_id; /* the edge id column; 0 if none is to be read */
	Oid edge_id_type;
	bool refuses_negatives; /* the query has a reverse_cost, not a signed one */
	Filter filter;			/* has no plan if the query wants every entry */
} IndexMatch;

/* An open index, and the snapshot and filter to read it with. */
typedef struct OpenIndex
{
	Relation table;
	Relation index;
	Snapshot snapshot;
	bool refuses_negatives;	 /* as in IndexMatch */
	const Filter *filter;	 /* or NULL */
	QueryDesc *executor;	 /* the filter's started plan, or NULL */
	const char *declined;	 /* why the table must be read instead, or NULL */
	const char *slow_reason; /* why a search is slow or fails, or NULL */
	bool behind; /* a read has spent the call's budget for catching up */
} OpenIndex;

/*
 * Opens the match's table and index, to be read in the active snapshot.
 * Returns false, with nothing open, if the match no longer holds.
 */
extern bool open_match(const IndexMatch *match, OpenIndex *open);

/* Closes what open_match opened.  If "used", counts one scan of the index. */
extern void close_match(OpenIndex *open, bool used);

/* Returns the table's grsp indexes, open and locked, the newest first. */
extern List *open_grsp_indexes(Relation table);

/*
 * Could the command that wrote this syscache row have seen newer table rows
 * than the snapshot sees?  An index build or a constraint's validation sees
 * every commit, whatever the isolation level.  So our own transaction's
 * commands count too, unless the snapshot was taken after them.
 */
extern bool snapshot_predates(int cache, Oid key, Snapshot snapshot);

/* Could the index lack a row, or a version of one, that the snapshot sees? */
extern bool index_is_too_new(Relation index, Snapshot snapshot);

/* Does the table have inheritance children or partitions? */
extern bool has_children(Relation table);

/* Does the index's key or predicate call a user-defined function? */
extern bool index_calls_user_function(Relation index);

/*
 * Like RelationGetIndexExpressions and RelationGetIndexPredicate, but no
 * setting of the session affects the result.
 */
extern List *trusted_expressions(Relation index);
extern List *trusted_predicate(Relation index);

/* May the user read every row and column of the table that the index has? */
extern bool may_read_all(Relation table, Relation index);

#endif /* GRSP_OPEN_INDEX_H */
