/*
 * settings.c
 *	  The extension's settings, and the protection of grsp.max_memory.
 *
 * Until the library is loaded, a setting is a placeholder that anyone may set.
 * A value in the connection's options then overwrites the administrator's
 * grsp.max_memory.  When the library loads, the server refuses the user's
 * value, but falls back on the built-in default: the administrator's limit is
 * lost.  Calls are refused in such a session.
 *
 * To record the loss, the setting gets its minimum value, with the GucSource
 * PGC_S_OVERRIDE.  Unlike a static flag, a GucSource reaches parallel workers,
 * and gives way to a superuser's SET.
 */
#include "postgres.h"

#include <limits.h>

#include "access/parallel.h"
#include "access/xact.h"
#include "utils/guc.h"
#include "utils/guc_tables.h"

#include "pg/host/settings.h"
#include "core/methods/method.h"

#define MAX_MEMORY_NAME "grsp.max_memory"
#define DEFAULT_MAX_MEMORY 4194304 /* in kB, so 4GB */
#define MIN_MAX_MEMORY 64		   /* in kB */

int grsp_algorithm = METHOD_AUTO;
bool grsp_enable_index = true;
int grsp_max_memory = DEFAULT_MAX_MEMORY;

static const struct config_generic *max_memory_setting;

static const struct config_enum_entry algorithms[] = {
	[METHOD_AUTO] = {"auto", METHOD_AUTO, false},
	[METHOD_TOPOLOGICAL_SCAN] = {"topological_scan", METHOD_TOPOLOGICAL_SCAN,
								 false},
	[METHOD_BELLMAN_FORD] = {"bellman_ford", METHOD_BELLMAN_FORD, false},
	[METHOD_PAPE] = {"pape", METHOD_PAPE, false},
	[METHOD_TWO_QUEUE] = {"two_queue", METHOD_TWO_QUEUE, false},
	[METHOD_DIJKSTRA] = {"dijkstra", METHOD_DIJKSTRA, false},
	[METHOD_COUNT] = {NULL, 0, false}};

const char *
algorithm_name(int method)
{
	return algorithms[method].name;
}

/* Returns the server's record of grsp.max_memory, or NULL if it has none. */
static const struct config_generic *
find_max_memory(void)
{
#if PG_VERSION_NUM >= 160000
	return find_option(MAX_MEMORY_NAME, false, true, ERROR);
#else
	for (int i = 0; i < GetNumConfigOptions(); i++)
		if (pg_strcasecmp(get_guc_variables()[i]->name, MAX_MEMORY_NAME) == 0)
			return get_guc_variables()[i];
	return NULL;
#endif
}

/*
 * Sets the value of grsp.max_memory that RESET returns to.  Only
 * GUC_ACTION_SAVE is allowed in parallel mode; with a source below
 * PGC_S_INTERACTIVE it is never undone.
 */
static void
set_session_default(const char *value, GucSource source)
{
	Assert(source < PGC_S_INTERACTIVE);
	(void) set_config_option(MAX_MEMORY_NAME, value, PGC_SUSET, source,
							 GUC_ACTION_SAVE, true, WARNING, false);
}

/*
 * Defines grsp.max_memory, and records if the administrator's value is lost.
 * The placeholder's value is trusted if it was set with a superuser's rights.
 */
static void
define_max_memory(void)
{
	const struct config_generic *placeholder = find_max_memory();
	GucSource source = PGC_S_DEFAULT;
	char *trusted_value = NULL;

	if (placeholder != NULL)
	{
		/*
		 * A parallel worker inherits its leader's current value, even one from
		 * SET, but not the leader's reset value.
		 */
		bool worker = IsParallelWorker();
		GucContext context =
			worker ? placeholder->scontext : placeholder->reset_scontext;

		source = worker ? Min(placeholder->source, PGC_S_CLIENT)
						: placeholder->reset_source;
		if (source != PGC_S_DEFAULT && context != PGC_USERSET &&
			context != PGC_BACKEND)
			trusted_value =
				pstrdup(worker ? GetConfigOption(MAX_MEMORY_NAME, false, false)
							   : GetConfigOptionResetString(MAX_MEMORY_NAME));
	}

	DefineCustomIntVariable(
		MAX_MEMORY_NAME, "Sets the most memory that one grsp call may hold.",
		NULL, &grsp_max_memory, DEFAULT_MAX_MEMORY, MIN_MAX_MEMORY,
		MAX_KILOBYTES, PGC_SUSET, GUC_UNIT_KB, NULL, NULL, NULL);
	max_memory_setting = find_max_memory();

	/* In parallel mode, defining a setting drops even a trusted value. */
	if (IsInParallelMode() && trusted_value != NULL)
		set_session_default(trusted_value, source);

	/* Was a value from the connection's options refused? */
	if (source == PGC_S_CLIENT &&
		max_memory_setting->reset_source == PGC_S_DEFAULT)
		set_session_default(CppAsString2(MIN_MAX_MEMORY), PGC_S_OVERRIDE);
}

void
require_memory_limit(void)
{
	if (max_memory_setting->source == PGC_S_OVERRIDE)
		ereport(
			ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
			errmsg("grsp.max_memory is not known in this session"),
			errdetail(
				"A value given for this session was refused, and may have displaced the administrator's."),
			errhint(
				"Connect again without grsp.max_memory in the connection's options or PGOPTIONS, and do not SET it."));
}

void
define_settings(void)
{
	DefineCustomEnumVariable(
		"grsp.algorithm", "Selects the shortest-path method.",
		"It changes the speed, never the answer.", &grsp_algorithm, METHOD_AUTO,
		algorithms, PGC_USERSET, 0, NULL, NULL, NULL);
	DefineCustomBoolVariable(
		"grsp.enable_index", "Lets grsp's functions use an index.",
		"It changes the speed, never the answer.", &grsp_enable_index, true,
		PGC_USERSET, 0, NULL, NULL, NULL);
	define_max_memory();

#if PG_VERSION_NUM >= 150000
	MarkGUCPrefixReserved("grsp");
#else
	EmitWarningsOnPlaceholders("grsp");
#endif
}
