/*
 * partition.h
 *	  Which partition of a table an edge query reads.
 */
#ifndef GRSP_PARTITION_H
#define GRSP_PARTITION_H

#include "nodes/plannodes.h"
#include "utils/relcache.h"

/*
 * Returns the one partition of "parent" that the plan scans after pruning, or
 * InvalidOid if there are none or several.
 */
extern Oid only_partition(const PlannedStmt *plan, Oid parent);

/*
 * Returns conditions that hold for every row of the table in the active
 * snapshot, because it is a partition.
 */
extern List *partition_bounds(Relation table);

#endif /* GRSP_PARTITION_H */
