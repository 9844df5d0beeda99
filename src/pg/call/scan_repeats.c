/*
 * scan_repeats.c
 *	  Foreseeing that a scan will be asked for the same rows again.
 *
 * The innermost loop around the scan decides: a nested loop that sets
 * parameters, a recursive union, or a correlated subplan.  If that loop changes
 * the call's arguments, each rescan is a new call; otherwise it asks for the
 * same rows.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "nodes/nodeFuncs.h"

#include "pg/call/scan.h"

typedef struct ParamSearch
{
	const PlannedStmt *statement;
	Bitmapset *params;
} ParamSearch;

/* The scan to find in a plan, and the parameters that its arguments read. */
typedef struct ScanSearch
{
	const Plan *scan;
	const Bitmapset *params;
} ScanSearch;

static bool
collect_params(Node *node, ParamSearch *search)
{
	if (node == NULL)
		return false;
	if (IsA(node, Param) && ((Param *) node)->paramkind == PARAM_EXEC)
		search->params =
			bms_add_member(search->params, ((Param *) node)->paramid);
	if (IsA(node, SubPlan))
	{
		const Plan *plan = list_nth(search->statement->subplans,
									((SubPlan *) node)->plan_id - 1);

		search->params = bms_add_members(search->params, plan->extParam);
	}
	return expression_tree_walker(node, collect_params, search);
}

Bitmapset *
expression_params(const PlannedStmt *statement, Node *expression)
{
	ParamSearch search = {statement, NULL};

	collect_params(expression, &search);
	return search.params;
}

static bool
sets_any_param(const NestLoop *loop, const Bitmapset *params)
{
	ListCell *cell;

	foreach(cell, loop->nestParams)
		if (bms_is_member(lfirst_node(NestLoopParam, cell)->paramno, params))
			return true;
	return false;
}

/* Returns the children that are neither the outer nor the inner plan. */
static List *
other_children(const Plan *plan)
{
	switch (nodeTag(plan))
	{
		case T_Append:
			return ((const Append *) plan)->appendplans;
		case T_MergeAppend:
			return ((const MergeAppend *) plan)->mergeplans;
		case T_SubqueryScan:
			return list_make1(((const SubqueryScan *) plan)->subplan);
		case T_CustomScan:
			return ((const CustomScan *) plan)->custom_plans;
		default:
			return NIL;
	}
}

/*
 * Is the scan within "plan", and asked for the same rows again?  "repeats" says
 * whether the innermost loop around "plan" would ask for them again.
 */
static bool
repeats_within(const ScanSearch *search, const Plan *plan, bool repeats)
{
	bool inner_repeats = repeats;
	ListCell *cell;

	if (plan == NULL)
		return false;
	if (plan == search->scan)
		return repeats;
	check_stack_depth();

	if (IsA(plan, NestLoop) && ((const NestLoop *) plan)->nestParams != NIL)
		inner_repeats =
			!sets_any_param((const NestLoop *) plan, search->params);
	else if (IsA(plan, RecursiveUnion))
		inner_repeats = true;

	foreach(cell, other_children(plan))
		if (repeats_within(search, lfirst(cell), repeats))
			return true;
	return repeats_within(search, plan->lefttree, repeats) ||
		   repeats_within(search, plan->righttree, inner_repeats);
}

bool
scan_repeats(const PlannedStmt *statement, const Plan *scan,
			 const Bitmapset *params)
{
	ScanSearch search = {scan, params};
	ListCell *cell;

	foreach(cell, statement->subplans)
	{
		const Plan *plan = lfirst(cell);

		if (plan != NULL &&
			repeats_within(&search, plan,
						   !bms_is_subset(plan->extParam, params)))
			return true;
	}
	return repeats_within(&search, statement->planTree, false);
}
