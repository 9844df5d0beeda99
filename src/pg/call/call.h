/*
 * call.h
 *	  What all the SQL functions share: returning a set, row by row.
 */
#ifndef GRSP_CALL_H
#define GRSP_CALL_H

#include "fmgr.h"

#include "pg/call/graph_cache.h"
#include "pg/call/tuple_template.h"

/* One place in a plan where a function is called, once or many times. */
typedef struct Call
{
	TupleTemplate tuple_template;
	MemoryContext scratch; /* for one row on its way into a tuplestore */
	Oid function;
	Oid id_type;	   /* of the overload */
	bool array_source; /* it takes "sources" */
	bool takes_lists;  /* some overload of the function does */

	MemoryBudget budget;
	GraphCache cache;

	/* These last while one set is being returned. */
	Arena arena;
	void *state;
} Call;

/*
 * Does the work, and returns the state for NextRow, or NULL for no rows.  It
 * runs in short-lived memory: see call_alloc.  "edges" is not NULL.
 */
typedef void *(*BeginRows)(Call *call, FunctionCallInfo fcinfo);

/* False when there are no more rows.  It runs in short-lived memory too. */
typedef bool (*NextRow)(Call *call, void *state, Row *row);

/* The whole body of a set-returning function. */
extern Datum return_rows(FunctionCallInfo fcinfo, BeginRows begin,
						 NextRow next);

/* Zeroed memory that lasts until the last row. */
extern void *call_alloc(Call *call, size_t size);

static inline void
put_id(const Call *call, Row *row, int column, Id id)
{
	row->values[column] = id_to_datum(&call->cache.loaded.ids, id);
}

static inline Id
id_of(const Call *call, NodeNum node)
{
	return ids_get(&call->cache.loaded.graph->ids, node);
}

/* NO_NODE is NULL. */
static inline void
put_node(const Call *call, Row *row, int column, NodeNum node)
{
	if (node == NO_NODE)
		row->nulls[column] = true;
	else
		put_id(call, row, column, id_of(call, node));
}

#endif /* GRSP_CALL_H */
