/*
 * call.c
 *	  Returning a set, row by row.
 *
 * Most calls in FROM are made by the custom scan of scan.h.  The others come
 * through the function manager to return_rows, which streams the rows, one for
 * each invocation.
 *
 * Streaming follows the protocol of funcapi.h's SRF_ macros.  The macros cannot
 * be used: they keep fn_extra to themselves and clear it after each set, and
 * the graph must outlive the set.  The executor may stop before the last row,
 * so nothing is held between rows but memory, all of it under the executor's
 * contexts.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "catalog/pg_language.h"
#include "catalog/pg_proc.h"
#include "executor/executor.h"
#include "funcapi.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/snapmgr.h"
#include "utils/syscache.h"

#include "pg/call/call.h"
#include "pg/load/query.h"

SetFunctionEntry *set_functions;

const SetFunctionEntry *
find_set_function(Oid function)
{
	HeapTuple tuple = SearchSysCache1(PROCOID, ObjectIdGetDatum(function));
	const SetFunctionEntry *entry = NULL;

	if (!HeapTupleIsValid(tuple))
		elog(ERROR, "cache lookup failed for function %u", function);
	if (((Form_pg_proc) GETSTRUCT(tuple))->prolang == ClanguageId)
	{
		bool isnull;
		char *symbol = TextDatumGetCString(
			SysCacheGetAttr(PROCOID, tuple, Anum_pg_proc_prosrc, &isnull));

		entry = set_functions;
		while (entry != NULL && strcmp(entry->name, symbol) != 0)
			entry = entry->next;
	}
	ReleaseSysCache(tuple);
	return entry;
}

/* Returns the type of the first argument that takes ids, or else text. */
static Oid
id_argument_type(const SetFunction *function, const Oid *types, int count)
{
	/* The ids follow "edges", "turns" and any limits, such as max_edges. */
	for (int i = 1 + function->takes_turns; i < count; i++)
		if (types[i] != INT4OID)
			return types[i];
	return TEXTOID;
}

Call *
create_call(FunctionCallInfo fcinfo, const SetFunction *function)
{
	MemoryContext context = fcinfo->flinfo->fn_mcxt;
	Call *call = MemoryContextAllocZero(context, sizeof(Call));
	Oid *types;
	int count;

	get_func_signature(fcinfo->flinfo->fn_oid, &types, &count);
	call->function = function;
	call->takes_rows = types[0] == RECORDARRAYOID;
	call->id_type = id_argument_type(function, types, count);
	call->takes_arrays = type_is_array(call->id_type);
	if (call->takes_arrays)
		call->id_type = get_element_type(call->id_type);

	cache_init(&call->cache, context, &call->budget);
	arena_create(&call->arena, context, "grsp rows", &call->budget);
	return call;
}

/* Calls "begin", and checks the snapshot of each query that it runs. */
static void *
begin_watched(Call *call, FunctionCallInfo fcinfo)
{
	QueryWatch inner = {GetActiveSnapshot(), NIL, CurrentMemoryContext};
	QueryWatch *outer = query_watch;
	void *state;

	query_watch = &inner;
	PG_TRY();
	{
		state = call->function->begin(call, fcinfo);
	}
	PG_FINALLY();
	{
		query_watch = outer;
	}
	PG_END_TRY();
	return state;
}

void
begin_rows(Call *call, FunctionCallInfo fcinfo)
{
	Assert(call->state == NULL);
	if (!PG_ARGISNULL(0))
		call->state = begin_watched(call, fcinfo);
	if (call->state == NULL)
		end_rows(call);
}

void
end_rows(Call *call)
{
	call->state = NULL;
	call->stats.peak_memory = call_peak_memory(call);
	arena_reset(&call->arena);
}

/* The executor calls this on an early rescan or shutdown. */
static void
abandon_rows(Datum arg)
{
	end_rows((Call *) DatumGetPointer(arg));
}

/* Creates a Call that returns its rows as tuples. */
static Call *
create_fmgr_call(FunctionCallInfo fcinfo, const SetFunction *function)
{
	ReturnSetInfo *rsinfo = (ReturnSetInfo *) fcinfo->resultinfo;
	MemoryContext old;
	TupleDesc row_type;
	Call *call;

	if (rsinfo == NULL || !IsA(rsinfo, ReturnSetInfo) ||
		!(rsinfo->allowedModes & SFRM_ValuePerCall))
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg(
				"set-valued function called in context that cannot accept a set"));

	call = create_call(fcinfo, function);
	old = MemoryContextSwitchTo(fcinfo->flinfo->fn_mcxt);
	if (get_call_result_type(fcinfo, NULL, &row_type) != TYPEFUNC_COMPOSITE)
		elog(ERROR, "return type must be a row type");
	call->row_type = BlessTupleDesc(row_type);
	MemoryContextSwitchTo(old);
	return call;
}

Datum
return_rows(FunctionCallInfo fcinfo, const SetFunction *function)
{
	ReturnSetInfo *rsinfo = (ReturnSetInfo *) fcinfo->resultinfo;
	Call *call = fcinfo->flinfo->fn_extra;
	Row row;

	if (call == NULL)
		call = fcinfo->flinfo->fn_extra = create_fmgr_call(fcinfo, function);

	if (call->state == NULL)
	{
		begin_rows(call, fcinfo);
		RegisterExprContextCallback(rsinfo->econtext, abandon_rows,
									PointerGetDatum(call));
	}

	if (call->state != NULL && fetch_row(call, &row))
	{
		rsinfo->isDone = ExprMultipleResult;
		return HeapTupleGetDatum(
			heap_form_tuple(call->row_type, row.values, row.nulls));
	}

	UnregisterExprContextCallback(rsinfo->econtext, abandon_rows,
								  PointerGetDatum(call));
	end_rows(call);
	rsinfo->isDone = ExprEndResult;
	PG_RETURN_NULL();
}

void *
call_alloc(Call *call, size_t size)
{
	return memset(host_alloc(&call->arena.host, 1, size), 0, size);
}

bool
next_single_row(Call *call, void *state, Row *row)
{
	SingleRow *single = state;

	if (single->returned)
		return false;
	single->returned = true;
	*row = single->row;
	return true;
}

void
put_text(Call *call, Row *row, int column, const char *string)
{
	MemoryContext old = MemoryContextSwitchTo(call->arena.context);

	row->values[column] = CStringGetTextDatum(string);
	MemoryContextSwitchTo(old);
}
