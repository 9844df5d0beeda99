/*
 * edge_ids.h
 *	  Reading the edge ids of the rows that are returned.
 */
#ifndef GRSP_EDGE_IDS_H
#define GRSP_EDGE_IDS_H

#include "pg/index/read/match.h"
#include "core/solver/walk.h"

/*
 * Replaces the steps' tags, which are rows, by those rows' edge ids.  "host"
 * lends the memory for sorting.
 */
extern void fetch_edge_ids(const IndexMatch *match, Step *steps, uint32 count,
						   Host *host);

#endif /* GRSP_EDGE_IDS_H */
