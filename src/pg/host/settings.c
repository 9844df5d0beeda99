/*
 * settings.c
 *	  The extension's settings.
 */
#include "postgres.h"

#include <limits.h>

#include "access/xact.h"
#include "miscadmin.h"
#include "utils/guc.h"

#include "pg/host/lost_setting.h"
#include "pg/host/settings.h"
#include "core/methods/method.h"

#define DEFAULT_MAX_MEMORY 4194304 /* 4GB */

int grsp_algorithm = METHOD_AUTO;
bool grsp_enable_index = true;
int grsp_max_memory = DEFAULT_MAX_MEMORY;

/* May a refused value have displaced the administrator's grsp.max_memory? */
static bool limit_in_doubt;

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

void
resolve_settings(void)
{
	if (!limit_in_doubt || !IsTransactionState() || IsInParallelMode() ||
		!OidIsValid(MyDatabaseId))
		return;
	restore_setting("grsp.max_memory");
	limit_in_doubt = false;
}

void
define_settings(void)
{
	bool limit_was_set =
		GetConfigOption("grsp.max_memory", true, false) != NULL;

	DefineCustomEnumVariable(
		"grsp.algorithm", "Selects the shortest-path method.",
		"It changes the speed, never the answer.", &grsp_algorithm, METHOD_AUTO,
		algorithms, PGC_USERSET, 0, NULL, NULL, NULL);
	DefineCustomBoolVariable(
		"grsp.enable_index", "Lets grsp's functions use an index.",
		"It changes the speed, never the answer.", &grsp_enable_index, true,
		PGC_USERSET, 0, NULL, NULL, NULL);
	DefineCustomIntVariable(
		"grsp.max_memory", "Sets the most memory that one grsp call may hold.",
		NULL, &grsp_max_memory, DEFAULT_MAX_MEMORY, 64, MAX_KILOBYTES,
		PGC_SUSET, GUC_UNIT_KB, NULL, NULL, NULL);

	limit_in_doubt = limit_was_set && IsUnderPostmaster &&
					 strcmp(GetConfigOptionResetString("grsp.max_memory"),
							CppAsString2(DEFAULT_MAX_MEMORY)) == 0;
	resolve_settings();

#if PG_VERSION_NUM >= 150000
	MarkGUCPrefixReserved("grsp");
#else
	EmitWarningsOnPlaceholders("grsp");
#endif
}
