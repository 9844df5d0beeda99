/*
 * match.c
 *	  Finding an index that has all the rows of an edge query.
 *
 * An index serves a query on its table if the query's endpoints and weights are
 * its key, and the query's conditions imply its predicate.  Unless the
 * predicate implies the conditions too, they become a filter.  In any doubtful
 * case the table is read instead, which also raises any error that the query
 * has.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/sysattr.h"
#include "access/table.h"
#include "access/xact.h"
#include "access/xlog.h"
#include "catalog/pg_proc.h"
#include "executor/executor.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "optimizer/plancat.h"
#include "rewrite/rewriteManip.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/ruleutils.h"
#include "utils/snapmgr.h"

#include "pg/host/settings.h"
#include "pg/index/read/match.h"
#include "pg/index/storage/page.h"
#include "pg/index/storage/visibility.h"

/* See picks_small_graph. */
#define SMALL_GRAPH_EDGES 5000
#define MANY_GRAPHS 10

/* One of the reasons why no index serves a query. */
static const char *const computed_column =
	"the query computes a column other than the endpoints and weights";

/* An edge query, in the terms in which an index is defined. */
typedef struct IndexQuery
{
	const EdgeQuery *query;
	FlatQuery flat;
	Relation named;		/* the table that the query names */
	Relation table;		/* "named", or the one partition that is read */
	PlannedStmt *plan;	/* of the query; NULL until it is needed */
	List *key;			/* expressions of the endpoints and weights */
	List *written_key;	/* the same, before they were simplified */
	const Var *edge_id; /* or NULL */
} IndexQuery;

/*
 * Returns the plan that would read the edges from the table.  Its costs reveal
 * statistics, so this checks the user's privileges on its tables.
 */
static const PlannedStmt *
table_plan(IndexQuery *wanted)
{
	if (wanted->plan == NULL)
	{
		wanted->plan = plan_edges(wanted->query);
#if PG_VERSION_NUM >= 160000
		(void) ExecCheckPermissions(wanted->plan->rtable,
									wanted->plan->permInfos, true);
#else
		(void) ExecCheckRTPerms(wanted->plan->rtable, true);
#endif
	}
	return wanted->plan;
}

/* Sets wanted->table, or returns why no one table has the rows. */
static const char *
find_table(IndexQuery *wanted)
{
	Relation table = wanted->table = wanted->named;

	if (table->rd_rel->relkind == RELKIND_PARTITIONED_TABLE)
	{
		Oid partition =
			wanted->flat.table->inh
				? only_partition(table_plan(wanted), RelationGetRelid(table))
				: InvalidOid;

		if (!OidIsValid(partition))
			return "the query does not read exactly one partition";
		table = wanted->table = table_open(partition, AccessShareLock);
	}
	else if (wanted->flat.table->inh && has_children(table))
		return "the table has inheritance children";

	if (table->rd_rel->relkind != RELKIND_RELATION &&
		table->rd_rel->relkind != RELKIND_MATVIEW)
		return "the edges are not stored in this database";
	if (!RelationIsScannable(table) || RELATION_IS_OTHER_TEMP(table) ||
		(!RelationIsPermanent(table) && RecoveryInProgress()))
		return "the table cannot be read now";
	if (snapshot_is_too_old(GetActiveSnapshot(), table))
		return "the snapshot is older than old_snapshot_threshold";
	return NULL;
}

static Node *
strip_relabeling(Node *node)
{
	while (IsA(node, RelabelType))
		node = (Node *) ((RelabelType *) node)->arg;
	return node;
}

/* Returns the column under any casts that cannot fail, if there is one. */
static const Var *
as_column(Node *node)
{
	const FuncExpr *cast = (FuncExpr *) strip_relabeling(node);
	const Var *var;

	if (IsA(cast, FuncExpr) &&
		(cast->funcid == F_INT8_INT4 || cast->funcid == F_INT8_INT2 ||
		 cast->funcid == F_INT4_INT2))
		node = linitial(cast->args);
	var = (Var *) strip_relabeling(node);
	return IsA(var, Var) && var->varattno > 0 ? var : NULL;
}

/* Is this column of the query's result an endpoint or a weight? */
static bool
is_key_column(const Layout *layout, int column)
{
	for (int role = 0; role < MAX_KEY_COLUMNS; role++)
		if (layout->fields[role].column == column)
			return true;
	return false;
}

/* Returns the columns that are used, offset as by pull_varattnos. */
static Bitmapset *
columns_in(void *expression)
{
	Bitmapset *columns = NULL;

	pull_varattnos(expression, TABLE_VARNO, &columns);
	return columns;
}

/* Could the expression be part of an index's definition? */
static bool
is_indexable(Node *expression)
{
	int first;

	if (checkExprHasSubLink(expression) ||
		contain_mutable_functions(expression))
		return false;
	first = bms_next_member(columns_in(expression), -1);
	return first < 0 || first + FirstLowInvalidHeapAttributeNumber >= 0;
}

/*
 * Sets wanted->key and wanted->edge_id.  Returns NULL, or the reason why no
 * index could supply them.
 */
static const char *
describe_key(IndexQuery *wanted)
{
	const Layout *layout = &wanted->query->layout;
	List *outputs = wanted->flat.outputs;
	int edge_id = layout->fields[ROLE_EDGE_ID].column;

	/*
	 * The other outputs must be columns or constants.  An expression could
	 * raise an error, which a read of the index would hide.
	 */
	for (int column = 0; column < list_length(outputs); column++)
		if (!is_key_column(layout, column) &&
			as_column(list_nth(outputs, column)) == NULL &&
			(column == edge_id || !IsA(list_nth(outputs, column), Const)))
			return computed_column;
	if (edge_id != NO_COLUMN)
	{
		/* as_column also looks through a cast from oid, which is no integer. */
		wanted->edge_id = as_column(list_nth(outputs, edge_id));
		if (!is_integer_type(getBaseType(wanted->edge_id->vartype)))
			return computed_column;
	}

	for (int role = 0; role < MAX_KEY_COLUMNS; role++)
		if (layout->fields[role].column != NO_COLUMN)
			wanted->written_key =
				lappend(wanted->written_key,
						list_nth(outputs, layout->fields[role].column));
	wanted->key =
		(List *) eval_const_expressions(NULL, (Node *) wanted->written_key);
	fix_opfuncids((Node *) wanted->key);
	if (!is_indexable((Node *) wanted->key))
		return "an endpoint or weight has a subquery, a system column, or a function that is not immutable";
	return NULL;
}

/* Is the index's key the query's endpoints and weights, ignoring relabeling? */
static bool
has_key(Relation index, const IndexQuery *wanted)
{
	List *expressions = trusted_expressions(index);
	int next_expression = 0;

	if (IndexRelationGetNumberOfKeyAttributes(index) !=
		list_length(wanted->key))
		return false;
	for (int i = 0; i < list_length(wanted->key); i++)
	{
		AttrNumber column = index->rd_index->indkey.values[i];
		Node *node = strip_relabeling(list_nth(wanted->key, i));
		Node *stored;

		if (column != 0)
		{
			if (!IsA(node, Var) || ((Var *) node)->varattno != column)
				return false;
			continue;
		}
		stored = strip_relabeling(list_nth(expressions, next_expression++));
		if (!equal(stored, node) &&
			!equal(stored, strip_relabeling(list_nth(wanted->written_key, i))))
			return false;
	}
	return true;
}

/*
 * Does the index read each value as a load would?  A relabeling that has_key
 * ignores, as from char(n) to varchar, can change that.  The index must be
 * valid, or its key may have types that key_init refuses.
 */
static bool
reads_values_alike(Relation index, const Layout *layout)
{
	Key key;

	key_init(&key, index);
	for (int i = 0; i < key.columns; i++)
		if (key.types[i].type != layout->fields[i].type.type)
			return false;
	return true;
}

/* Counts the query's conditions that an entry of the index might fail. */
static int
count_unproven(Relation index, const IndexQuery *wanted)
{
	List *known =
		list_concat(trusted_predicate(index), partition_bounds(wanted->table));
	int count = 0;
	ListCell *cell;

	foreach(cell, wanted->flat.conditions)
		count += !is_indexable(lfirst(cell)) ||
				 !predicate_implied_by(list_make1(lfirst(cell)), known, false);
	return count;
}

/*
 * Does the query pick a small graph out of a table that has many?  A call loads
 * such a graph sooner than it would search a grsp index under the filter.
 */
static bool
picks_small_graph(IndexQuery *wanted)
{
	BlockNumber pages;
	double table_rows;
	double all_visible;
	double rows;

	if (wanted->flat.conditions == NIL ||
		RelationGetNumberOfBlocks(wanted->table) <= 1)
		return false;
	estimate_rel_size(wanted->table, NULL, &pages, &table_rows, &all_visible);
	rows = table_plan(wanted)->planTree->plan_rows;
	return rows <= SMALL_GRAPH_EDGES && rows * MANY_GRAPHS <= table_rows;
}

/*
 * Returns a CREATE INDEX statement for the query.  So that the index serves
 * other filters too, its predicate has only the conditions that may exclude
 * rows which are not valid edges.  Those are the conditions on the key's own
 * columns; or, if the key has an expression, which could fail on other rows,
 * every condition that a predicate may contain.
 */
static char *
index_advice(const IndexQuery *wanted)
{
	List *context = deparse_context_for(RelationGetRelationName(wanted->table),
										RelationGetRelid(wanted->table));
	bool computed = false;
	List *predicate = NIL;
	StringInfoData text;
	ListCell *cell;

	initStringInfo(&text);
	appendStringInfo(&text, "CREATE INDEX ON %s USING grsp (",
					 qualified_name(wanted->named));
	foreach(cell, wanted->key)
	{
		computed |= !IsA(lfirst(cell), Var);
		appendStringInfo(
			&text, IsA(lfirst(cell), Var) ? "%s%s" : "%s(%s)",
			foreach_current_index(cell) > 0 ? ", " : "",
			deparse_expression(lfirst(cell), context, false, true));
	}
	appendStringInfoChar(&text, ')');

	foreach(cell, wanted->flat.conditions)
		if (is_indexable(lfirst(cell)) &&
			(computed ||
			 bms_is_subset(columns_in(lfirst(cell)), columns_in(wanted->key))))
			predicate = lappend(predicate, lfirst(cell));
	if (predicate != NIL)
		appendStringInfo(
			&text, " WHERE %s",
			deparse_expression((Node *) make_ands_explicit(predicate), context,
							   false, false));
	return text.data;
}

/*
 * Returns the index that leaves the fewest conditions to a filter, and sets
 * *unproven to their number; or returns NULL.  If an index fits but cannot be
 * used, *reason says why.
 */
static Relation
choose_index(const IndexQuery *wanted, List *indexes, int *unproven,
			 const char **reason)
{
	List *conditions = list_concat_copy(wanted->flat.conditions,
										wanted->flat.written_conditions);
	Relation best = NULL;
	ListCell *cell;

	foreach(cell, indexes)
	{
		Relation index = lfirst(cell);
		const char *name = quote_identifier(RelationGetRelationName(index));
		int count;

		if ((wanted->query->distrusts_writers &&
			 index_calls_user_function(index)) ||
			!has_key(index, wanted) ||
			!predicate_implied_by(trusted_predicate(index), conditions, false))
			continue;
		count = count_unproven(index, wanted);
		if (!index->rd_index->indisvalid)
			*reason = psprintf("index %s is not valid", name);
		else if (index_is_too_new(index, GetActiveSnapshot()))
			*reason = psprintf("index %s is too new for this snapshot", name);
		else if ((best == NULL || count < *unproven) &&
				 reads_values_alike(index, &wanted->query->layout))
		{
			best = index;
			*unproven = count;
		}
	}
	return best;
}

/* Sets *match to one of the table's indexes, or returns the reason why not. */
static const char *
match_on_table(IndexQuery *wanted, List *indexes, bool advise,
			   IndexMatch *match)
{
	const char *no_index = "no grsp index has these edges";
	const char *reason;
	Filter filter = {0};
	int unproven = 0;
	Relation index;

	if (indexes == NIL && !advise)
		return no_index;
	flat_query_resolve(&wanted->flat, wanted->named, wanted->table);
	reason = describe_key(wanted);
	if (reason != NULL)
		return reason;
	index = choose_index(wanted, indexes, &unproven, &reason);
	if (index == NULL && reason == NULL && advise)
	{
		if (picks_small_graph(wanted))
			return "so few edges need no grsp index; a B-tree on the condition's columns finds them";
		match->table = RelationGetRelid(wanted->table);
		return psprintf("%s; %s", no_index, index_advice(wanted));
	}
	if (index == NULL)
		return reason != NULL ? reason : no_index;

	/*
	 * A filter gets even the conditions that the index proves, since a copy of
	 * the index runs it on every row of the table.
	 */
	if (unproven == 0)
		check_privileges(
			&wanted->flat,
			list_concat_copy(wanted->key, wanted->flat.conditions));
	else
	{
		reason = filter_plan(&filter, &wanted->flat, wanted->table,
							 table_plan(wanted));
		if (reason != NULL)
			return reason;
		check_privileges(&wanted->flat, wanted->key);
	}

	*match = (IndexMatch){.table = RelationGetRelid(wanted->table),
						  .index = RelationGetRelid(index),
						  .file = wanted->table->rd_rel->relfilenode,
						  .refuses_negatives =
							  list_length(wanted->key) == MAX_KEY_COLUMNS &&
							  !wanted->query->layout.reverse_is_signed,
						  .filter = filter};
	if (wanted->edge_id != NULL)
	{
		match->edge_id = wanted->edge_id->varattno;
		match->edge_id_type = getBaseType(wanted->edge_id->vartype);
	}
	return NULL;
}

const char *
match_index(const EdgeQuery *query, bool advise, IndexMatch *match)
{
	IndexQuery wanted = {.query = query};
	const char *reason;

	*match = (IndexMatch){0};
	if (!grsp_enable_index)
		return "grsp.enable_index is off";

	/* Detecting conflicts takes a visit to each row, which the index avoids. */
	if (IsolationIsSerializable())
		return "the transaction is serializable";
	reason = flatten_query(query->query, &wanted.flat);
	if (reason != NULL)
		return reason;
	if (query->volatility == PROVOLATILE_VOLATILE)
		return "the query calls a volatile function";

	/* Advice reveals the conditions of views and policies. */
	if (advise)
		check_privileges(&wanted.flat, NIL);

	wanted.named = table_open(wanted.flat.table->relid, AccessShareLock);
	reason = find_table(&wanted);
	if (reason == NULL)
	{
		List *indexes = open_grsp_indexes(wanted.table);
		ListCell *cell;

		reason = match_on_table(&wanted, indexes, advise, match);
		foreach(cell, indexes)
			index_close(lfirst(cell), NoLock);
	}
	if (wanted.table != wanted.named)
		table_close(wanted.table, NoLock);
	table_close(wanted.named, NoLock);
	Assert((reason == NULL) == OidIsValid(match->index));
	if (reason == NULL)
		require_visible_edges(query, wanted.plan);
	return reason;
}
