/*
 * other_hooks.c
 *	  Another extension's hooks, which say when they see a call of a function.
 */
#include "postgres.h"

#include "catalog/objectaccess.h"
#include "fmgr.h"
#include "optimizer/paths.h"
#include "utils/lsyscache.h"

PG_MODULE_MAGIC;

extern PGDLLEXPORT void _PG_init(void);

static set_rel_pathlist_hook_type previous_hook;

static void
see_paths(PlannerInfo *root, RelOptInfo *rel, Index rti, RangeTblEntry *rte)
{
	if (previous_hook != NULL)
		previous_hook(root, rel, rti, rte);
	if (rte->rtekind == RTE_FUNCTION)
		ereport(INFO, errmsg("planned %s", rte->eref->aliasname));
}

static void
see_access(ObjectAccessType access, Oid catalog, Oid object, int part,
		   void *arg)
{
	if (access == OAT_FUNCTION_EXECUTE)
		ereport(INFO, errmsg("executed %s", get_func_name(object)));
}

void
_PG_init(void)
{
	previous_hook = set_rel_pathlist_hook;
	set_rel_pathlist_hook = see_paths;
	object_access_hook = see_access;
}
