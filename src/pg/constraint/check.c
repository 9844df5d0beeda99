/*
 * check.c
 *	  What the constraint's checks of an index and of a view share.
 *
 * A check takes a lock that only other checks wait for, and keeps it until the
 * transaction ends.  It then reads all committed rows, and its own
 * transaction's, whatever the isolation level.  So if two transactions each add
 * half of a cycle, the later check sees both halves.
 *
 * The locks are granular.  A check of one group locks that group, and takes a
 * weak lock on the view, which only a check of the whole view waits for.
 */
#include "postgres.h"

#include <float.h>

#include "access/xact.h"
#include "miscadmin.h"
#include "storage/lmgr.h"

#include "pg/call/function.h"
#include "pg/constraint/constraint.h"

/*
 * The divisor for huge weights.  It exceeds the number of edges in any path, so
 * no sum overflows; and it is a power of two, so the division is exact.
 */
#define HEADROOM 0x1p64

void
begin_check(Oid relation)
{
	LockDatabaseObject(RelationRelationId, relation, 0, ExclusiveLock);
	CommandCounterIncrement();
}

/* Has this transaction locked a group, or with key 0 the whole relation? */
static bool
holds_lock(Oid relation, uint16 key)
{
	LOCKTAG tag;

	SET_LOCKTAG_OBJECT(tag, MyDatabaseId, RelationRelationId, relation, key);
#if PG_VERSION_NUM >= 170000
	return LockHeldByMe(&tag, ExclusiveLock, false);
#else
	return LockHeldByMe(&tag, ExclusiveLock);
#endif
}

/*
 * The group is locked before the view.  So a transaction that waits for its
 * first group holds nothing that the group's holder could go on to need.
 */
void
begin_group_check(Oid relation, uint32 hash)
{
	static FullTransactionId transaction;
	static int groups_locked;
	uint16 key = group_key(hash);

	if (!FullTransactionIdEquals(transaction, GetTopFullTransactionId()))
		groups_locked = 0;
	transaction = GetTopFullTransactionId();

	if (!holds_lock(relation, 0) && !holds_lock(relation, key))
	{
		if (groups_locked == MANY_GROUPS)
			begin_check(relation);
		else
		{
			groups_locked++;
			LockDatabaseObject(RelationRelationId, relation, key,
							   ExclusiveLock);
			LockDatabaseObject(RelationRelationId, relation, 0,
							   RowExclusiveLock);
		}
	}
	CommandCounterIncrement();
}

double
avoid_overflow(Graph *graph)
{
	if (!graph->floating || graph->largest < DBL_MAX / HEADROOM)
		return 1;
	for (uint32 arc = 0; arc < graph->edges; arc++)
	{
		host_poll(graph->host);
		graph->arcs[arc].weight.real /= HEADROOM;
	}
	graph_compute_stats(graph);
	return HEADROOM;
}

static int
errdetail_violation(const Violation *violation)
{
	const CycleCheck *cycles = &violation->cycles;
	LoadedGraph loaded = {.graph = cycles->graph, .ids = violation->ids};
	Walk cycle = walk_cycle(cycles->solver, cycles->graph->host);
	const char *sentence;

	cycle.steps[cycle.count - 1].distance *= violation->divisor;
	sentence = describe_cycle(&loaded, cycle, false);
	return violation->group != NULL ? errdetail("%s  It is in the group %s.",
												sentence, violation->group)
									: errdetail_internal("%s", sentence);
}

void
report_violation(const TriggerData *data, const Violation *shown)
{
	const char *constraint = data->tg_trigger->tgname;
	bool has_new_row = TRIGGER_FIRED_BY_INSERT(data->tg_event) ||
					   TRIGGER_FIRED_BY_UPDATE(data->tg_event);

	ereport(
		ERROR, errcode(ERRCODE_NEGATIVE_CYCLE),
		errmsg(
			"%s relation \"%s\" violates constraint \"%s\": graph has a negative cycle",
			has_new_row ? "new row for" : "deletion from",
			RelationGetRelationName(data->tg_relation), constraint),
		shown != NULL ? errdetail_violation(shown) : 0,
		errtableconstraint(data->tg_relation, constraint));
}
