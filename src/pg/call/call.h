/*
 * call.h
 *	  What all the SQL functions share: returning a set, row by row.
 */
#ifndef GRSP_CALL_H
#define GRSP_CALL_H

#include "pg/call/graph_cache.h"
#include "pg/call/module.h"
#include "pg/call/tuple_template.h"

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

	bool takes_lists; /* some overload takes an array of ids */
} SetFunction;

/* One place in a plan where a function is called, once or many times. */
struct Call
{
	const SetFunction *function;
	Oid function_oid;
	Oid id_type;	   /* the type of ids in this overload */
	bool takes_arrays; /* this overload takes arrays of id_type */
	TupleTemplate tuple_template;
	MemoryContext row_context; /* reset after each row put in a tuplestore */

	MemoryBudget budget;
	GraphCache cache;

	/* These last while one set is being returned. */
	Arena arena;
	void *state;
};

/* Defines an SQL function, given the fields of its SetFunction. */
#define SET_FUNCTION(name, ...)                                                \
	SQL_FUNCTION(name);                                                        \
	Datum name(PG_FUNCTION_ARGS)                                               \
	{                                                                          \
		static const SetFunction function = {__VA_ARGS__};                     \
                                                                               \
		return return_rows(fcinfo, &function);                                 \
	}                                                                          \
	extern int no_such_variable

extern Datum return_rows(FunctionCallInfo fcinfo, const SetFunction *function);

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
