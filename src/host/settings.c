/*
 * settings.c
 *	  The extension's settings.
 */
#include "postgres.h"

#include <limits.h>

#include "utils/guc.h"

#include "host/settings.h"
#include "methods/method.h"

#define DEFAULT_MAX_MEMORY (4 * 1024 * 1024)

int grsp_algorithm = METHOD_AUTO;
int grsp_max_memory = DEFAULT_MAX_MEMORY;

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
define_settings(void)
{
	DefineCustomEnumVariable(
		"grsp.algorithm", "Selects the shortest-path method.",
		"It changes the speed, never the answer.", &grsp_algorithm, METHOD_AUTO,
		algorithms, PGC_USERSET, 0, NULL, NULL, NULL);
	DefineCustomIntVariable(
		"grsp.max_memory", "Sets the most memory that one grsp call may hold.",
		NULL, &grsp_max_memory, DEFAULT_MAX_MEMORY, 64, MAX_KILOBYTES,
		PGC_SUSET, GUC_UNIT_KB, NULL, NULL, NULL);

#if PG_VERSION_NUM >= 150000
	MarkGUCPrefixReserved("grsp");
#else
	EmitWarningsOnPlaceholders("grsp");
#endif
}
