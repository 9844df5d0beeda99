/*
 * call.h
 *	  What all the SQL functions share: returning a set, row by row.
 */
#ifndef GRSP_CALL_H
#define GRSP_CALL_H

#include "fmgr.h"
#include "nodes/extensible.h"
#include "portability/instr_time.h"

#include "core/solver/solver.h"
#include "pg/call/graph_cache.h"
#include "pg/host/settings.h"

/* module.c: how the library exports a function. */

/*
 * The library is built with hidden symbols, so that the core's short names
 * cannot collide with those of the server or of another extension.  Before
 * version 16, PostgreSQL's macros do not make their symbols visible.
 */
#define EXPORTED(declarations)                                                 \
	_Pragma("GCC visibility push(default)") declarations;                      \
	_Pragma("GCC visibility pop") extern int no_such_variable

#define SQL_FUNCTION(name) EXPORTED(PG_FUNCTION_INFO_V1(name))

/*
 * call_stats.c: what the calls at one place in a plan have done, for EXPLAIN
 * ANALYZE.
 */

/* Room for the solver's methods, and for others such as "yen". */
#define MAX_METHODS (METHOD_COUNT + 4)

/* All figures are totals over the sets returned so far. */
typedef struct CallStats
{
	/* Each stats_add_ call raises this; only whether it has changed is used. */
	uint64 updates;

	uint64 scans;					  /* nodes scanned */
	const char *methods[MAX_METHODS]; /* in order of first use */
	int nmethods;
	size_t peak_memory; /* in bytes; see call_peak_memory */

	bool timed;			  /* EXPLAIN wants the times below */
	instr_time load_time; /* spent in getting graphs */
	instr_time busy_time; /* spent in getting graphs and solving */
} CallStats;

/*
 * Records a method that ran outside the solver, and the nodes that it scanned.
 * The name must be a constant.
 */
extern void stats_add_method(CallStats *stats, const char *name, uint64 scans);

/* Records the methods of the solver's last problem, and its new scans. */
extern void stats_add_solve(CallStats *stats, Solver *solver);

/* Returns the current time, or zero if the stats are not timed. */
static inline instr_time
stats_start_timer(const CallStats *stats)
{
	instr_time now;

	INSTR_TIME_SET_ZERO(now);
	if (stats->timed)
		INSTR_TIME_SET_CURRENT(now);
	return now;
}

/* Adds the time since "start" to "total", which is a field of the stats. */
static inline void
stats_stop_timer(const CallStats *stats, instr_time start, instr_time *total)
{
	instr_time now = stats_start_timer(stats);

	INSTR_TIME_ACCUM_DIFF(*total, now, start);
}

/*
 * planner_support.c: what a function needs to estimate its rows.
 *
 * An argument is given by its position.  The planner has already filled in
 * the default arguments.
 */

/* The number of routes or cycles assumed if k is unknown. */
#define DEFAULT_WALKS 10

/* A call in a statement that is being planned. */
typedef struct PlannedCall PlannedCall;

/* Returns the graph's number of nodes, or 0 if that is unknown. */
extern double estimate_nodes(const PlannedCall *call);

/* The same, for the nodes within some limited distance of a source. */
extern double estimate_nodes_in_reach(const PlannedCall *call);

/* Returns the number of edges in a typical route, or 0 if that is unknown. */
extern double estimate_route_edges(const PlannedCall *call);

/* Locks the table that an argument names, as the estimates lock the edges. */
extern void lock_table_argument(const PlannedCall *call, int argno);

/* Is the argument known to be NULL? */
extern bool argument_is_null(const PlannedCall *call, int argno);

/* Returns the number of ids in an array or text argument, or "if_null". */
extern double estimate_length(const PlannedCall *call, int argno,
							  double if_null);

/* Returns an integer argument, or "if_unknown" if it is unknown or NULL. */
extern double estimate_count(const PlannedCall *call, int argno,
							 double if_unknown);

/* call.c */

/* The columns of the widest result, and one for WITH ORDINALITY. */
#define MAX_RESULT_COLUMNS 10

/* One row of a function's result. */
typedef struct Row
{
	Datum values[MAX_RESULT_COLUMNS];
	bool nulls[MAX_RESULT_COLUMNS]; /* false unless set */
} Row;

typedef struct Call Call;

/*
 * A set-returning function, with all its overloads.  Both callbacks run in a
 * short-lived memory context; state that must last between rows comes from
 * call_alloc.
 */
typedef struct SetFunction
{
	/*
	 * Starts a set, and returns the state for "next", or NULL for no rows.  It
	 * is not called if "edges" is NULL.
	 */
	void *(*begin)(Call *call, FunctionCallInfo fcinfo);

	/* Fills the next row, or returns false if there is none. */
	bool (*next)(Call *call, void *state, Row *row);

	/* If this is NULL or returns zero, the planner uses the declared ROWS. */
	double (*estimate_rows)(const PlannedCall *call);

	bool takes_lists; /* some overload takes an array of ids */
	bool takes_turns; /* the argument after "edges" is "turns" */
} SetFunction;

/* An item of set_functions, the list in which the planner looks. */
typedef struct SetFunctionEntry
{
	SetFunction function;
	const char *name; /* of the C function */
	PGFunction address;
	CustomScanMethods scan_methods;
	struct SetFunctionEntry *next;
} SetFunctionEntry;

extern SetFunctionEntry *set_functions;

/*
 * The state of one place in a plan where a function is called.  It lasts
 * through all calls made there, as under LATERAL; each returns one set.
 */
struct Call
{
	const SetFunction *function;
	Oid id_type;		/* the type of ids in this overload */
	bool takes_rows;	/* this overload takes the edges as an array of rows */
	bool takes_arrays;	/* this overload takes arrays of id_type */
	TupleDesc row_type; /* unused by the custom scan */

	MemoryBudget budget;
	GraphCache cache;
	CallStats stats;
	void *kept; /* whatever else the function keeps between sets */

	/* These last while one set is being returned. */
	Arena arena;
	void *state; /* from "begin"; NULL between sets */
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

/* Returns the entry whose C symbol implements an SQL function, or NULL. */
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

/* Fills the next row of the set, or returns false after the last. */
static inline bool
fetch_row(Call *call, Row *row)
{
	memset(row->nulls, false, sizeof(row->nulls));
	return call->function->next(call, call->state, row);
}

/*
 * Returns the most bytes that the Call has held at once.  The budget's own peak
 * starts afresh whenever an arena is reset, so the stats keep earlier peaks.
 */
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

/* Sets a column to an id, in the caller's type. */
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
