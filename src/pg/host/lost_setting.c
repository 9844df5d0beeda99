/*
 * lost_setting.c
 *	  Restoring the administrator's value of a setting for superusers.
 *
 * Until the library is loaded, its settings are placeholders that anyone may
 * set.  A value given at connection time then overwrites the administrator's.
 * When the server later refuses it, the setting falls to its built-in default,
 * and the value that it displaced has to be looked up again.
 */
#include "postgres.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "catalog/pg_db_role_setting.h"
#include "catalog/pg_type.h"
#include "common/string.h"
#include "lib/stringinfo.h"
#include "miscadmin.h"
#include "storage/fd.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/guc.h"
#include "utils/rel.h"

#include "pg/host/lost_setting.h"

static void
apply(const char *name, const char *value, GucSource source)
{
	(void) set_config_option(name, value, PGC_SUSET, source, GUC_ACTION_SET,
							 true, WARNING, false);
}

/* For "name=value". */
static void
apply_if_named(const char *name, const char *assignment, GucSource source)
{
	char *key;
	char *value;

	ParseLongOption(assignment, &key, &value);
	if (value != NULL && pg_strcasecmp(key, name) == 0)
		apply(name, value, source);
}

static void
restore_from_file(const char *name, const char *file)
{
	ConfigVariable *head = NULL;
	ConfigVariable *tail = NULL;

	(void) ParseConfigFile(file, false, NULL, 0, 0, DEBUG2, &head, &tail);
	for (ConfigVariable *item = head; item != NULL; item = item->next)
		if (item->name != NULL && pg_strcasecmp(item->name, name) == 0)
			apply(name, item->value, PGC_S_FILE);
	FreeConfigVariables(head);
}

/* The postmaster records its arguments, each in double quotes. */
static void
restore_from_command_line(const char *name)
{
	FILE *file = AllocateFile("postmaster.opts", "r");
	StringInfoData line;
	char *end;

	if (file == NULL)
		return;
	initStringInfo(&line);
	(void) pg_get_line_buf(file, &line);
	FreeFile(file);

	for (char *next = line.data; (end = strchr(next, '"')) != NULL;
		 next = end + 1)
	{
		*end = '\0';
		if (strncmp(next, "--", 2) == 0 || strncmp(next, "-c", 2) == 0)
			next += 2;
		apply_if_named(name, next, PGC_S_ARGV);
	}
}

/* From ALTER DATABASE and ALTER ROLE.  InvalidOid stands for all. */
static void
restore_from_catalog(const char *name, Oid database, Oid role, GucSource source)
{
	Relation catalog = table_open(DbRoleSettingRelationId, AccessShareLock);
	ScanKeyData keys[2];
	SysScanDesc scan;
	HeapTuple tuple;
	Datum settings = 0;
	bool isnull = true;

	ScanKeyInit(&keys[0], Anum_pg_db_role_setting_setdatabase,
				BTEqualStrategyNumber, F_OIDEQ, ObjectIdGetDatum(database));
	ScanKeyInit(&keys[1], Anum_pg_db_role_setting_setrole,
				BTEqualStrategyNumber, F_OIDEQ, ObjectIdGetDatum(role));
	scan = systable_beginscan(catalog, DbRoleSettingDatidRolidIndexId, true,
							  NULL, 2, keys);
	tuple = systable_getnext(scan);
	if (HeapTupleIsValid(tuple))
		settings = heap_getattr(tuple, Anum_pg_db_role_setting_setconfig,
								RelationGetDescr(catalog), &isnull);
	if (!isnull)
	{
		Datum *items;
		int count;

		deconstruct_array(DatumGetArrayTypeP(settings), TEXTOID, -1, false,
						  TYPALIGN_INT, &items, NULL, &count);
		for (int i = 0; i < count; i++)
			apply_if_named(name, TextDatumGetCString(items[i]), source);
	}
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
}

void
restore_setting(const char *name)
{
	Oid role = GetAuthenticatedUserId();

	restore_from_file(name, ConfigFileName);
	restore_from_file(name, PG_AUTOCONF_FILENAME);
	restore_from_command_line(name);
	restore_from_catalog(name, InvalidOid, InvalidOid, PGC_S_GLOBAL);
	restore_from_catalog(name, MyDatabaseId, InvalidOid, PGC_S_DATABASE);
	restore_from_catalog(name, InvalidOid, role, PGC_S_USER);
	restore_from_catalog(name, MyDatabaseId, role, PGC_S_DATABASE_USER);
}
