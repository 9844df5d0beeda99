/*
 * edge_ids.h
 *	  Reading the edge ids of the rows that are returned.
 */
#ifndef GRSP_EDGE_IDS_H
#define GRSP_EDGE_IDS_H

#include "pg/index/read/open_index.h"
#include "core/solver/walk.h"

/*
 * An index stores no edge ids, so the steps of its graphs are tagged with TIDs.
 * This replaces each by the edge id in that row.  "host" is for scratch memory.
 */
extern void fetch_edge_ids(const IndexMatch *match, Step *steps, uint32 count,
						   Host *host);

#endif /* GRSP_EDGE_IDS_H */
