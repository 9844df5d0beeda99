/*
 * scan_plan.c
 *	  Putting the custom scan in the place of a function scan.
 *
 * The hook needs no preloading.  The planner asks grsp_support for a function's
 * rows, and so loads the library, before it makes the function's paths.
 */
#include "postgres.h"

#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "optimizer/restrictinfo.h"
#include "optimizer/tlist.h"
#include "parser/parsetree.h"

#include "pg/call/scan.h"

static set_rel_pathlist_hook_type previous_hook;

static FuncExpr *
call_of(const RangeTblEntry *rte)
{
	return (FuncExpr *) linitial_node(RangeTblFunction, rte->functions)
		->funcexpr;
}

/* Makes a target list of the relation's Vars in the expressions. */
static List *
used_columns(const RelOptInfo *rel, List *expressions)
{
	List *vars = NIL;
	ListCell *cell;

	foreach(cell,
			pull_var_clause((Node *) expressions, PVC_RECURSE_PLACEHOLDERS))
		if (lfirst_node(Var, cell)->varno == rel->relid)
			vars = lappend(vars, lfirst(cell));
	return add_to_flat_tlist(NIL, vars);
}

static Plan *
plan_scan(PlannerInfo *root, RelOptInfo *rel, CustomPath *path, List *tlist,
		  List *clauses, List *children)
{
	RangeTblEntry *rte = planner_rt_fetch(rel->relid, root);
	CustomScan *plan = makeNode(CustomScan);

	plan->scan.plan.targetlist = tlist;
	plan->scan.plan.qual = extract_actual_clauses(clauses, false);
	plan->flags = path->flags;
	plan->methods = &find_set_function(call_of(rte)->funcid)->scan_methods;
	plan->custom_exprs = list_make1(call_of(rte));
	plan->custom_private = list_make2(copyObject(rte->eref->colnames),
									  makeInteger(rte->funcordinality));

	/*
	 * Take the columns from the relation's target list, which the path has
	 * saved.  "tlist" is empty if a projection is to replace it.
	 */
	plan->custom_scan_tlist = used_columns(
		rel, list_make2(path->custom_private, plan->scan.plan.qual));
	return &plan->scan.plan;
}

static const CustomPathMethods path_methods = {.CustomName = "grsp",
											   .PlanCustomPath = plan_scan};

/*
 * Is the range table entry a single call of a SetFunction, which the custom
 * scan can make without the function manager?
 */
static bool
scan_fits(const RangeTblEntry *rte)
{
	const FuncExpr *call;
	const SetFunctionEntry *entry;
	FmgrInfo function;

	if (rte->rtekind != RTE_FUNCTION || list_length(rte->functions) != 1 ||
		list_length(rte->eref->colnames) > MAX_RESULT_COLUMNS)
		return false;
	call = call_of(rte);
	if (!IsA(call, FuncExpr) || !call->funcretset ||
		(entry = find_set_function(call->funcid)) == NULL)
		return false;

	/* With SET, SECURITY DEFINER or an fmgr_hook, fn_addr is a wrapper. */
	fmgr_info(call->funcid, &function);
	return function.fn_addr == entry->address;
}

/* Estimates how often a LATERAL call is made; 1 for any other. */
static double
count_loops(const PlannerInfo *root, const RelOptInfo *rel)
{
	double loops = 1;
	int relid = -1;

	while ((relid = bms_next_member(rel->lateral_relids, relid)) >= 0)
		if (root->simple_rel_array[relid] != NULL)
			loops *= clamp_row_est(root->simple_rel_array[relid]->rows);
	return loops;
}

static Path *
create_scan_path(PlannerInfo *root, RelOptInfo *rel, const Path *function_scan)
{
	CustomPath *custom = makeNode(CustomPath);
	Path *path = &custom->path;

	*path = *function_scan;
	path->type = T_CustomPath;
	path->pathtype = T_CustomScan;

	/*
	 * The planner charges the start-up cost of a custom scan for every loop,
	 * but the loops share one load.
	 */
	path->startup_cost /= count_loops(root, rel);
	path->total_cost -= function_scan->startup_cost - path->startup_cost;

	custom->flags = CUSTOMPATH_SUPPORT_BACKWARD_SCAN;
#if PG_VERSION_NUM >= 150000
	custom->flags |= CUSTOMPATH_SUPPORT_PROJECTION;
#endif
	custom->custom_private = list_copy(rel->reltarget->exprs);
	custom->methods = &path_methods;
	return path;
}

/*
 * The set_rel_pathlist_hook.  It replaces only FunctionScan paths, so those
 * that other extensions have added still compete.
 */
static void
replace_function_scan(PlannerInfo *root, RelOptInfo *rel, Index rti,
					  RangeTblEntry *rte)
{
	ListCell *cell;

	if (previous_hook != NULL)
		previous_hook(root, rel, rti, rte);
	if (!scan_fits(rte))
		return;
	foreach(cell, rel->pathlist)
		if (((Path *) lfirst(cell))->pathtype == T_FunctionScan)
			lfirst(cell) = create_scan_path(root, rel, lfirst(cell));
}

void
install_scan(void)
{
	/* Each function has methods of its own, so that EXPLAIN shows its name. */
	for (SetFunctionEntry *entry = set_functions; entry != NULL;
		 entry = entry->next)
	{
		entry->scan_methods =
			(CustomScanMethods){.CustomName = entry->name,
								.CreateCustomScanState = create_scan_state};
		RegisterCustomScanMethods(&entry->scan_methods);
	}
	previous_hook = set_rel_pathlist_hook;
	set_rel_pathlist_hook = replace_function_scan;
}
