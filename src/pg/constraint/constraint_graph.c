/*
 * constraint_graph.c
 *	  Finding the view, table or index that defines a constraint trigger's
 *	  graph.
 */
#include "postgres.h"

#include "access/genam.h"
#include "catalog/namespace.h"
#include "catalog/pg_inherits.h"
#include "catalog/pg_trigger.h"
#include "storage/lmgr.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/snapmgr.h"
#include "utils/varlena.h"

#include "pg/constraint/constraint.h"
#include "pg/index/read/match.h"
#include "pg/load/columns.h"
#include "pg/load/query.h"

/*
 * Returns the index's name, or NULL if the index is not valid.  The catalogs
 * are read in "snapshot".  With no snapshot, the relcache is used.
 */
static const char *
name_if_valid(Relation index, Snapshot snapshot)
{
	Oid oid = RelationGetRelid(index);
	Form_pg_index form;
	Form_pg_class class;

	if (snapshot == NULL)
		return index->rd_index->indisvalid ? RelationGetRelationName(index)
										   : NULL;
	form = catalog_form(IndexRelationId, IndexRelidIndexId, oid, snapshot);
	if (form == NULL || !form->indisvalid)
		return NULL;
	class = catalog_form(RelationRelationId, ClassOidIndexId, oid, snapshot);
	return NameStr(class->relname);
}

/*
 * Does the trigger's argument name this index?  It may be the bare name, or an
 * SQL identifier with or without a schema.
 */
static bool
is_named(Relation index, const char *name, const char *argument)
{
	List *parts;

	if (strcmp(argument, name) == 0)
		return true;
	if (!SplitIdentifierString(pstrdup(argument), '.', &parts) ||
		parts == NIL || strcmp(llast(parts), name) != 0)
		return false;
	return list_length(parts) == 1 ||
		   (list_length(parts) == 2 &&
			strcmp(linitial(parts), get_namespace_name_or_temp(
										RelationGetNamespace(index))) == 0);
}

/* Raises the error for a trigger whose view, table or index is not found. */
static void
report_no_graph(Relation table, const Trigger *trigger)
{
	const char *name = trigger->tgnargs > 0 ? trigger->tgargs[0] : NULL;

	ereport(
		ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
		name == NULL
			? errmsg("trigger \"%s\" needs a valid grsp index on table \"%s\"",
					 trigger->tgname, RelationGetRelationName(table))
			: errmsg(
				  "trigger \"%s\" needs a view or table named \"%s\", or a valid grsp index of that name on table \"%s\"",
				  trigger->tgname, name, RelationGetRelationName(table)),
		name != NULL
			? errdetail(
				  "A trigger's argument does not follow a rename, and does not prevent a drop.  Writes fail until the name is valid again, or the trigger is replaced.")
			: 0,
		errhint(
			"An edge from A to B of weight W means that B is at most W after A.  Create a view of such edges, and name it in a trigger on each table that it reads: EXECUTE FUNCTION grsp_forbid_negative_cycles('my_view')"));
}

/* For a partition's copy of a trigger, returns the table of the original. */
static Oid
table_of_definition(Oid trigger)
{
	Form_pg_trigger form;

	do
	{
		form =
			catalog_form(TriggerRelationId, TriggerOidIndexId, trigger, NULL);
		if (form == NULL)
			elog(ERROR, "could not find tuple for trigger %u", trigger);
		trigger = form->tgparentid;
	} while (OidIsValid(trigger));
	return form->tgrelid;
}

/*
 * Returns the relation that an SQL name stands for, or InvalidOid.  An
 * unqualified name is looked up in "schema"; neither the search_path nor the
 * user's privileges matter.  A temporary relation is found only if "schema" is
 * itself temporary.
 */
static Oid
look_up_relation(const char *name, Oid schema)
{
	List *parts;

	if (!SplitIdentifierString(pstrdup(name), '.', &parts) || parts == NIL ||
		list_length(parts) > 2)
		return InvalidOid;
	if (list_length(parts) == 2 &&
		strcmp(linitial(parts), get_namespace_name_or_temp(schema)) != 0)
	{
		schema = get_namespace_oid(linitial(parts), true);
		if (isAnyTempNamespace(schema))
			return InvalidOid;
	}
	return get_relname_relid(llast(parts), schema);
}

/* Is the argument the bare, unquoted name of an index in the table's schema? */
static bool
is_bare_index_name(Relation table, const char *argument)
{
	return strlen(argument) < NAMEDATALEN &&
		   get_rel_relkind(get_relname_relid(
			   argument, RelationGetNamespace(table))) == RELKIND_INDEX;
}

Oid
find_constraint_relation(Relation table, const Trigger *trigger)
{
	const char *argument;
	Oid schema;
	Oid found;

	if (trigger->tgnargs > TABLE_COLUMN_ARGUMENT + 1)
		ereport(
			ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("trigger \"%s\" has too many arguments", trigger->tgname),
			errhint(
				"Give a view or table, its column of groups, and that column's name in the trigger's table."));
	if (trigger->tgnargs == 0 || is_bare_index_name(table, trigger->tgargs[0]))
		return InvalidOid;

	argument = trigger->tgargs[0];
	schema = trigger->tgisclone
				 ? get_rel_namespace(table_of_definition(trigger->tgoid))
				 : RelationGetNamespace(table);

	/* The name may pass to another relation while we wait for the lock. */
	do
	{
		char kind;

		found = look_up_relation(argument, schema);
		kind = get_rel_relkind(found);
		if (kind == RELKIND_INDEX || kind == RELKIND_PARTITIONED_INDEX)
			return InvalidOid;
		if (kind != RELKIND_VIEW && kind != RELKIND_RELATION &&
			kind != RELKIND_PARTITIONED_TABLE && kind != '\0')
			ereport(
				ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE),
				errmsg(
					"trigger \"%s\" names \"%s\", which is not a view, table or index",
					trigger->tgname, argument));
		if (!OidIsValid(found))
			report_no_graph(table, trigger);
		LockRelationOid(found, AccessShareLock);
	} while (found != look_up_relation(argument, schema));
	return found;
}

bool
has_signed_reverse(Relation index)
{
	Form_pg_index form = index->rd_index;

	/* The index's own column names do not follow a rename in the table. */
	return form->indnkeyatts > ROLE_REVERSE &&
		   form->indkey.values[ROLE_REVERSE] != InvalidAttrNumber &&
		   pg_strcasecmp(get_attname(form->indrelid,
									 form->indkey.values[ROLE_REVERSE], false),
						 SIGNED_REVERSE_NAME) == 0;
}

/* Do two indexes of one table have the same key and the same rows? */
static bool
have_same_edges(Relation a, Relation b)
{
	const int2vector *key = &a->rd_index->indkey;

	return key->dim1 == b->rd_index->indkey.dim1 &&
		   memcmp(key->values, b->rd_index->indkey.values,
				  key->dim1 * sizeof(int16)) == 0 &&
		   equal(trusted_expressions(a), trusted_expressions(b)) &&
		   equal(trusted_predicate(a), trusted_predicate(b));
}

Oid
find_constraint_index(Relation table, const Trigger *trigger)
{
	Relation found = NULL;
	Oid oid;
	Snapshot snapshot = NULL;
	List *indexes;
	ListCell *cell;

	if (has_superclass(RelationGetRelid(table)) || has_children(table))
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg(
				"trigger \"%s\" cannot guard a partition, or a table with inheritance, by its index",
				trigger->tgname),
			errdetail(
				"It would see only the part of the graph that is in table \"%s\".",
				RelationGetRelationName(table)),
			errhint(
				"Give the name of the parent table, or of a view, as the trigger's argument."));

	/*
	 * REINDEX CONCURRENTLY swaps two indexes without waiting for writers.  The
	 * relcache may have one from before the swap and the other from after, so
	 * several indexes are compared in one catalog snapshot.
	 */
	indexes = open_grsp_indexes(table);
	if (list_length(indexes) > 1)
		snapshot = RegisterSnapshot(GetCatalogSnapshot(IndexRelationId));
	foreach(cell, indexes)
	{
		Relation index = lfirst(cell);
		const char *name = name_if_valid(index, snapshot);

		if (name != NULL && (trigger->tgnargs == 0 ||
							 is_named(index, name, trigger->tgargs[0])))
		{
			if (found != NULL && !have_same_edges(found, index))
				ereport(
					ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
					errmsg("table \"%s\" has more than one grsp index",
						   RelationGetRelationName(table)),
					errhint(
						"Name one in trigger \"%s\": EXECUTE FUNCTION grsp_forbid_negative_cycles(%s)",
						trigger->tgname, quote_literal_cstr(name)));
			found = index;
		}
	}
	UnregisterSnapshot(snapshot);
	if (found == NULL)
		report_no_graph(table, trigger);

	oid = RelationGetRelid(found);
	foreach(cell, indexes)
		index_close(lfirst(cell), NoLock);
	return oid;
}

const char *
find_trigger_without_argument(Relation table)
{
	const TriggerDesc *triggers = table->trigdesc;

	for (int i = 0; triggers != NULL && i < triggers->numtriggers; i++)
	{
		const Trigger *trigger = &triggers->triggers[i];

		if (trigger->tgnargs == 0 && strcmp(get_func_name(trigger->tgfoid),
											"grsp_forbid_negative_cycles") == 0)
			return pstrdup(trigger->tgname);
	}
	return NULL;
}
