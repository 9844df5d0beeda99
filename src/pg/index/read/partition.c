/*
 * partition.c
 *	  Asking the executor which partitions are left after pruning.
 *
 * A stable condition, as in a policy on current_setting(), prunes only when the
 * executor starts.  So the plan is started as for EXPLAIN.
 *
 * The scans of the query's subqueries count too.  That can only rule an index
 * out, or choose one whose rows the filter then rejects.
 */
#include "postgres.h"

#include "catalog/partition.h"
#include "executor/executor.h"
#include "utils/rel.h"

#include "pg/index/read/filter.h"
#include "pg/index/read/partition.h"

Oid
only_partition(const PlannedStmt *plan, Oid parent)
{
	QueryDesc *started = start_plan(plan, EXEC_FLAG_EXPLAIN_ONLY);
	const EState *estate = started->estate;
	Oid found = InvalidOid;

	/* The executor opens only the relations of the nodes that it has kept. */
	for (Index i = 0; i < estate->es_range_table_size; i++)
	{
		Relation table = estate->es_relations[i];

		if (table == NULL || !table->rd_rel->relispartition ||
			table->rd_rel->relkind == RELKIND_PARTITIONED_TABLE ||
			RelationGetRelid(table) == found ||
			!list_member_oid(get_partition_ancestors(RelationGetRelid(table)),
							 parent))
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
