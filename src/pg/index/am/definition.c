/*
 * definition.c
 *	  Checking the definition of a new index.
 *
 * ambuild is the wrong place for that.  It is not called for a partitioned
 * table; under CONCURRENTLY its error leaves an invalid index behind; and it
 * cannot tell CREATE INDEX from a rebuild.  The object access hook is called
 * once for each new index, before anything is committed.
 */
#include "postgres.h"

#include "access/table.h"
#include "access/tableam.h"
#include "access/xact.h"
#include "catalog/objectaccess.h"
#include "commands/defrem.h"
#include "tcop/pquery.h"
#include "utils/guc.h"

#include "pg/index/am/am.h"
#include "pg/index/storage/key.h"
#include "pg/index/storage/page.h"
#include "pg/load/columns.h"

static object_access_hook_type next_object_access_hook = NULL;

void
require_heap(Relation table)
{
	if (table->rd_rel->relkind != RELKIND_PARTITIONED_TABLE &&
		table->rd_tableam != GetHeapamTableAmRoutine())
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				errmsg("a grsp index needs a table of access method \"heap\""));
}

static void
warn_if_key_contradicts_names(Relation table, Relation index)
{
	const char *mismatch = key_against_names(
		RelationGetDescr(table), index->rd_index->indkey.values,
		IndexRelationGetNumberOfKeyAttributes(index));

	if (mismatch != NULL)
		ereport(
			WARNING,
			errmsg("key of index \"%s\" goes against the names of its columns",
				   RelationGetRelationName(index)),
			errdetail("%s", mismatch),
			errhint(
				"A key is the source, the target, and any weight and reverse_cost, in that order. To replace the index: DROP INDEX %s; %s",
				qualified_name(index), suggest_index(table)));
}

/*
 * An error context callback for ALTER TABLE, which replaces key_resolve's hint.
 * The error rolls back to the old index, so the user must drop that first.
 */
static void
hint_drop_first(void *index)
{
	if (ERRCODE_TO_CATEGORY(geterrcode()) ==
		ERRCODE_SYNTAX_ERROR_OR_ACCESS_RULE_VIOLATION)
		errhint("Remove the index first: DROP INDEX %s", qualified_name(index));
}

/*
 * Raises an error if the index is unusable.  "internal" means that ALTER TABLE
 * is re-creating an existing index.
 */
static void
check_definition(Relation index, bool internal)
{
	Relation table = table_open(index->rd_index->indrelid, NoLock);
	ErrorContextCallback callback = {error_context_stack, hint_drop_first,
									 index};
	Key key;

	require_heap(table);
	if (internal)
		error_context_stack = &callback;
	key_init(&key, index);
	error_context_stack = callback.previous;
	if (!internal)
		warn_if_key_contradicts_names(table, index);
	table_close(table, NoLock);
}

/*
 * Is a restore or REINDEX CONCURRENTLY creating the index?  Neither may fail on
 * an index that existed before.  A restore is recognized by its turning off
 * check_function_bodies.
 */
static bool
is_recreating(void)
{
	return !check_function_bodies ||
		   (ActivePortal != NULL && ActivePortal->commandTag == CMDTAG_REINDEX);
}

/*
 * Is this a grsp index to check?  That of a partition is not, since its
 * parent's definition was checked.
 */
static bool
needs_check(Relation relation)
{
	Form_pg_class form = relation->rd_rel;

	return (form->relkind == RELKIND_INDEX ||
			form->relkind == RELKIND_PARTITIONED_INDEX) &&
		   !form->relispartition && !is_recreating() &&
		   form->relam == get_am_oid("grsp", true);
}

static void
on_object_access(ObjectAccessType access, Oid class, Oid object, int column,
				 void *arg)
{
	Relation relation;

	if (next_object_access_hook != NULL)
		next_object_access_hook(access, class, object, column, arg);
	if (access != OAT_POST_CREATE || class != RelationRelationId || column != 0)
		return;

	/* The catalog does not show the new relation yet, but the relcache does. */
	relation = RelationIdGetRelation(object);
	if (relation == NULL)
		return;
	if (needs_check(relation))
	{
		/* Complete the relcache entry, as index_create soon would. */
		CommandCounterIncrement();
		check_definition(relation,
						 ((ObjectAccessPostCreate *) arg)->is_internal);
	}
	RelationClose(relation);
}

void
watch_index_definitions(void)
{
	static bool watching = false;

	if (watching)
		return;
	next_object_access_hook = object_access_hook;
	object_access_hook = on_object_access;
	watching = true;
}
