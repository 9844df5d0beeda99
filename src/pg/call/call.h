/*
 * call.h
 *	  What all the SQL functions share: returning a set, row by row.
 */
#ifndef GRSP_CALL_H
#define GRSP_CALL_H

#include "nodes/extensible.h"

#include "pg/call/call_stats.h"
#include "pg/call/graph_cache.h"
#include "pg/call/module.h"
#include "pg/call/planner_support.h"
#include "pg/call/tuple_template.h"
#include "pg/host/settings.h"

typedef struct Call Call;

/*
 * A set-returning function, with all its overloads.  Both callbacks run in a
 * short-lived memory context; their state belongs in call_alloc's memory.
 */
typedef struct SetFunction
{
	/* Returns the state, or NULL for no rows.  "edges" is never NULL. */
	void *(*begin)(Call *call, FunctionCallInfo fcinfo);

	/* Fills the next row, or returns false if there is none. */
	bool (*next)(Call *call, void *state, Row *row);

	/* If this is NULL or returns zero, the planner uses the declared ROWS. */
	double (*estimate_rows)(const PlannedCall *call);

	bool takes_lists; /* some overload takes an array of ids */
} SetFunction;

/* A SetFunction in the list of all, where the planner finds it. */
typedef struct SetFunctionEntry
{
	SetFunction function;
	const char *name; /* of the C function */
	PGFunction address;
	CustomScanMethods scan_methods;
	struct SetFunctionEntry *next;
} SetFunctionEntry;

extern SetFunctionEntry *set_functions;

/* One place in a plan where a function is called, once or many times. */
struct Call
{
	const SetFunction *function;
	Oid function_oid;
	Oid id_type;				  /* the type of ids in this overload */
	bool takes_arrays;			  /* this overload takes arrays of id_type */
	TupleTemplate tuple_template; /* not set in the custom scan */

	MemoryBudget budget;
	GraphCache cache;
	CallStats stats;

	/* These last while one set is being returned. */
	Arena arena;
	void *state;
};

/*
 * Defines an SQL function, given the fields of its SetFunction.  The function
 * joins set_functions when the library is loaded, before _PG_init runs.
 */
#define SET_FUNCTION(symbol, ...)                                              \
	SQL_FUNCTION(symbol);                                                      \
	static SetFunctionEntry symbol##_entry = {                                 \
		.function = {__VA_ARGS__}, .name = #symbol, .address = symbol};        \
	static __attribute__((constructor)) void symbol##_register(void)           \
	{                                                                          \
		symbol##_entry.next = set_functions;                                   \
		set_functions = &symbol##_entry;                                       \
	}                                                                          \
	Datum symbol(PG_FUNCTION_ARGS)                                             \
	{                                                                          \
		return return_rows(fcinfo, &symbol##_entry.function);                  \
	}                                                                          \
	extern int no_such_variable

/* Returns the entry that has the name of a function's C symbol, or NULL. */
extern const SetFunctionEntry *find_set_function(Oid function);

/* Returns a set through the function manager. */
extern Datum return_rows(FunctionCallInfo fcinfo, const SetFunction *function);

/*
 * The steps of return_rows, for the custom scan.  A Call lives in fn_mcxt.
 * begin_rows leaves call->state NULL if there are no rows.
 */
extern Call *create_call(FunctionCallInfo fcinfo, const SetFunction *function);
extern void begin_rows(Call *call, FunctionCallInfo fcinfo);
extern void end_rows(Call *call);

static inline bool
fetch_row(Call *call, Row *row)
{
	memset(row->nulls, false, sizeof(row->nulls));
	return call->function->next(call, call->state, row);
}

/* The budget's own peak starts afresh whenever an arena is reset. */
static inline size_t
call_peak_memory(const Call *call)
{
	return Max(call->stats.peak_memory, call->budget.peak);
}

/* Returns zeroed memory that lasts until the last row. */
extern void *call_alloc(Call *call, size_t size);

/* The state, and the "next" callback, of a function that returns one row. */
typedef struct SingleRow
{
	Row row;
	bool returned;
} SingleRow;

extern bool next_single_row(Call *call, void *state, Row *row);

/* Sets a column to a copy of the string, which lasts until the last row. */
extern void put_text(Call *call, Row *row, int column, const char *string);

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

/* Sets a column to the id of a node, or to NULL for NO_NODE. */
static inline void
put_node(const Call *call, Row *row, int column, NodeNum node)
{
	if (node == NO_NODE)
		row->nulls[column] = true;
	else
		put_id(call, row, column, id_of(call, node));
}

#endif /* GRSP_CALL_H */
