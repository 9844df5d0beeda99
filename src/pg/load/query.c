/*
 * query.c
 *	  From the "edges" argument to a plan that only reads.
 *
 * A table is read through SQL like any query, which leaves privileges, row
 * security and the snapshot to the server.  That SQL is nothing but quoted,
 * qualified names, so no search_path can change its meaning.
 */
#include "postgres.h"

#include "access/table.h"
#include "catalog/objectaddress.h"
#include "catalog/pg_auth_members.h"
#include "catalog/pg_authid.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "parser/parser.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/plancache.h"
#include "utils/rel.h"

#include "pg/host/settings.h"
#include "pg/load/load.h"
#include "pg/load/query.h"

/*
 * Raises an error unless the user may read some column.  The executor checks
 * too, but only after an error about the columns could have revealed their
 * names.
 */
static void
require_some_privilege(Relation relation)
{
	Oid oid = RelationGetRelid(relation);

	if (pg_class_aclcheck(oid, GetUserId(), ACL_SELECT) != ACLCHECK_OK &&
		pg_attribute_aclcheck_all(oid, GetUserId(), ACL_SELECT, ACLMASK_ANY) !=
			ACLCHECK_OK)
		aclcheck_error(ACLCHECK_NO_PRIV,
					   get_relkind_objtype(relation->rd_rel->relkind),
					   RelationGetRelationName(relation));
}

/*
 * Returns a query for the columns, and renumbers them as in its result.  The
 * column "group", if any, comes last.
 */
static char *
select_from(Relation relation, Columns *columns, int group)
{
	TupleDesc desc = RelationGetDescr(relation);
	char *from = quote_qualified_identifier(
		get_namespace_name(RelationGetNamespace(relation)),
		RelationGetRelationName(relation));
	StringInfoData sql;
	int selected = 0;

	initStringInfo(&sql);
	for (int role = 0; role < ROLE_COUNT; role++)
	{
		if (columns->of[role] == NO_COLUMN)
			continue;
		appendStringInfo(
			&sql, "%s %s", selected == 0 ? "SELECT" : ",",
			quote_identifier(column_name(desc, columns->of[role])));
		columns->of[role] = selected++;
	}
	if (group != NO_COLUMN)
		appendStringInfo(&sql, ", %s",
						 quote_identifier(column_name(desc, group)));
	appendStringInfo(&sql, " FROM %s", from);
	return sql.data;
}

/* Raises the error for an unacceptable query, with "reason" as its detail. */
static void
refuse_query(const char *name, const char *reason)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("%s must be a table name or one read-only query", name),
			errdetail_internal("%s", reason),
			errhint("A query may be SELECT, WITH, VALUES or TABLE."));
}

/* Makes a syntax error point into the edges, not into the calling query. */
static void
locate_syntax_error(void *sql)
{
	int position = geterrposition();

	if (position > 0)
	{
		errposition(0);
		internalerrposition(position);
		internalerrquery(sql);
	}
}

/*
 * Raises an error unless the text is one SELECT.  This only parses, since the
 * analysis of another kind of statement could fail with a less helpful error.
 */
static void
require_one_select(const char *name, const char *sql)
{
	ErrorContextCallback callback = {error_context_stack, locate_syntax_error,
									 unconstify(char *, sql)};
	List *statements;

	error_context_stack = &callback;
	statements = raw_parser(sql, RAW_PARSE_DEFAULT);
	error_context_stack = callback.previous;

	if (statements == NIL)
		refuse_query(name, "The text is empty.");
	if (list_length(statements) > 1)
		refuse_query(name, "The text has several statements.");
	if (!IsA(linitial_node(RawStmt, statements)->stmt, SelectStmt))
		refuse_query(name, "The statement is not a query.");
}

/* Does any level of the query have FOR UPDATE or the like? */
static bool
locks_rows(Node *node, void *context)
{
	if (node == NULL)
		return false;
	if (!IsA(node, Query))
		return expression_tree_walker(node, locks_rows, context);
	return ((Query *) node)->rowMarks != NIL ||
		   query_tree_walker((Query *) node, locks_rows, context, 0);
}

/*
 * Prepares a read-only query, sets result->plan and result->query, and returns
 * the plan's source.
 */
static CachedPlanSource *
analyze(EdgeQuery *result, const char *name, const char *sql)
{
	CachedPlanSource *source;
	Query *query;

	result->plan = SPI_prepare_cursor(sql, 0, NULL, CURSOR_OPT_PARALLEL_OK);
	if (result->plan == NULL)
		elog(ERROR, "SPI_prepare_cursor failed: %s",
			 SPI_result_code_string(SPI_result));

	/* Rewriting has put views and row security policies into this tree. */
	source = linitial(SPI_plan_get_plan_sources(result->plan));
	query = linitial_node(Query, source->query_list);
	if (list_length(source->query_list) > 1 ||
		query->commandType != CMD_SELECT || query->hasModifyingCTE)
		refuse_query(name, "The statement writes.");
	if (locks_rows((Node *) query, NULL))
		refuse_query(name, "The statement locks rows.");

	/* Make it an error if a new analysis of the query changes its columns. */
	source->fixed_result = true;
	result->query = query;
	return source;
}

/* A ColumnChooser for a function that returns no edge ids. */
static Columns
find_columns_but_id(TupleDesc desc, bool is_table)
{
	Columns columns = find_columns(desc, is_table);

	columns.of[ROLE_EDGE_ID] = NO_COLUMN;
	return columns;
}

/* Returns a copy of "desc" in which the column is dropped. */
static TupleDesc
without_column(TupleDesc desc, int column)
{
	if (column >= desc->natts)
		elog(ERROR, "invalid column number %d", column);
	desc = CreateTupleDescCopy(desc);
	TupleDescAttr(desc, column)->attisdropped = true;
	return desc;
}

EdgeQuery
prepare_argument(const char *name, const char *text, ColumnChooser choose,
				 int group, Columns *columns)
{
	ErrorContextCallback callback = {error_context_stack, hint_table_name,
									 unconstify(char *, text)};
	RangeVar *table = edges_as_name(text);
	EdgeQuery result = {0};
	CachedPlanSource *source;

	Assert(table != NULL || group == NO_COLUMN);
	require_memory_limit();
	error_context_stack = &callback;
	if (table != NULL)
	{
		Relation relation = table_openrv(table, AccessShareLock);
		TupleDesc desc = RelationGetDescr(relation);

		if (group != NO_COLUMN)
			desc = without_column(desc, group);
		require_some_privilege(relation);
		*columns = choose(desc, true);
		source = analyze(&result, name, select_from(relation, columns, group));
		table_close(relation, NoLock);
	}
	else
	{
		require_one_select(name, text);
		source = analyze(&result, name, text);
		*columns = choose(source->resultDesc, false);
	}
	error_context_stack = callback.previous;

	result.layout.desc = CreateTupleDescCopy(source->resultDesc);
	return result;
}

EdgeQuery
prepare_grouped_edges(const char *edges, Oid caller_type, bool with_edge_id,
					  int group)
{
	Columns columns;
	EdgeQuery result = prepare_argument(
		"edges", edges, with_edge_id ? find_columns : find_columns_but_id,
		group, &columns);

	layout_resolve(&result.layout, result.layout.desc, columns, caller_type);
	judge_volatility(&result);
	return result;
}

EdgeQuery
prepare_edges(const char *edges, Oid caller_type, bool with_edge_id)
{
	return prepare_grouped_edges(edges, caller_type, with_edge_id, NO_COLUMN);
}

void
require_visible_edges(const EdgeQuery *query, const PlannedStmt *plan)
{
	CachedPlanSource *source = linitial(SPI_plan_get_plan_sources(query->plan));

	/*
	 * Only the planner finds and locks the children of a table, and the tables
	 * of an inlined function.
	 */
	List *relations = list_concat_copy(source->relationOids,
									   plan != NULL ? plan->relationOids : NIL);
	List *catalogs = query->catalogs;

	if (source->dependsOnRLS || (plan != NULL && plan->dependsOnRole))
		catalogs = list_concat(
			list_make2_oid(AuthIdRelationId, AuthMemRelationId), catalogs);
	list_sort(relations, list_oid_cmp);
	list_deduplicate_oid(relations);
	require_visible_rows(relations, catalogs);
}

PlannedStmt *
plan_edges(const EdgeQuery *query)
{
	CachedPlan *cached = SPI_plan_get_cached_plan(query->plan);
	PlannedStmt *plan = linitial_node(PlannedStmt, cached->stmt_list);

	/* With no parameters the plan is generic, so its source keeps it. */
	Assert(cached->refcount > 1);
	ReleaseCachedPlan(cached, NULL);
	require_visible_edges(query, plan);
	return plan;
}

void
execute_edges(const EdgeQuery *query, DestReceiver *receiver, Loader *loader)
{
	SPIExecuteOptions options = {.read_only = true, .dest = receiver};
	CachedPlanSource *source = linitial(SPI_plan_get_plan_sources(query->plan));
	PlannedStmt *plan = plan_edges(query);
	int status;

	if (loader != NULL && try_heap_scan(plan, source->query_string, loader))
		return;
	status = SPI_execute_plan_extended(query->plan, &options);
	if (status < 0)
		elog(ERROR, "SPI_execute_plan_extended failed: %s",
			 SPI_result_code_string(status));
}
