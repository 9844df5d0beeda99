/*
 * check.c
 *	  What the constraint's checks of an index and of a view share.
 *
 * A check takes a lock that only other checks wait for, and keeps it until the
 * transaction ends.  It then reads all committed rows, and its own
 * transaction's, whatever the isolation level.  So if two transactions each add
 * half of a cycle, the later check sees both halves.
 */
#include "postgres.h"

#include <float.h>

#include "access/xact.h"
#include "storage/lmgr.h"

#include "pg/call/solver_errors.h"
#include "pg/constraint/check.h"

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

/* An errdetail for the cycle, whose total is scaled back by "divisor". */
static int
describe_cycle(const CycleCheck *cycles, double divisor, const IdType *ids)
{
	LoadedGraph loaded = {.graph = cycles->graph, .ids = *ids};
	Walk cycle = walk_cycle(cycles->solver, cycles->graph->host);

	cycle.steps[cycle.count - 1].distance *= divisor;
	return errdetail_cycle(&loaded, cycle, false);
}

void
report_violation(const TriggerData *data, const CycleCheck *cycles,
				 double divisor, const IdType *ids)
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
		ids != NULL ? describe_cycle(cycles, divisor, ids) : 0,
		errtableconstraint(data->tg_relation, constraint));
}
