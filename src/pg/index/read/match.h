/*
 * match.h
 *	  Finding the index that has exactly the rows of an edge query.
 */
#ifndef GRSP_MATCH_H
#define GRSP_MATCH_H

#include "pg/index/read/index_read.h"
#include "pg/load/query.h"

typedef struct IndexMatch
{
	Oid table;
	Oid index; /* InvalidOid if there is none */
	Oid file;  /* of the table, at the time */

	AttrNumber edge_id; /* in the table; 0 if none is to be read */
	Oid edge_id_type;
} IndexMatch;

/*
 * If there is an index, the caller has been found to have the right to run the
 * query.  If there is none and "reason" is given, it gets a sentence on why.
 */
extern IndexMatch match_index(const EdgeQuery *query, const char **reason);

/* For the active snapshot.  False if the index has been dropped since. */
extern bool open_match(const IndexMatch *match, OpenIndex *open);

/* If it was "used", that counts as a scan of the index. */
extern void close_match(OpenIndex *open, bool used);

/* The table's grsp indexes, open and locked, the newest first. */
extern List *open_grsp_indexes(Relation table);

/* Does the table have inheritance children or partitions? */
extern bool has_children(Relation table);

/* Could the user read all that the index holds from its table? */
extern bool may_read_all(Relation table, Relation index);

#endif /* GRSP_MATCH_H */
