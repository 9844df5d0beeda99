/*
 * open_index.c
 *	  Opening a table's grsp indexes, and checking that a snapshot and a user
 *	  may read them.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/relation.h"
#include "access/sysattr.h"
#include "access/xact.h"
#include "catalog/pg_inherits.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "pgstat.h"
#include "utils/acl.h"
#include "utils/builtins.h"
#include "utils/rls.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/index/am/am.h"
#include "pg/index/read/match.h"

/*
 * Between two fetches from a cursor, our own transaction may have dropped or
 * rewritten the table or the index.  So the match is checked again.
 */
bool
open_match(const IndexMatch *match, OpenIndex *open)
{
	*open = (OpenIndex){.snapshot = GetActiveSnapshot(),
						.refuses_negatives = match->refuses_negatives};
	if (filter_is_stale(&match->filter))
		return false;
	open->table = try_relation_open(match->table, AccessShareLock);
	if (open->table == NULL)
		return false;
	if (open->table->rd_rel->relfilenode == match->file)
		open->index = try_relation_open(match->index, AccessShareLock);
	if (open->index == NULL)
	{
		relation_close(open->table, NoLock);
		return false;
	}
	if (match->filter.plan != NULL)
	{
		open->filter = &match->filter;
		open->executor = start_plan(match->filter.plan, 0);
	}
	return true;
}

void
close_match(OpenIndex *open, bool used)
{
	if (open->executor != NULL)
		end_plan(open->executor);
	if (used)
		pgstat_count_index_scan(open->index);
	relation_close(open->index, NoLock);
	relation_close(open->table, NoLock);
}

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
		if (is_usable_grsp_index(index))
			indexes = lcons(index, indexes);
		else
			index_close(index, AccessShareLock);
	}
	return indexes;
}

/*
 * Returns the xmin of a syscache row if the snapshot cannot see that row, and
 * else InvalidTransactionId.  For a row of our own transaction, a transaction
 * snapshot is as old as its first command.
 */
static TransactionId
unseen_writer(int cache, Oid key, Snapshot snapshot)
{
	HeapTuple row = SearchSysCache1(cache, ObjectIdGetDatum(key));
	TransactionId writer;
	bool unseen;

	if (!HeapTupleIsValid(row))
		return InvalidTransactionId;
	writer = HeapTupleHeaderGetXmin(row->t_data);
	if (TransactionIdIsCurrentTransactionId(writer))
		unseen = IsolationUsesXactSnapshot() ||
				 HeapTupleHeaderGetCmin(row->t_data) >= snapshot->curcid;
	else
		unseen = XidInMVCCSnapshot(writer, snapshot);
	ReleaseSysCache(row);
	return unseen ? writer : InvalidTransactionId;
}

bool
snapshot_predates(int cache, Oid key, Snapshot snapshot)
{
	return TransactionIdIsValid(unseen_writer(cache, key, snapshot));
}

/*
 * The test of indcheckxmin is the planner's, but is not enough.  A concurrent
 * build does not wait for a snapshot on a standby, or an imported one; and
 * ALTER TABLE loses indcheckxmin when it reuses an index's file.  So the
 * snapshot must also see the command that ended the build or reused the file,
 * which always writes the index's row in pg_index or in pg_class.
 */
bool
index_is_too_new(Relation index, Snapshot snapshot)
{
	TransactionId writer = HeapTupleHeaderGetXmin(index->rd_indextuple->t_data);

	if (index->rd_index->indcheckxmin &&
		!TransactionIdPrecedes(writer, TransactionXmin))
		return true;

	if (snapshot_predates(INDEXRELID, RelationGetRelid(index), snapshot))
		return true;
	writer = unseen_writer(RELOID, RelationGetRelid(index), snapshot);
	return TransactionIdIsValid(writer) &&
		   !TransactionIdIsCurrentTransactionId(writer);
}

bool
has_children(Relation table)
{
	return table->rd_rel->relkind == RELKIND_PARTITIONED_TABLE ||
		   (table->rd_rel->relhassubclass &&
			find_inheritance_children(RelationGetRelid(table), NoLock) != NIL);
}

static bool
is_user_function(Oid function, void *context)
{
	return function >= FirstNormalObjectId;
}

static bool
calls_user_function(Node *node, void *context)
{
	return node != NULL &&
		   (check_functions_in_node(node, is_user_function, context) ||
			expression_tree_walker(node, calls_user_function, context));
}

/* Returns the expressions or the predicate as pg_index has them, or NULL. */
static Node *
stored_form(Relation index, AttrNumber column)
{
	bool null;
	Datum value =
		SysCacheGetAttr(INDEXRELID, index->rd_indextuple, column, &null);

	return null ? NULL : stringToNode(TextDatumGetCString(value));
}

bool
index_calls_user_function(Relation index)
{
	return calls_user_function(stored_form(index, Anum_pg_index_indexprs),
							   NULL) ||
		   calls_user_function(stored_form(index, Anum_pg_index_indpred), NULL);
}

/*
 * Returns "simplified", the relcache's form of a column of pg_index, only if
 * it owes nothing to a user's function.  Such a function is inlined under this
 * session's search_path, which can make it seem to compute anything.
 */
static List *
trusted_form(Relation index, AttrNumber column, List *simplified)
{
	Node *stored = stored_form(index, column);

	if (!calls_user_function(stored, NULL))
		return simplified;
	return IsA(stored, List) ? (List *) stored
							 : make_ands_implicit((Expr *) stored);
}

List *
trusted_expressions(Relation index)
{
	return trusted_form(index, Anum_pg_index_indexprs,
						RelationGetIndexExpressions(index));
}

List *
trusted_predicate(Relation index)
{
	return trusted_form(index, Anum_pg_index_indpred,
						RelationGetIndexPredicate(index));
}

/* May the user read the column?  Column 0 means the whole row. */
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

	pull_varattnos((Node *) trusted_expressions(index), TABLE_VARNO, &columns);
	pull_varattnos((Node *) trusted_predicate(index), TABLE_VARNO, &columns);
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
