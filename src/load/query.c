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
#include "access/tableam.h"
#include "catalog/namespace.h"
#include "catalog/objectaddress.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "parser/parser.h"
#include "parser/scansup.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/plancache.h"
#include "utils/rel.h"
#include "utils/varlena.h"

#include "load/query.h"
#include "load/snapshot.h"

static const char *
skip_spaces(const char *text)
{
	while (scanner_isspace(*text))
		text++;
	return text;
}

static bool
is_letter(char c)
{
	return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' ||
		   IS_HIGHBIT_SET(c);
}

/* What follows the identifier at the start of the text; NULL if none is. */
static const char *
skip_identifier(const char *text)
{
	if (is_letter(*text))
	{
		while (is_letter(*text) || (*text >= '0' && *text <= '9') ||
			   *text == '$')
			text++;
		return text;
	}

	/* A doubled quote looks like the end of one and the start of another. */
	do
	{
		if (*text != '"' || (text = strchr(text + 1, '"')) == NULL)
			return NULL;
	} while (*++text == '"');
	return text;
}

RangeVar *
edges_as_name(const char *edges)
{
	for (const char *rest = edges;; rest++)
	{
		rest = skip_identifier(skip_spaces(rest));
		if (rest == NULL)
			return NULL;
		rest = skip_spaces(rest);
		if (*rest == '\0')
			return makeRangeVarFromNameList(
				textToQualifiedNameList(cstring_to_text(edges)));
		if (*rest != '.')
			return NULL;
	}
}

/* The executor would say the same, but only after any error about columns. */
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

static bool
has_role(const Columns *columns, int column)
{
	for (int role = 0; role < ROLE_COUNT; role++)
		if (columns->of[role] == column)
			return true;
	return false;
}

/*
 * For SELECT *, a scan passes on the stored row as it is, which saves a fifth
 * of the load, and the loader still looks at only the columns it needs.  With
 * anything but a narrow, plain table, "*" could cost more than it saves.
 */
static bool
can_skip_projection(Relation relation, const Columns *columns)
{
	TupleDesc desc = RelationGetDescr(relation);
	char kind = relation->rd_rel->relkind;

	if ((kind != RELKIND_RELATION && kind != RELKIND_MATVIEW) ||
		relation->rd_rel->relhassubclass ||
		relation->rd_tableam != GetHeapamTableAmRoutine() ||
		pg_class_aclcheck(RelationGetRelid(relation), GetUserId(),
						  ACL_SELECT) != ACLCHECK_OK)
		return false;

	for (int i = 0; i < desc->natts; i++)
	{
		Form_pg_attribute column = TupleDescAttr(desc, i);

		if (column->attisdropped || column->atthasmissing ||
			(!has_role(columns, i) &&
			 (!column->attbyval || column->attgenerated)))
			return false;
	}
	return true;
}

static char *
select_from(Relation relation, const char *table, bool with_edge_id)
{
	TupleDesc desc = RelationGetDescr(relation);
	Columns columns = find_columns(desc, table, with_edge_id);
	char *from = quote_qualified_identifier(
		get_namespace_name(RelationGetNamespace(relation)),
		RelationGetRelationName(relation));
	StringInfoData sql;

	if (can_skip_projection(relation, &columns))
		return psprintf("SELECT * FROM %s", from);

	initStringInfo(&sql);
	for (int role = 0; role < ROLE_COUNT; role++)
		if (columns.of[role] != NO_COLUMN)
			appendStringInfo(
				&sql, "%s %s", sql.len == 0 ? "SELECT" : ",",
				quote_identifier(column_name(desc, columns.of[role])));
	appendStringInfo(&sql, " FROM %s", from);
	return sql.data;
}

static void
refuse_query(const char *reason)
{
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("edges must be a table name or one read-only query"),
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

/* Goes by syntax, since analysis of a wrong statement may fail on its own. */
static void
require_one_select(const char *sql)
{
	ErrorContextCallback callback = {error_context_stack, locate_syntax_error,
									 unconstify(char *, sql)};
	List *statements;

	error_context_stack = &callback;
	statements = raw_parser(sql, RAW_PARSE_DEFAULT);
	error_context_stack = callback.previous;

	if (statements == NIL)
		refuse_query("The text is empty.");
	if (list_length(statements) > 1)
		refuse_query("The text has several statements.");
	if (!IsA(linitial_node(RawStmt, statements)->stmt, SelectStmt))
		refuse_query("The statement is not a query.");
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

/* Is there a literal that the parser read by some setting, as a timestamp? */
static bool
has_unsteady_literal(Node *node, void *context)
{
	if (node == NULL)
		return false;
	if (IsA(node, Const))
	{
		Oid input;
		Oid parameter;

		getTypeInputInfo(((Const *) node)->consttype, &input, &parameter);
		return func_volatile(input) != PROVOLATILE_IMMUTABLE;
	}
	if (IsA(node, Query))
		return query_tree_walker((Query *) node, has_unsteady_literal, context,
								 0);
	return expression_tree_walker(node, has_unsteady_literal, context);
}

static char
volatility_of(Query *query, const Layout *layout)
{
	if (contain_volatile_functions((Node *) query))
		return PROVOLATILE_VOLATILE;
	if (contain_mutable_functions((Node *) query) ||
		has_unsteady_literal((Node *) query, NULL) ||
		layout->fields[ROLE_WEIGHT].type.type == MONEYOID ||
		layout->fields[ROLE_REVERSE].type.type == MONEYOID)
		return PROVOLATILE_STABLE;
	return PROVOLATILE_IMMUTABLE;
}

EdgeQuery
prepare_edges(const char *edges, Oid caller_type, bool with_edge_id)
{
	RangeVar *name = edges_as_name(edges);
	EdgeQuery result = {0};
	const char *sql = edges;
	CachedPlanSource *source;
	const char *table = NULL;
	Query *query;
	ListCell *cell;

	if (name != NULL)
	{
		Relation relation = table_openrv(name, AccessShareLock);

		require_some_privilege(relation);
		table = quote_qualified_identifier(name->schemaname, name->relname);
		sql = select_from(relation, table, with_edge_id);
		table_close(relation, NoLock);
	}
	else
		require_one_select(sql);

	result.plan = SPI_prepare(sql, 0, NULL);
	if (result.plan == NULL)
		elog(ERROR, "SPI_prepare failed: %s",
			 SPI_result_code_string(SPI_result));

	/* Rewriting has put views and row security policies into this tree. */
	source = linitial(SPI_plan_get_plan_sources(result.plan));
	query = linitial_node(Query, source->query_list);
	if (list_length(source->query_list) > 1 ||
		query->commandType != CMD_SELECT || query->hasModifyingCTE)
		refuse_query("The statement writes.");
	if (locks_rows((Node *) query, NULL))
		refuse_query("The statement locks rows.");

	/* Should the query be analyzed anew, the layout must still hold. */
	source->fixed_result = true;
	layout_init(&result.layout, CreateTupleDescCopy(source->resultDesc), table,
				caller_type, with_edge_id);
	foreach(cell, source->relationOids)
		require_visible_rows(lfirst_oid(cell), true);

	result.query = query;
	result.volatility = volatility_of(query, &result.layout);
	return result;
}

/*
 * Only the planner finds and locks the children of a table, and the tables of
 * an inlined function.  The plan made here is the one that SPI then runs.
 */
static void
check_planned_tables(SPIPlanPtr plan)
{
	CachedPlan *cached = SPI_plan_get_cached_plan(plan);
	ListCell *cell;

	foreach(cell, linitial_node(PlannedStmt, cached->stmt_list)->rtable)
	{
		RangeTblEntry *entry = lfirst_node(RangeTblEntry, cell);

		if (entry->rtekind == RTE_RELATION)
			require_visible_rows(entry->relid, false);
	}
	ReleaseCachedPlan(cached, NULL);
}

void
execute_edges(const EdgeQuery *query, DestReceiver *receiver)
{
	SPIExecuteOptions options = {.read_only = true, .dest = receiver};
	int status;

	check_planned_tables(query->plan);
	status = SPI_execute_plan_extended(query->plan, &options);
	if (status < 0)
		elog(ERROR, "SPI_execute_plan_extended failed: %s",
			 SPI_result_code_string(status));
}
