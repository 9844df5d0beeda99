/*
 * partition.c
 *	  Asking the executor which partitions are left after pruning.
 *
 * A stable condition, as in a policy on current_setting(), prunes only when the
 * executor starts.  So the plan is started as for EXPLAIN.
 *
 * Partitions of the same parent that only a subquery scans are counted too.
 * That is safe: it either rules out the index, or picks a partition whose rows
 * all fail the filter.
 */
#include "postgres.h"

#include "catalog/partition.h"
#include "executor/executor.h"
#include "nodes/pathnodes.h"
#include "utils/lsyscache.h"
#include "utils/partcache.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/index/read/match.h"

/*
 * Is the table a partition of "ancestor", at any depth?  A pending DETACH
 * CONCURRENTLY is ignored, since the plan may still scan that partition.
 */
static bool
is_partition_of(Oid table, Oid ancestor)
{
	while (table != ancestor && get_rel_relispartition(table))
		table = get_partition_parent(table, true);
	return table == ancestor;
}

Oid
only_partition(const PlannedStmt *plan, Oid parent)
{
	QueryDesc *started = start_plan(plan, EXEC_FLAG_EXPLAIN_ONLY);
	const EState *estate = started->estate;
	Oid found = InvalidOid;
	ListCell *cell;

	/* The executor opens only the relations of the nodes that it has kept. */
	foreach(cell, plan->appendRelations)
	{
		Index child = lfirst_node(AppendRelInfo, cell)->child_relid;
		Relation table = estate->es_relations[child - 1];

		if (table == NULL ||
			table->rd_rel->relkind == RELKIND_PARTITIONED_TABLE ||
			RelationGetRelid(table) == found ||
			!is_partition_of(RelationGetRelid(table), parent))
			continue;
		if (OidIsValid(found))
		{
			found = InvalidOid;
			break;
		}
		found = RelationGetRelid(table);
	}
	end_plan(started);
	return found;
}

/*
 * Returns NIL where the bounds cannot be trusted.  A bound is checked against
 * the rows that exist when it is set, and an older snapshot may see others.  A
 * default partition is never trusted, since its bounds change with its
 * siblings, and its own catalog row does not show when.
 */
List *
partition_bounds(Relation table)
{
	for (Oid child = RelationGetRelid(table); get_rel_relispartition(child);)
	{
		Oid parent = get_partition_parent(child, true);

		if (snapshot_predates(RELOID, child, GetActiveSnapshot()) ||
			get_default_partition_oid(parent) == child)
			return NIL;
		child = parent;
	}
	return RelationGetPartitionQual(table);
}
