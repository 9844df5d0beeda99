/*
 * partition.h
 *	  Which partition of a table an edge query reads.
 */
#ifndef GRSP_PARTITION_H
#define GRSP_PARTITION_H

#include "nodes/plannodes.h"

/*
 * Returns the one partition of "parent" that the plan scans after pruning, or
 * InvalidOid if there are none or several.
 */
extern Oid only_partition(const PlannedStmt *plan, Oid parent);

#endif /* GRSP_PARTITION_H */
