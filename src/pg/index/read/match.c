/*
 * match.c
 *	  Finding the index that has exactly the rows of an edge query.
 *
 * Whatever is in doubt is left to the table, and so are its errors.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/relation.h"
#include "access/sysattr.h"
#include "access/table.h"
#include "access/xact.h"
#include "access/xlog.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_proc.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "pgstat.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rls.h"
#include "utils/ruleutils.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/host/settings.h"
#include "pg/index/read/flatten.h"
#include "pg/index/read/match.h"
#include "pg/index/am/handler.h"
#include "pg/load/snapshot.h"

/*
 * The index that a query needs.  Its expressions are simplified as an index's
 * are.
 */
typedef struct Wanted
{
	const Layout *layout;
	FlatQuery flat;
	Relation table;
	List *key;
	List *predicate;
	const Var *edge_id; /* or NULL */
} Wanted;

List *
open_grsp_indexes(Relation table)
{
	List *indexes = NIL;
	ListCell *cell;

	foreach(cell, RelationGetIndexList(table))
	{
		Relation index = try_relation_open(lfirst_oid(cell), AccessShareLock);

		/* On a standby, the table's lock does not hold up a concurrent drop. */
		if (index == NULL)
			continue;
		if (is_grsp_index(index))
			indexes = lcons(index, indexes);
		else
			index_close(index, AccessShareLock);
	}
	return indexes;
}

bool
has_children(Relation table)
{
	return table->rd_rel->relkind == RELKIND_PARTITIONED_TABLE ||
		   (table->rd_rel->relhassubclass &&
			find_inheritance_children(RelationGetRelid(table), NoLock) != NIL);
}

/* Column 0 is the whole row. */
static bool
may_read_column(Oid table, AttrNumber column)
{
	return (column == InvalidAttrNumber
				? pg_attribute_aclcheck_all(table, GetUserId(), ACL_SELECT,
											ACLMASK_ALL)
				: pg_attribute_aclcheck(table, column, GetUserId(),
										ACL_SELECT)) == ACLCHECK_OK;
}

bool
may_read_all(Relation table, Relation index)
{
	Oid oid = RelationGetRelid(table);
	Bitmapset *columns = NULL;

	if (check_enable_rls(oid, InvalidOid, true) == RLS_ENABLED)
		return false;
	if (pg_class_aclcheck(oid, GetUserId(), ACL_SELECT) == ACLCHECK_OK)
		return true;

	pull_varattnos((Node *) RelationGetIndexExpressions(index), 1, &columns);
	pull_varattnos((Node *) RelationGetIndexPredicate(index), 1, &columns);
	for (int i = 0; i < index->rd_index->indnatts; i++)
		if (index->rd_index->indkey.values[i] != 0)
			columns =
				bms_add_member(columns, index->rd_index->indkey.values[i] -
											FirstLowInvalidHeapAttributeNumber);
	for (int i = -1; (i = bms_next_member(columns, i)) >= 0;)
		if (!may_read_column(
				oid, (AttrNumber) (i + FirstLowInvalidHeapAttributeNumber)))
			return false;
	return true;
}

static const char *
check_table(const Wanted *wanted)
{
	Relation table = wanted->table;
	char kind = table->rd_rel->relkind;

	if (kind == RELKIND_PARTITIONED_TABLE ||
		(wanted->flat.table->inh && has_children(table)))
		return "the table has partitions or inheritance children";
	if (kind != RELKIND_RELATION && kind != RELKIND_MATVIEW)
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

/* The stored column that the expression is, but for a cast that cannot fail. */
static const Var *
as_column(const Wanted *wanted, Node *node)
{
	const FuncExpr *cast = (FuncExpr *) strip_relabeling(node);
	const Var *var;

	if (IsA(cast, FuncExpr) &&
		(cast->funcid == F_INT8_INT4 || cast->funcid == F_INT8_INT2 ||
		 cast->funcid == F_INT4_INT2))
		node = linitial(cast->args);
	var = (Var *) strip_relabeling(node);
	if (!IsA(var, Var) || var->varattno <= 0)
		return NULL;

	/* From version 18 on, a generated column may be virtual. */
	return TupleDescAttr(RelationGetDescr(wanted->table), var->varattno - 1)
					   ->attgenerated != 'v'
			   ? var
			   : NULL;
}

static bool
is_key_column(const Layout *layout, int column)
{
	for (int role = 0; role < MAX_KEY_COLUMNS; role++)
		if (layout->fields[role].column == column)
			return true;
	return false;
}

static const char *
describe_wanted(Wanted *wanted)
{
	const Layout *layout = wanted->layout;
	List *outputs = wanted->flat.outputs;
	int edge_id = layout->fields[ROLE_EDGE_ID].column;
	Node *filter = (Node *) make_ands_explicit(wanted->flat.filters);
	Bitmapset *columns = NULL;

	/* Any other expression could raise an error, which the index would hide. */
	for (int column = 0; column < list_length(outputs); column++)
		if (!is_key_column(layout, column) &&
			as_column(wanted, list_nth(outputs, column)) == NULL &&
			(column == edge_id || !IsA(list_nth(outputs, column), Const)))
			return "the query computes a column other than the endpoints and weights";
	if (edge_id != NO_COLUMN)
		wanted->edge_id = as_column(wanted, list_nth(outputs, edge_id));

	/* A cast from oid is a mere relabeling too. */
	if (wanted->edge_id != NULL &&
		!is_integer_type(getBaseType(wanted->edge_id->vartype)))
		return "the query computes a column other than the endpoints and weights";

	for (int role = 0; role < MAX_KEY_COLUMNS; role++)
		if (layout->fields[role].column != NO_COLUMN)
			wanted->key = lappend(
				wanted->key,
				eval_const_expressions(
					NULL, list_nth(outputs, layout->fields[role].column)));
	wanted->predicate = make_ands_implicit(canonicalize_qual(
		(Expr *) eval_const_expressions(NULL, filter), false));
	fix_opfuncids((Node *) wanted->key);
	fix_opfuncids((Node *) wanted->predicate);

	pull_varattnos((Node *) list_make2(wanted->key, wanted->predicate), 1,
				   &columns);
	if (columns != NULL &&
		bms_next_member(columns, -1) + FirstLowInvalidHeapAttributeNumber < 0)
		return "the query uses a system column";
	if (contain_mutable_functions((Node *) wanted->key) ||
		contain_mutable_functions((Node *) wanted->predicate))
		return "the query calls a function that is not immutable";
	return NULL;
}

static bool
has_key(Relation index, const Wanted *wanted)
{
	List *expressions = RelationGetIndexExpressions(index);
	int next_expression = 0;
	Key key;

	key_init(&key, index);
	if (key.columns != list_length(wanted->key))
		return false;
	for (int i = 0; i < key.columns; i++)
	{
		AttrNumber column = index->rd_index->indkey.values[i];
		Node *node = strip_relabeling(list_nth(wanted->key, i));

		if (key.types[i].type != wanted->layout->fields[i].type.type ||
			(column != 0 ? !IsA(node, Var) || ((Var *) node)->varattno != column
						 : !equal(node, strip_relabeling(list_nth(
											expressions, next_expression++)))))
			return false;
	}
	return true;
}

static bool
has_rows(Relation index, const Wanted *wanted)
{
	List *predicate = RelationGetIndexPredicate(index);

	return predicate_implied_by(predicate, wanted->predicate, false) &&
		   predicate_implied_by(wanted->predicate, predicate, false);
}

/*
 * The first test is the planner's.  But a build provides only for the primary's
 * snapshots, so one from a standby must see it committed.  The transaction that
 * ends a build always writes the index's row in pg_index or in pg_class.
 */
static bool
is_too_new(Relation index)
{
	Snapshot snapshot = GetActiveSnapshot();

	if (index->rd_index->indcheckxmin &&
		!TransactionIdPrecedes(
			HeapTupleHeaderGetXmin(index->rd_indextuple->t_data),
			TransactionXmin))
		return true;

	/* The snapshot of a logical slot does not say where it was taken. */
	if (!snapshot->takenDuringRecovery && !TransactionStartedDuringRecovery())
		return false;
	return changed_since(INDEXRELID, RelationGetRelid(index), snapshot) ||
		   changed_since(RELOID, RelationGetRelid(index), snapshot);
}

static const char *
check_index(Relation index)
{
	const char *name = RelationGetRelationName(index);

	if (!index->rd_index->indisvalid)
		return psprintf("index %s is not valid", quote_identifier(name));
	if (is_too_new(index))
		return psprintf("index %s is too new for this snapshot",
						quote_identifier(name));
	return NULL;
}

static char *
advise_index(const Wanted *wanted)
{
	Relation table = wanted->table;
	List *context = deparse_context_for(RelationGetRelationName(table),
										RelationGetRelid(table));
	StringInfoData text;
	ListCell *cell;

	initStringInfo(&text);
	appendStringInfoString(&text, "no grsp index has these edges; ");
	appendStringInfo(&text, "CREATE INDEX ON %s USING grsp (",
					 qualified_name(table));
	foreach(cell, wanted->key)
		appendStringInfo(
			&text, IsA(lfirst(cell), Var) ? "%s%s" : "%s(%s)",
			foreach_current_index(cell) > 0 ? ", " : "",
			deparse_expression(lfirst(cell), context, false, false));
	appendStringInfoChar(&text, ')');
	if (wanted->predicate != NIL)
		appendStringInfo(
			&text, " WHERE %s",
			deparse_expression((Node *) make_ands_explicit(wanted->predicate),
							   context, false, false));
	return text.data;
}

/* Sets the match, or returns why there is none; "" unless that is "asked". */
static const char *
choose_index(Wanted *wanted, List *indexes, bool asked, IndexMatch *match)
{
	const char *reason = describe_wanted(wanted);
	ListCell *cell;

	if (reason != NULL)
		return reason;
	foreach(cell, indexes)
	{
		Relation index = lfirst(cell);

		if (!has_key(index, wanted) || !has_rows(index, wanted))
			continue;
		reason = check_index(index);
		if (reason != NULL)
			continue;

		check_privileges(&wanted->flat,
						 list_concat_copy(wanted->key, wanted->predicate));
		*match = (IndexMatch){.table = RelationGetRelid(wanted->table),
							  .index = RelationGetRelid(index),
							  .file = wanted->table->rd_rel->relfilenode};
		if (wanted->edge_id != NULL)
		{
			match->edge_id = wanted->edge_id->varattno;
			match->edge_id_type = getBaseType(wanted->edge_id->vartype);
		}
		return NULL;
	}
	return reason != NULL ? reason : asked ? advise_index(wanted) : "";
}

static const char *
find_match(const EdgeQuery *query, bool asked, IndexMatch *match)
{
	Wanted wanted = {.layout = &query->layout};
	const char *reason;
	List *indexes = NIL;
	ListCell *cell;

	if (!grsp_enable_index)
		return "grsp.enable_index is off";

	/* Conflicts are found by looking at rows, and the index passes many by. */
	if (IsolationIsSerializable())
		return "the transaction is serializable";
	reason = flatten_query(query->query, &wanted.flat);
	if (reason != NULL)
		return reason;
	if (query->volatility == PROVOLATILE_VOLATILE)
		return "the query calls a function that is not immutable";
	if (asked)
		check_privileges(&wanted.flat, NIL);

	wanted.table = table_open(wanted.flat.table->relid, AccessShareLock);
	reason = check_table(&wanted);
	if (reason == NULL)
		indexes = open_grsp_indexes(wanted.table);
	if (reason == NULL && (indexes != NIL || asked))
		reason = choose_index(&wanted, indexes, asked, match);

	foreach(cell, indexes)
		index_close(lfirst(cell), NoLock);
	table_close(wanted.table, NoLock);
	return reason;
}

IndexMatch
match_index(const EdgeQuery *query, const char **reason)
{
	IndexMatch match = {0};
	const char *why_not = find_match(query, reason != NULL, &match);

	if (reason != NULL)
		*reason = why_not;
	return match;
}

/* Our transaction may change anything between two fetches from a cursor. */
bool
open_match(const IndexMatch *match, OpenIndex *open)
{
	open->table = try_relation_open(match->table, AccessShareLock);
	if (open->table == NULL)
		return false;
	open->index = open->table->rd_rel->relfilenode == match->file
					  ? try_relation_open(match->index, AccessShareLock)
					  : NULL;
	if (open->index == NULL)
	{
		relation_close(open->table, NoLock);
		return false;
	}
	open->snapshot = GetActiveSnapshot();
	return true;
}

void
close_match(OpenIndex *open, bool used)
{
	if (used)
		pgstat_count_index_scan(open->index);
	relation_close(open->index, NoLock);
	relation_close(open->table, NoLock);
}
