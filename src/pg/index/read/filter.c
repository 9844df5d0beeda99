/*
 * filter.c
 *	  Planning a filter, so that the executor can test one row at a time.
 *
 * In a WHERE, the planner would turn conditions into index scans and joins.  So
 * the planner gets them as the select list of a query on the table, where each
 * stays one expression, with its subqueries as SubPlans.  They are then moved
 * into the scan's qual, in the order that the planner would have given them.
 *
 * ExecQual stops at the first condition that is not true, so that order is what
 * keeps a user's function from seeing a row that a policy or view hides.
 */
#include "postgres.h"

#include <math.h>

#include "access/sysattr.h"
#include "access/xact.h"
#include "catalog/pg_authid.h"
#include "catalog/pg_type.h"
#include "executor/executor.h"
#include "nodes/makefuncs.h"
#include "optimizer/clauses.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "parser/parse_relation.h"
#include "rewrite/rewriteManip.h"
#include "tcop/tcopprot.h"
#include "utils/snapmgr.h"

#include "core/stored/cost_model.h"
#include "pg/index/read/match.h"

/* A search that cannot afford to test this many rows is not worth starting. */
#define MIN_ROWS_TESTED 64

/* A condition, with the keys that the planner's order_qual_clauses sorts by. */
typedef struct RankedCondition
{
	Expr *condition;
	int security_level; /* negative for a gating condition */
	Cost cost;			/* per row */
	int position;		/* in FlatQuery.conditions; breaks ties */
} RankedCondition;

static int
compare_conditions(const void *one, const void *other)
{
	const RankedCondition *a = one;
	const RankedCondition *b = other;

	if (a->security_level != b->security_level)
		return a->security_level - b->security_level;
	if (a->cost != b->cost)
		return a->cost < b->cost ? -1 : 1;
	return a->position - b->position;
}

/* Builds "SELECT condition, ..., ctid FROM ONLY table". */
static Query *
select_conditions(const FlatQuery *flat, Relation table)
{
	ParseState *parse = make_parsestate(NULL);
	ParseNamespaceItem *item = addRangeTableEntryForRelation(
		parse, table, AccessShareLock, NULL, false, true);
	Query *query = makeNode(Query);
	RangeTblRef *from = makeNode(RangeTblRef);
	ListCell *cell;

	/* A system column rules out an index-only scan. */
	List *outputs = lappend(copyObject(flat->conditions),
							makeVar(TABLE_VARNO, SelfItemPointerAttributeNumber,
									TIDOID, -1, InvalidOid, 0));

	/*
	 * The right to the table is checked on the edge query, which may have it
	 * from a view's owner, or from the partition's parent.
	 */
#if PG_VERSION_NUM >= 160000
	item->p_perminfo->checkAsUser = BOOTSTRAP_SUPERUSERID;
	query->rteperminfos = parse->p_rteperminfos;
#else
	item->p_rte->requiredPerms = 0;
#endif
	Assert(item->p_rtindex == TABLE_VARNO);
	from->rtindex = TABLE_VARNO;
	query->commandType = CMD_SELECT;
	query->canSetTag = true;
	query->rtable = parse->p_rtable;
	query->jointree = makeFromExpr(list_make1(from), NULL);
	query->hasSubLinks = checkExprHasSubLink((Node *) outputs);
	foreach(cell, outputs)
		query->targetList = lappend(
			query->targetList,
			makeTargetEntry(lfirst(cell),
							(AttrNumber) (foreach_current_index(cell) + 1),
							NULL, false));
	free_parsestate(parse);
	return query;
}

/*
 * Moves the conditions to the scan's qual, and returns their cost per row.
 * Those that refer to no column go to *gating_quals instead, unless they
 * are a policy's.  Each gates the levels below it, so the outermost comes
 * first.
 */
static Cost
move_to_qual(Plan *scan, const FlatQuery *flat, List **gating_quals)
{
	int count = list_length(flat->security_levels);
	RankedCondition *ranked = palloc(count * sizeof(RankedCondition));
	Cost total = 0;

	for (int i = 0; i < count; i++)
	{
		Expr *condition = list_nth_node(TargetEntry, scan->targetlist, i)->expr;
		int level = list_nth_int(flat->security_levels, i);
		QualCost cost;

		if (level >= list_length(flat->table->securityQuals) &&
			!contain_var_clause((Node *) condition))
		{
			ranked[i] = (RankedCondition){condition, -1 - level, 0, i};
			continue;
		}
		cost_qual_eval_node(&cost, (Node *) condition, NULL);

		/* As in the planner, a cheap leakproof condition may go first. */
		if (cost.per_tuple < 10 * cpu_operator_cost &&
			!contain_leaked_vars((Node *) condition))
			level = 0;
		ranked[i] = (RankedCondition){condition, level, cost.per_tuple, i};
	}
	qsort(ranked, count, sizeof(RankedCondition), compare_conditions);

	Assert(scan->qual == NIL);
	scan->targetlist = NIL;
	for (int i = 0; i < count; i++)
	{
		if (ranked[i].security_level < 0)
			*gating_quals = lappend(*gating_quals, ranked[i].condition);
		else
		{
			scan->qual = lappend(scan->qual, ranked[i].condition);
			total += ranked[i].cost;
		}
	}
	return total;
}

/*
 * Tests the conditions that refer to no column, once, as a gating Result node
 * does.  If one fails, no other condition may see any row.
 */
static bool
gating_quals_hold(const PlannedStmt *plan, List *gating_quals)
{
	QueryDesc *started = start_plan(plan, 0);
	PlanState *scan = started->planstate;
	MemoryContext old = MemoryContextSwitchTo(started->estate->es_query_cxt);
	bool hold =
		ExecQual(ExecInitQual(gating_quals, scan), scan->ps_ExprContext);

	MemoryContextSwitchTo(old);
	end_plan(started);
	return hold;
}

/* Converts a planner's cost to the units of cost_model.h. */
static uint64
cost_to_work(Cost cost)
{
	/* Before version 18, enable_seqscan and the like add disable_cost. */
	cost = fmod(cost, disable_cost);
	return (uint64) fmin(
		cost / (OPERATORS_PER_WORK * DEFAULT_CPU_OPERATOR_COST), PG_UINT32_MAX);
}

/* Does the plan cost less than any that reads the whole table? */
static bool
is_selective(const Plan *plan, Relation table)
{
	BlockNumber pages;
	double rows;
	double all_visible;

	estimate_rel_size(table, NULL, &pages, &rows, &all_visible);
	return plan->total_cost < pages * seq_page_cost + rows * cpu_tuple_cost;
}

const char *
filter_plan(Filter *filter, const FlatQuery *flat, Relation table,
			const PlannedStmt *table_plan)
{
	const Plan *table_root = table_plan->planTree;
	uint64 rows = (uint64) fmin(table_root->plan_rows, PG_UINT32_MAX);
	List *gating_quals = NIL;
	Plan *scan;
	Cost row_cost;

	/*
	 * Estimate the work of reading the table.  The planner prices a selective
	 * plan as if its pages were on disk, so such a plan is judged by its rows
	 * alone.  A search gets 1 / SEARCH_DIVISOR of the estimate.  That share
	 * must also pay for planning the query again if the search fails.
	 */
	filter->table_work = cost_to_work(table_root->total_cost) + rows;
	if (is_selective(table_root, table))
	{
		filter->table_work = rows * WORK_PER_SELECTED_ROW;
		if (filter->table_work / SEARCH_DIVISOR <
			MIN_SEARCH_WORK + WORK_PER_LOAD)
			return TABLE_PLAN_REASON;
		filter->table_work -= (uint64) SEARCH_DIVISOR * WORK_PER_LOAD;
	}

	filter->plan =
		pg_plan_query(select_conditions(flat, table), "grsp filter", 0, NULL);
	filter->planned_at = GetCurrentCommandId(false);
	scan = filter->plan->planTree;

	/* Another extension may have replaced the scan. */
	if (!IsA(scan, SeqScan))
		return TABLE_PLAN_REASON;
	row_cost = move_to_qual(scan, flat, &gating_quals);
	if (gating_quals != NIL && !gating_quals_hold(filter->plan, gating_quals))
		return "a condition of the query is false for every row";
	if (scan->qual == NIL)
	{
		*filter = (Filter){0};
		return NULL;
	}
	filter->row_work = cost_to_work(row_cost);
	filter->startup_work = cost_to_work(scan->startup_cost);

	/* A copy tests every row and reads every entry, however few pass. */
	filter->copy_pays =
		filter->startup_work + cost_to_work(scan->plan_rows * row_cost) +
			(uint64) scan->plan_rows * FILTERED_COPY_PERCENT / 100 <=
		filter->table_work + WORK_PER_LOAD;
	if (!filter->copy_pays &&
		filter->startup_work + MIN_ROWS_TESTED * filter->row_work >
			filter->table_work / SEARCH_DIVISOR)
		return TABLE_PLAN_REASON;
	return NULL;
}

bool
filter_is_stale(const Filter *filter)
{
	return filter->plan != NULL &&
		   filter->planned_at != GetCurrentCommandId(false);
}

QueryDesc *
start_plan(const PlannedStmt *plan, int eflags)
{
	PlannedStmt *copy = palloc(sizeof(PlannedStmt));
	QueryDesc *started;

	/* The planner has chosen JIT compilation for a scan of all rows. */
	*copy = *plan;
	copy->jitFlags = 0;
	started = CreateQueryDesc(copy, "grsp filter", GetActiveSnapshot(),
							  InvalidSnapshot, None_Receiver, NULL, NULL, 0);
	standard_ExecutorStart(started, eflags);
	return started;
}

void
end_plan(QueryDesc *started)
{
	if (!(started->estate->es_top_eflags & EXEC_FLAG_EXPLAIN_ONLY))
		standard_ExecutorFinish(started);
	standard_ExecutorEnd(started);
	pfree(started->plannedstmt);
	FreeQueryDesc(started);
}
