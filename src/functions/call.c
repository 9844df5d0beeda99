/*
 * call.c
 *	  Returning a set, row by row.
 *
 * This is the protocol of funcapi.h's SRF_ macros.  They cannot be used, as
 * they keep fn_extra to themselves and clear it after each set, and the graph
 * must outlive the set.  The last call may never come, so nothing is held
 * between calls but memory, all of it under the executor's own.
 */
#include "postgres.h"

#include "access/htup_details.h"
#include "executor/executor.h"
#include "funcapi.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"

#include "functions/call.h"
#include "host/settings.h"

#define MOLD_COLUMNS 3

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

static HeapTupleHeader
make_mold(TupleDesc type)
{
	Row blank = {0};

	if (type->natts != MOLD_COLUMNS)
		return NULL;
	for (int i = 0; i < MOLD_COLUMNS; i++)
		if (!TupleDescAttr(type, i)->attbyval ||
			TupleDescAttr(type, i)->attlen != sizeof(Datum))
			return NULL;
	return heap_form_tuple(type, blank.values, blank.nulls)->t_data;
}

/*
 * The results that run to millions of rows are mostly three 8-byte values,
 * which a tuple holds just as the array of Datums does.  A row need only last
 * until the next call, so one tuple can be filled again and again.
 */
static Datum
form_row(const Call *call, Row *row)
{
	HeapTupleHeader mold = call->mold;

	if (mold == NULL || row->nulls[0] || row->nulls[1] || row->nulls[2])
		return HeapTupleGetDatum(
			heap_form_tuple(call->row_type, row->values, row->nulls));
	for (int i = 0; i < MOLD_COLUMNS; i++)
		((Datum *) ((char *) mold + mold->t_hoff))[i] = row->values[i];
	return PointerGetDatum(mold);
}

static Call *
create_call(FunctionCallInfo fcinfo)
{
	ReturnSetInfo *rsinfo = (ReturnSetInfo *) fcinfo->resultinfo;
	MemoryContext context = fcinfo->flinfo->fn_mcxt;
	MemoryContext old;
	Call *call;

	if (rsinfo == NULL || !IsA(rsinfo, ReturnSetInfo) ||
		!(rsinfo->allowedModes & SFRM_ValuePerCall))
		ereport(
			ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg(
				"set-valued function called in context that cannot accept a set"));

	settle_settings();
	old = MemoryContextSwitchTo(context);
	call = palloc0(sizeof(Call));
	if (get_call_result_type(fcinfo, NULL, &call->row_type) !=
		TYPEFUNC_COMPOSITE)
		elog(ERROR, "return type must be a row type");
	BlessTupleDesc(call->row_type);
	call->mold = make_mold(call->row_type);
	learn_overload(call, fcinfo->flinfo->fn_oid);
	MemoryContextSwitchTo(old);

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
		RegisterExprContextCallback(rsinfo->econtext, end_rows,
									PointerGetDatum(call));
	}

	memset(row.nulls, false, sizeof(row.nulls));
	if (call->state != NULL && next(call, call->state, &row))
	{
		rsinfo->isDone = ExprMultipleResult;
		return form_row(call, &row);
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
