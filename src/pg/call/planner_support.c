/*
 * planner_support.c
 *	  Rows and costs for the planner, from the statistics of the edge table.
 *
 * There is an estimate only if "edges" is an array, or a table's name that is
 * known when the statement is planned.  A source is assumed to reach every
 * node, unless the call has a limit.
 */
#include "postgres.h"

#include <math.h>

#include "access/htup_details.h"
#include "access/relation.h"
#include "access/xact.h"
#include "access/xlog.h"
#include "catalog/namespace.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_statistic.h"
#include "commands/dbcommands.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "nodes/pathnodes.h"
#include "nodes/supportnodes.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/fmgrprotos.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"
#include "utils/rls.h"
#include "utils/selfuncs.h"
#include "utils/syscache.h"
#include "utils/varlena.h"

#include "pg/call/call.h"
#include "pg/index/read/match.h"
#include "pg/load/columns.h"
#include "pg/load/query.h"

SQL_FUNCTION(grsp_support);

/* The average degree assumed of a table that has no column statistics. */
#define EDGES_PER_NODE 4

/* The most nodes assumed within a limit, as ROWS assumes for any function. */
#define MAX_NODES_IN_REACH 1000

/* The length that the planner assumes of an array that it cannot see. */
#define DEFAULT_LIST_LENGTH 10

struct PlannedCall
{
	PlannerInfo *root;
	const FuncExpr *expression;
};

typedef struct TableSize
{
	double pages;
	double rows;
} TableSize;

/* Would pg_stats show the column to the user?  EXPLAIN must reveal no more. */
static bool
may_see_statistics(Oid table, AttrNumber column)
{
	Oid user = GetUserId();

	return check_enable_rls(table, InvalidOid, true) != RLS_ENABLED &&
		   (pg_class_aclcheck(table, user, ACL_SELECT) == ACLCHECK_OK ||
			pg_attribute_aclcheck(table, column, user, ACL_SELECT) ==
				ACLCHECK_OK);
}

/* Returns the number of distinct values in the column, or 0 if unknown. */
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

/* Returns an argument, as a Const if its value can be known. */
static Node *
estimate_argument(const PlannedCall *call, int argno)
{
	return estimate_expression_value(call->root,
									 list_nth(call->expression->args, argno));
}

/* Are the edges an array of rows? */
static bool
takes_rows(const PlannedCall *call)
{
	return exprType(linitial(call->expression->args)) != TEXTOID;
}

/*
 * Like edges_as_name, but returns NULL for a name whose look-up would raise an
 * error.  Raising it is left to the call, which may never be made.
 */
static RangeVar *
usable_name(const char *edges)
{
	List *parts;
	RangeVar *name;
	Oid schema;

	if (!SplitIdentifierString(pstrdup(edges), '.', &parts) ||
		list_length(parts) > 3 || (name = edges_as_name(edges)) == NULL)
		return NULL;
	if (name->catalogname != NULL &&
		strcmp(name->catalogname, get_database_name(MyDatabaseId)) != 0)
		return NULL;
	if (name->schemaname != NULL &&
		OidIsValid(schema = get_namespace_oid(name->schemaname, true)) &&
		!DatumGetBool(DirectFunctionCall2(has_schema_privilege_id,
										  ObjectIdGetDatum(schema),
										  CStringGetTextDatum("USAGE"))))
		return NULL;
	return name;
}

/*
 * Opens the table that an argument names, or returns NULL.
 *
 * The table and its partitions are locked as the parser and planner would do.
 * A wait for TRUNCATE or a rewrite then comes before the statement takes its
 * snapshot, in which the table would otherwise look empty.
 */
static Relation
open_table(const PlannedCall *call, int argno)
{
	PlannerGlobal *glob = call->root->glob;
	Node *argument;
	RangeVar *name;
	Relation table;

	if (takes_rows(call))
		return NULL;
	argument = estimate_argument(call, argno);
	if (!IsA(argument, Const) || ((Const *) argument)->constisnull)
		return NULL;
	name = usable_name(TextDatumGetCString(((Const *) argument)->constvalue));
	if (name == NULL)
		return NULL;
	table = relation_openrv_extended(name, AccessShareLock, true);
	if (table == NULL)
		return NULL;
	if (table->rd_rel->relhassubclass)
		(void) find_all_inheritors(RelationGetRelid(table), AccessShareLock,
								   NULL);

	/* Have a saved plan made anew when the table is analyzed. */
	glob->relationOids =
		list_append_unique_oid(glob->relationOids, RelationGetRelid(table));
	return table;
}

void
lock_table_argument(const PlannedCall *call, int argno)
{
	Relation table = open_table(call, argno);

	if (table != NULL)
		relation_close(table, NoLock);
}

/* Adds the estimated size of one table, without its children, to *size. */
static void
add_table(TableSize *size, Relation table)
{
	BlockNumber pages;
	double rows;
	double all_visible;

	/* On a standby, an unlogged table has no file to measure. */
	if (table->rd_rel->relkind == RELKIND_PARTITIONED_TABLE ||
		RELATION_IS_OTHER_TEMP(table) ||
		(!RelationIsPermanent(table) && RecoveryInProgress()))
		return;
	estimate_rel_size(table, NULL, &pages, &rows, &all_visible);
	size->pages += pages;
	size->rows += fmax(rows, 0);
}

/* Estimates the size of a table with all its children and partitions. */
static TableSize
estimate_size(Relation table)
{
	TableSize size = {0};
	List *family = NIL;
	ListCell *cell;

	add_table(&size, table);
	if (table->rd_rel->relhassubclass)
		family =
			find_all_inheritors(RelationGetRelid(table), AccessShareLock, NULL);
	for_each_from(cell, family, 1)
	{
		Relation child = relation_open(lfirst_oid(cell), NoLock);

		add_table(&size, child);
		relation_close(child, NoLock);
	}
	return size;
}

double
estimate_nodes(const PlannedCall *call)
{
	Relation table = open_table(call, 0);
	Columns columns;
	double nodes = 0;

	if (table == NULL)
		return takes_rows(call) ? estimate_length(call, 0, 0) : 0;
	if (find_endpoints(RelationGetDescr(table), &columns))
	{
		double rows = estimate_size(table).rows;

		nodes = fmax(count_distinct(table, columns.of[ROLE_SOURCE], rows),
					 count_distinct(table, columns.of[ROLE_TARGET], rows));
		if (nodes <= 0)
			nodes = rows / EDGES_PER_NODE;
	}
	relation_close(table, NoLock);
	return nodes;
}

/*
 * Nothing tells how far a limit reaches, and too high an estimate costs far
 * more than too low a one: a join would read a whole table for a few nodes.
 */
double
estimate_nodes_in_reach(const PlannedCall *call)
{
	return fmin(estimate_nodes(call), MAX_NODES_IN_REACH);
}

/* A route across a planar graph has about sqrt(nodes) edges. */
double
estimate_route_edges(const PlannedCall *call)
{
	return sqrt(estimate_nodes(call));
}

/* Counts the ids in a text argument, ignoring that one may contain a comma. */
static double
count_listed(const char *ids)
{
	double count = 1;

	if (*ids != '{')
		return 1;
	for (; *ids != '\0'; ids++)
		count += *ids == ',';
	return count;
}

bool
argument_is_null(const PlannedCall *call, int argno)
{
	Node *value = estimate_argument(call, argno);

	return IsA(value, Const) && ((Const *) value)->constisnull;
}

double
estimate_length(const PlannedCall *call, int argno, double if_null)
{
	Node *list = estimate_argument(call, argno);

	if (argument_is_null(call, argno))
		return if_null;
	if (!type_is_array(getBaseType(exprType(list))))
		return IsA(list, Const) ? count_listed(TextDatumGetCString(
									  ((Const *) list)->constvalue))
								: DEFAULT_LIST_LENGTH;
#if PG_VERSION_NUM >= 170000
	return estimate_array_length(call->root, list);
#else
	return estimate_array_length(list);
#endif
}

double
estimate_count(const PlannedCall *call, int argno, double if_unknown)
{
	Node *count = estimate_argument(call, argno);

	if (!IsA(count, Const) || ((Const *) count)->constisnull)
		return if_unknown;
	return DatumGetInt32(((Const *) count)->constvalue);
}

/* Estimates the rows of a call; zero if that is unknown. */
static double
estimate_rows(const PlannedCall *call)
{
	const SetFunctionEntry *entry = find_set_function(call->expression->funcid);

	if (entry == NULL || entry->function.estimate_rows == NULL)
		return 0;
	return entry->function.estimate_rows(call);
}

/* Does the table have a grsp index of all its rows, which spares the load? */
static bool
has_graph_index(Relation table)
{
	ListCell *cell;
	bool found = false;

	if (!grsp_enable_index || IsolationIsSerializable() ||
		!table->rd_rel->relhasindex || has_children(table))
		return false;
	foreach(cell, open_grsp_indexes(table))
	{
		Relation index = lfirst(cell);

		found |= index->rd_index->indisvalid &&
				 RelationGetIndexPredicate(index) == NIL;
		relation_close(index, NoLock);
	}
	return found;
}

/*
 * Returns the cost of a load: a scan of the table, plus cpu_tuple_cost per row
 * to build the graph.  Returns 0 if the table is unknown or is indexed.
 */
static Cost
estimate_load(const PlannedCall *call)
{
	Relation table = open_table(call, 0);
	TableSize size = {0};

	if (table == NULL)
		return 0;
	if (!has_graph_index(table))
		size = estimate_size(table);
	relation_close(table, NoLock);
	return size.pages * seq_page_cost + 2 * size.rows * cpu_tuple_cost;
}

Datum
grsp_support(PG_FUNCTION_ARGS)
{
	Node *request = (Node *) PG_GETARG_POINTER(0);
	SupportRequestRows *rows = (SupportRequestRows *) request;
	SupportRequestCost *cost = (SupportRequestCost *) request;
	double estimate = 0;

	if (IsA(request, SupportRequestRows) && rows->root != NULL &&
		is_funcclause(rows->node))
	{
		estimate =
			estimate_rows(&(PlannedCall){rows->root, (FuncExpr *) rows->node});
		rows->rows = clamp_row_est(estimate);
	}
	else if (IsA(request, SupportRequestCost) && cost->root != NULL &&
			 is_funcclause(cost->node))
	{
		/* The load is a start-up cost, since repeated calls share it. */
		estimate =
			estimate_load(&(PlannedCall){cost->root, (FuncExpr *) cost->node});
		cost->startup = estimate;
		cost->per_tuple = cpu_operator_cost;
	}
	PG_RETURN_POINTER(estimate > 0 ? request : NULL);
}
