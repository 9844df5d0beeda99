/*
 * arguments.c
 *	  Reading the options and the ids that a function is given.
 */
#include "postgres.h"

#include "lib/stringinfo.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

#include "functions/arguments.h"

/* The index of the argument's value among the choices, which end with NULL. */
static int
choice_argument(FunctionCallInfo fcinfo, int argno, const char *name,
				const char *const *choices)
{
	char *value =
		PG_ARGISNULL(argno) ? NULL : text_to_cstring(PG_GETARG_TEXT_PP(argno));
	StringInfoData allowed;

	for (int i = 0; value != NULL && choices[i] != NULL; i++)
		if (pg_strcasecmp(value, choices[i]) == 0)
			return i;

	initStringInfo(&allowed);
	appendStringInfo(&allowed, "'%s'", choices[0]);
	for (int i = 1; choices[i] != NULL; i++)
		appendStringInfo(&allowed, "%s'%s'",
						 choices[i + 1] != NULL ? ", " : " or ", choices[i]);
	ereport(
		ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		errmsg("%s must be %s, not %s", name, allowed.data,
			   value != NULL ? quote_literal_cstr(shorten(value)) : "NULL"));
}

Direction
direction_argument(FunctionCallInfo fcinfo, int argno)
{
	static const char *const choices[] = {[DIRECTION_OUT] = "out",
										  [DIRECTION_IN] = "in",
										  [DIRECTION_BOTH] = "both",
										  NULL};

	return choice_argument(fcinfo, argno, "direction", choices);
}

CyclePolicy
policy_argument(FunctionCallInfo fcinfo, int argno)
{
	static const char *const choices[] = {
		[CYCLES_FAIL] = "error", [CYCLES_UNBOUNDED] = "unbounded", NULL};

	return choice_argument(fcinfo, argno, "on_negative_cycle", choices);
}

/* "seen" has the nodes that are in the set; NULL if there is only one id. */
static void
add_id(Call *call, IdSet *set, IdMap *seen, Datum value)
{
	Id id = id_from_datum(&call->cache.loaded.ids, value);
	NodeNum node = graph_find(call->cache.loaded.graph, id);

	if (node == NO_NODE)
		ids_add(&set->strays, id);
	else if (seen == NULL ||
			 ids_add(seen, integer_id(node)) == set->known.count)
		set->known.nodes[set->known.count++] = node;
}

static void
add_elements(Call *call, IdSet *set, ArrayType *array)
{
	ArrayIterator iterator = array_create_iterator(array, 0, NULL);
	MemoryContext scratch = AllocSetContextCreate(
		CurrentMemoryContext, "grsp id", ALLOCSET_SMALL_SIZES);
	MemoryContext old = MemoryContextSwitchTo(scratch);
	IdMap seen;
	Datum value;
	bool isnull;

	ids_init(&seen, &call->arena.host, false);
	while (array_iterate(iterator, &value, &isnull))
	{
		CHECK_FOR_INTERRUPTS();
		if (!isnull)
			add_id(call, set, &seen, value);
		MemoryContextReset(scratch);
	}
	MemoryContextSwitchTo(old);
	MemoryContextDelete(scratch);
}

IdSet
ids_argument(Call *call, FunctionCallInfo fcinfo, int argno)
{
	Host *host = &call->arena.host;
	ArrayType *array = call->array_source ? PG_GETARG_ARRAYTYPE_P(argno) : NULL;
	int count =
		array != NULL ? ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array)) : 1;
	IdSet set = {.known = {host_alloc(host, count, sizeof(NodeNum)), 0}};

	ids_init(&set.strays, host, call->cache.loaded.graph->ids.strings);
	if (array != NULL)
		add_elements(call, &set, array);
	else
		add_id(call, &set, NULL, PG_GETARG_DATUM(argno));
	return set;
}

IdSet
sources_argument(Call *call, FunctionCallInfo fcinfo)
{
	IdSet set = ids_argument(call, fcinfo, 1);
	const char *first;

	if (set.strays.count == 0)
		return set;

	first = id_to_label(&call->cache.loaded.ids, ids_get(&set.strays, 0));
	if (set.strays.count == 1)
		ereport(NOTICE, errmsg("source %s is in no edge", first));
	else
		ereport(NOTICE, errmsg("source %s and %u more are in no edge", first,
							   set.strays.count - 1));
	return set;
}
