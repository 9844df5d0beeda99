/*
 * edge_ids.h
 *	  Reading the edge ids of the rows that are returned.
 */
#ifndef GRSP_EDGE_IDS_H
#define GRSP_EDGE_IDS_H

#include "pg/index/read/open_index.h"
#include "pg/index/storage/visibility.h"

/* Holds the table open, and some of its pages pinned, until edge_ids_end. */
typedef struct EdgeIdReader
{
	const IndexMatch *match;
	Visibility visibility;
} EdgeIdReader;

extern void edge_ids_begin(EdgeIdReader *reader, const IndexMatch *match);
extern void edge_ids_end(EdgeIdReader *reader);

/* Given an EdgeIdReader, converts one tag from a TID to its row's edge id. */
extern EdgeTag edge_ids_read(void *arg, EdgeTag tag);
#include "core/solver/walk.h"

/*
 * An index stores no edge ids, so the steps of its graphs are tagged with TIDs.
 * This replaces each by the edge id in that row.  "host" is for scratch memory.
 */
extern void fetch_edge_ids(const IndexMatch *match, Step *steps, uint32 count,
						   Host *host);

#endif /* GRSP_EDGE_IDS_H */
