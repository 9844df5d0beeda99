/*
 * load.h
 *	  Reading the edges into a graph.
 */
#ifndef GRSP_LOAD_H
#define GRSP_LOAD_H

#include "core/questions/turn_route.h"
#include "pg/host/memory.h"
#include "pg/load/batch.h"
#include "pg/load/query.h"

/* Turns rows into edges, for a graph that will live in the arena. */
typedef struct Loader
{
	Arena *arena;
	Layout layout;
	EdgeList *list;
	MemoryContext scratch; /* holds one row's detoasted values */
} Loader;

extern Loader loader_begin(const Layout *layout, Direction direction,
						   Arena *arena);

/* Leaves any detoasted values in the current memory context. */
extern void loader_add_row(Loader *loader, const Batch *batch, int number);

extern void loader_add_batch(Loader *loader, Batch *batch);
extern Graph *loader_finish(Loader *loader);

/*
 * Runs the plan of "sql" into the loader, in the active snapshot, provided that
 * it only scans heap tables.  Otherwise this returns false, and has done
 * nothing.
 */
extern bool try_heap_scan(PlannedStmt *plan, const char *sql, Loader *loader);

/*
 * Executes a prepared query and builds its graph, which lives in the arena.
 * The caller must still be connected to SPI.
 */
extern Graph *read_graph(const EdgeQuery *query, Direction direction,
						 Arena *arena);

/*
 * Builds the graph of an array of rows, and sets *ids.  Some memory is left in
 * the current context.
 */
extern Graph *read_row_array(Datum edges, Oid caller_type, bool with_edge_id,
							 Direction direction, Arena *arena, IdType *ids);

/*
 * Adds the rows of a "turns" argument to "turns", whose memory counts against
 * the budget.  Returns the volatility of its query.
 */
extern char read_turns(const char *argument, Turns *turns,
					   MemoryBudget *budget);

#endif /* GRSP_LOAD_H */
