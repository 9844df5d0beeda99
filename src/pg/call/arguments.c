/*
 * arguments.c
 *	  Reading the options and the ids that a function is given.
 */
#include "postgres.h"

#include <math.h>

#include "lib/stringinfo.h"
#include "miscadmin.h"
#include "parser/scansup.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/memutils.h"
#include "utils/uuid.h"

#include "core/questions/top_k.h"
#include "pg/call/function.h"

/* Returns the position of the argument's value in a NULL-terminated list. */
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
	ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
			errmsg("%s must be %s, not %s", name, allowed.data,
				   value != NULL ? quote_literal_cstr(clip_for_message(value))
								 : "NULL"));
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

uint32
count_argument(FunctionCallInfo fcinfo, int argno, const char *name)
{
	if (PG_ARGISNULL(argno))
		return UNLIMITED;
	if (PG_GETARG_INT32(argno) < 1)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("%s must be at least 1, not %d", name,
					   PG_GETARG_INT32(argno)));
	return PG_GETARG_INT32(argno);
}

uint32
required_count_argument(FunctionCallInfo fcinfo, int argno, const char *name)
{
	if (PG_ARGISNULL(argno))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("%s must be at least 1, not NULL", name));
	return count_argument(fcinfo, argno, name);
}

double
distance_argument(FunctionCallInfo fcinfo, int argno, const char *name)
{
	if (PG_ARGISNULL(argno))
		return INFINITY;
	if (isnan(PG_GETARG_FLOAT8(argno)))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("%s must not be NaN", name));
	return PG_GETARG_FLOAT8(argno);
}

static bool
begins_like_array(const text *string)
{
	const char *next = VARDATA_ANY(string);
	const char *end = next + VARSIZE_ANY_EXHDR(string);

	while (next < end && scanner_isspace(*next))
		next++;
	return next < end && (*next == '{' || *next == '[');
}

/*
 * Parses a string as text[], or returns NULL if it is malformed.  Before
 * version 16, an input function can report that only by an error.  array_in
 * holds no resource but memory, so the error can be caught without a
 * subtransaction.
 */
static ArrayType *
parse_array(char *string)
{
	MemoryContext context = CurrentMemoryContext;
	ArrayType *volatile array = NULL;

	PG_TRY();
	{
		array = DatumGetArrayTypeP(
			OidInputFunctionCall(F_ARRAY_IN, string, TEXTOID, -1));
	}
	PG_CATCH();
	{
		MemoryContextSwitchTo(context);
		if (ERRCODE_TO_CATEGORY(geterrcode()) != ERRCODE_DATA_EXCEPTION)
			PG_RE_THROW();
		FlushErrorState();
	}
	PG_END_TRY();
	return array;
}

/*
 * Parses a text argument as an array literal, or returns NULL if the text is
 * one id.  Drivers send a list as an untyped literal, which selects the
 * overload for text.
 */
static ArrayType *
text_as_list(const IdType *type, text *string, IsNode is_node, void *arg)
{
	Id id;

	if (!begins_like_array(string) ||
		(try_id_from_text(type, PointerGetDatum(string), &id) &&
		 is_node(id, arg)))
		return NULL;
	return parse_array(text_to_cstring(string));
}

/* The hint if memory runs out while a list of ids is read. */
#define LISTS_ADVICE                                                           \
	"Pass shorter lists of sources and targets, or have a superuser raise grsp.max_memory."

/* Converts an array's elements to ids, leaving out NULLs. */
static IdList
parse_elements(Host *host, const IdType *type, ArrayType *array)
{
	int count = ArrayGetNItems(ARR_NDIM(array), ARR_DIMS(array));
	IdList list = {host_alloc(host, count, sizeof(Id)), 0};
	pg_uuid_t *uuids = type->stored == UUIDOID && type->caller == TEXTOID
						   ? host_alloc(host, count, sizeof(pg_uuid_t))
						   : NULL;
	ArrayIterator iterator = array_create_iterator(array, 0, NULL);
	MemoryContext scratch = AllocSetContextCreate(
		CurrentMemoryContext, "grsp id", ALLOCSET_SMALL_SIZES);
	MemoryContext old = MemoryContextSwitchTo(scratch);
	Datum value;
	bool isnull;

	while (array_iterate(iterator, &value, &isnull))
	{
		Id id;

		CHECK_FOR_INTERRUPTS();
		if (isnull)
			continue;
		id = id_from_datum(type, value);

		/* A uuid parsed from text must outlive the scratch context. */
		if (uuids != NULL)
			id.bytes = memcpy(uuids++, id.bytes, UUID_LEN);
		list.ids[list.count++] = id;
		MemoryContextReset(scratch);
	}
	MemoryContextSwitchTo(old);
	MemoryContextDelete(scratch);
	return list;
}

IdList
parse_ids(Call *call, FunctionCallInfo fcinfo, int argno, const IdType *type,
		  IsNode is_node, void *arg)
{
	Host *host = &call->arena.host;
	ArrayType *array = NULL;
	IdList list;

	if (call->takes_arrays)
		array = PG_GETARG_ARRAYTYPE_P(argno);
	else if (call->function->takes_lists && type->caller == TEXTOID)
		array = text_as_list(type, PG_GETARG_TEXT_PP(argno), is_node, arg);
	if (array != NULL)
	{
		call->budget.advice = LISTS_ADVICE;
		list = parse_elements(host, type, array);
		call->budget.advice = NULL;
		return list;
	}

	list = (IdList){host_alloc(host, 1, sizeof(Id)), 1};
	list.ids[0] = id_from_datum(type, PG_GETARG_DATUM(argno));
	return list;
}

static bool
is_in_graph(Id id, void *graph)
{
	return graph_find(graph, id) != NO_NODE;
}

/* Gives one notice for all isolated ids; "noun" is "source" or the like. */
static void
notice_isolated(const IdType *type, const IdMap *isolated, const char *noun)
{
	const char *first = id_for_message(type, ids_get(isolated, 0));

	if (isolated->count == 1)
		ereport(NOTICE, errmsg("%s %s is in no edge", noun, first));
	else
		ereport(NOTICE, errmsg("%s %s and %u more are in no edge", noun, first,
							   isolated->count - 1));
}

IdSet
ids_argument(Call *call, FunctionCallInfo fcinfo, int argno, const char *noun)
{
	Host *host = &call->arena.host;
	const IdType *type = &call->cache.loaded.ids;
	Graph *graph = call->cache.loaded.graph;
	IdList list = parse_ids(call, fcinfo, argno, type, is_in_graph, graph);
	IdSet set = {0};
	IdMap seen; /* the nodes that are in the set */

	call->budget.advice = list.count > 1 ? LISTS_ADVICE : NULL;
	set.known.nodes = host_alloc(host, list.count, sizeof(NodeNum));
	ids_init(&set.isolated, host, graph->ids.strings);
	if (list.count > 1)
		ids_init(&seen, host, false);
	for (uint32 i = 0; i < list.count; i++)
	{
		NodeNum node = graph_find(graph, list.ids[i]);

		CHECK_FOR_INTERRUPTS();
		if (node == NO_NODE)
			ids_add(&set.isolated, list.ids[i]);
		else if (list.count == 1 ||
				 ids_add(&seen, integer_id(node)) == set.known.count)
			set.known.nodes[set.known.count++] = node;
	}
	host_free(host, list.ids);
	call->budget.advice = NULL;

	if (noun != NULL && set.isolated.count > 0)
		notice_isolated(type, &set.isolated, noun);
	return set;
}

bool
route_arguments(Call *call, FunctionCallInfo fcinfo, int target_argno,
				bool notify, RouteEnds *ends)
{
	int source_argno = ARG_SOURCE + call->function->takes_turns;
	IdSet source =
		ids_argument(call, fcinfo, source_argno, notify ? "source" : NULL);
	IdSet target;

	Assert(!call->function->takes_lists);
	ends->source = source.known.count > 0 ? source.known.nodes[0] : NO_NODE;
	ends->source_id = source.known.count > 0 ? id_of(call, ends->source)
											 : ids_get(&source.isolated, 0);
	ends->target = NO_NODE;
	if (PG_ARGISNULL(target_argno))
		return true;

	target = ids_argument(call, fcinfo, target_argno, notify ? "target" : NULL);
	if (target.known.count == 0)
		return ids_find(&target.isolated, ends->source_id) != NO_NODE;
	ends->target = target.known.nodes[0];
	return ends->source != NO_NODE;
}

bool
next_isolated_id(IdSet *set, Id *id)
{
	if (set->next_isolated >= set->isolated.count)
		return false;
	*id = ids_get(&set->isolated, set->next_isolated++);
	return true;
}
