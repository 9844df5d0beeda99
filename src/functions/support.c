/*
 * support.c
 *	  Row estimates for the planner, from the statistics of the edge table.
 *
 * There is an estimate only if "edges" is a table's name and is known when the
 * statement is planned.  It assumes that a source reaches every node.
 */
#include "postgres.h"

#include <math.h>

#include "access/htup_details.h"
#include "access/relation.h"
#include "access/xlog.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_statistic.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "nodes/pathnodes.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/rls.h"
#include "utils/selfuncs.h"
#include "utils/syscache.h"

#include "functions/module.h"
#include "load/columns.h"
#include "load/query.h"

SQL_FUNCTION(grsp_support);

/* For a table that has no column statistics. */
#define EDGES_PER_NODE 4

/* The rule of the view pg_stats, lest EXPLAIN show what that would not. */
static bool
may_see_statistics(Oid table, AttrNumber column)
{
	Oid user = GetUserId();

	return check_enable_rls(table, InvalidOid, true) != RLS_ENABLED &&
		   (pg_class_aclcheck(table, user, ACL_SELECT) == ACLCHECK_OK ||
			pg_attribute_aclcheck(table, column, user, ACL_SELECT) ==
				ACLCHECK_OK);
}

/* The number of distinct values in the column; zero if that is unknown. */
static double
count_distinct(Relation table, int column, double rows)
{
	Oid oid = RelationGetRelid(table);
	AttrNumber attnum = (AttrNumber) (column + 1);
	HeapTuple tuple;
	double distinct;

	if (!may_see_statistics(oid, attnum))
		return 0;
	tuple = SearchSysCache3(STATRELATTINH, ObjectIdGetDatum(oid),
							Int16GetDatum(attnum),
							BoolGetDatum(table->rd_rel->relhassubclass));
	if (!HeapTupleIsValid(tuple))
		return 0;
	distinct = ((Form_pg_statistic) GETSTRUCT(tuple))->stadistinct;
	ReleaseSysCache(tuple);
	return distinct < 0 ? -distinct * rows : distinct;
}

/*
 * The table that "edges" names, or NULL.
 *
 * It is locked, partitions and all, as the parser and planner would lock it.
 * A wait for TRUNCATE or a rewrite then comes before the statement takes its
 * snapshot, in which the table would otherwise look empty.
 */
static Relation
open_edges(PlannerInfo *root, Node *edges)
{
	RangeVar *name;
	Relation table;

	edges = estimate_expression_value(root, edges);
	if (!IsA(edges, Const) || ((Const *) edges)->constisnull)
		return NULL;
	name = edges_as_name(TextDatumGetCString(((Const *) edges)->constvalue));
	if (name == NULL)
		return NULL;
	table = relation_openrv_extended(name, AccessShareLock, true);
	if (table == NULL)
		return NULL;
	(void) find_all_inheritors(RelationGetRelid(table), AccessShareLock, NULL);

	/* Have a saved plan made anew when the table is analyzed. */
	root->glob->relationOids =
		lappend_oid(root->glob->relationOids, RelationGetRelid(table));
	return table;
}

/* Zero if there is no telling. */
static double
estimate_nodes(Relation table)
{
	Columns columns;
	BlockNumber pages;
	double rows;
	double all_visible;
	double nodes;

	/* On a standby, an unlogged table has no file to measure. */
	if (!find_endpoints(RelationGetDescr(table), &columns) ||
		(!RelationIsPermanent(table) && RecoveryInProgress()))
		return 0;

	estimate_rel_size(table, NULL, &pages, &rows, &all_visible);
	nodes = fmax(count_distinct(table, columns.of[ROLE_SOURCE], rows),
				 count_distinct(table, columns.of[ROLE_TARGET], rows));
	return nodes > 0 ? nodes : fmax(rows / EDGES_PER_NODE, 0);
}

/* The length of an array argument, or "if_null". */
static double
estimate_length(PlannerInfo *root, Node *array, double if_null)
{
	array = estimate_expression_value(root, array);
	if (IsA(array, Const) && ((Const *) array)->constisnull)
		return if_null;
#if PG_VERSION_NUM >= 170000
	return estimate_array_length(root, array);
#else
	return estimate_array_length(array);
#endif
}

/* Zero if there is no telling. */
static double
estimate_rows(PlannerInfo *root, const FuncExpr *call)
{
	const char *function = get_func_name(call->funcid);
	Relation table = open_edges(root, linitial(call->args));
	double nodes = 0;

	if (table != NULL)
	{
		nodes = estimate_nodes(table);
		relation_close(table, NoLock);
	}

	/* A cycle and a report keep their ROWS.  Defaults are filled in by now. */
	if (list_length(call->args) != 4)
		return 0;

	/* As across a map. */
	if (strcmp(function, "grsp_route") == 0)
		return sqrt(nodes);
	if (strcmp(function, "grsp_distances") == 0)
		return estimate_length(root, lsecond(call->args), 0) *
			   estimate_length(root, lthird(call->args), nodes);
	return nodes;
}

Datum
grsp_support(PG_FUNCTION_ARGS)
{
	Node *raw = (Node *) PG_GETARG_POINTER(0);
	SupportRequestRows *request = (SupportRequestRows *) raw;
	double rows;

	if (!IsA(raw, SupportRequestRows) || request->root == NULL ||
		!is_funcclause(request->node))
		PG_RETURN_POINTER(NULL);

	rows = estimate_rows(request->root, (FuncExpr *) request->node);
	if (rows <= 0)
		PG_RETURN_POINTER(NULL);
	request->rows = clamp_row_est(rows);
	PG_RETURN_POINTER(request);
}
