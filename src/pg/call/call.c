/*
 * call.c
 *	  Returning a set, row by row.
 *
 * In FROM, the executor stores all rows before it reads any, and they go
 * straight into its tuplestore.  Elsewhere they stream, one per call.
 *
 * That is the protocol of funcapi.h's SRF_ macros.  They cannot be used, as
 * they keep fn_extra to themselves and clear it after each set, and the graph
 * must outlive the set.  The last call may never come, so nothing is held
 * between calls but memory, all of it under the executor's own.
 */
#include "postgres.h"

#include "executor/executor.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/tuplestore.h"

#include "pg/call/call.h"
#include "pg/host/settings.h"

static void
learn_overload(Call *call, Oid function)
{
	const char *name = get_func_name(function);
	Oid *types;
	int count;
	Oid element;

	call->function = function;
	call->takes_lists = strcmp(name, "grsp_paths") == 0 ||
						strcmp(name, "grsp_tree") == 0 ||
						strcmp(name, "grsp_distances") == 0;
	get_func_signature(function, &types, &count);

	/* The first id follows "edges" and any counts. */
	call->id_type = TEXTOID;
	for (int i = count - 1; i > 0; i--)
		if (types[i] != INT4OID)
			call->id_type = types[i];
	element = get_element_type(call->id_type);
	call->array_source = OidIsValid(element);
	if (call->array_source)
		call->id_type = element;
}

static Call *
create_call(FunctionCallInfo fcinfo)
{
	ReturnSetInfo *rsinfo = (ReturnSetInfo *) fcinfo->resultinfo;
	MemoryContext context = fcinfo->flinfo->fn_mcxt;
	MemoryContext old;
	TupleDesc row_type;
	Call *call;

	if (rsinfo == NULL || !IsA(rsinfo, ReturnSetInfo) ||
		!(rsinfo->allowedModes & SFRM_ValuePerCall))
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg(
				"set-valued function called in context that cannot accept a set"));

	resolve_settings();
	old = MemoryContextSwitchTo(context);
	call = palloc0(sizeof(Call));
	if (get_call_result_type(fcinfo, NULL, &row_type) != TYPEFUNC_COMPOSITE)
		elog(ERROR, "return type must be a row type");
	template_init(&call->tuple_template, BlessTupleDesc(row_type));
	learn_overload(call, fcinfo->flinfo->fn_oid);
	MemoryContextSwitchTo(old);

	call->scratch =
		AllocSetContextCreate(context, "grsp result row", ALLOCSET_SMALL_SIZES);
	cache_init(&call->cache, context, &call->budget);
	arena_create(&call->arena, context, "grsp rows", &call->budget);
	return call;
}

/* Also called by the executor, on a rescan or shutdown before the last row. */
static void
end_rows(Datum arg)
{
	Call *call = (Call *) DatumGetPointer(arg);

	call->state = NULL;
	arena_reset(&call->arena);
}

static inline bool
fetch_row(Call *call, NextRow next, Row *row)
{
	memset(row->nulls, false, sizeof(row->nulls));
	return next(call, call->state, row);
}

static void
store_rows(Call *call, NextRow next, ReturnSetInfo *rsinfo)
{
	MemoryContext old =
		MemoryContextSwitchTo(rsinfo->econtext->ecxt_per_query_memory);
	TupleTemplate *tuple_template = &call->tuple_template;
	Tuplestorestate *store = tuplestore_begin_heap(
		(rsinfo->allowedModes & SFRM_Materialize_Random) != 0, false, work_mem);
	MemoryContext scratch = call->scratch;
	Row row;

	rsinfo->returnMode = SFRM_Materialize;
	rsinfo->setResult = store;
	rsinfo->setDesc = CreateTupleDescCopy(tuple_template->type);

	MemoryContextSwitchTo(scratch);
	while (fetch_row(call, next, &row))
	{
		if (tuple_template->by_value)
			tuplestore_puttuple(store, template_fill(tuple_template, &row));
		else
			tuplestore_putvalues(store, tuple_template->type, row.values,
								 row.nulls);
		if (!scratch->isReset)
			MemoryContextReset(scratch);
		CHECK_FOR_INTERRUPTS();
	}
	MemoryContextSwitchTo(old);
}

static Datum
form_row(TupleTemplate *tuple_template, Row *row)
{
	if (tuple_template->by_value)
		return PointerGetDatum(template_fill(tuple_template, row)->t_data);
	return HeapTupleGetDatum(
		heap_form_tuple(tuple_template->type, row->values, row->nulls));
}

Datum
return_rows(FunctionCallInfo fcinfo, BeginRows begin, NextRow next)
{
	ReturnSetInfo *rsinfo = (ReturnSetInfo *) fcinfo->resultinfo;
	Call *call = fcinfo->flinfo->fn_extra;
	Row row;

	if (call == NULL)
		call = fcinfo->flinfo->fn_extra = create_call(fcinfo);

	if (call->state == NULL && !PG_ARGISNULL(0))
	{
		call->state = begin(call, fcinfo);
		if (call->state != NULL &&
			(rsinfo->allowedModes & SFRM_Materialize_Preferred))
		{
			store_rows(call, next, rsinfo);
			end_rows(PointerGetDatum(call));
			PG_RETURN_NULL();
		}
		RegisterExprContextCallback(rsinfo->econtext, end_rows,
									PointerGetDatum(call));
	}

	if (call->state != NULL && fetch_row(call, next, &row))
	{
		rsinfo->isDone = ExprMultipleResult;
		return form_row(&call->tuple_template, &row);
	}

	UnregisterExprContextCallback(rsinfo->econtext, end_rows,
								  PointerGetDatum(call));
	end_rows(PointerGetDatum(call));
	rsinfo->isDone = ExprEndResult;
	PG_RETURN_NULL();
}

void *
call_alloc(Call *call, size_t size)
{
	return memset(host_alloc(&call->arena.host, 1, size), 0, size);
}
