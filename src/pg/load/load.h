/*
 * load.h
 *	  Reading the edges into a graph.
 */
#ifndef GRSP_LOAD_H
#define GRSP_LOAD_H

#include "access/htup_details.h"

#include "core/graph/edge_list.h"
#include "core/questions/turn_route.h"
#include "pg/host/memory.h"
#include "pg/load/columns.h"
#include "pg/load/query.h"

/*
 * Rows of edges, held column by column.
 *
 * Every row reaches the loader in a batch: the tuples of a heap page, a run of
 * an array's elements, or a single row from the executor.
 */

#define BATCH_ROWS MaxHeapTuplesPerPage

/* The usual size of a cache line.  PG_CACHE_LINE_SIZE is an upper bound. */
#define CACHE_LINE_BYTES 64

/* One column of a batch.  The values may point into the tuples. */
typedef struct Vector
{
	Datum values[BATCH_ROWS];
	bool nulls[BATCH_ROWS];
} Vector;

typedef struct Batch
{
	int count;
	Vector *roles[ROLE_COUNT]; /* NULL for a role that is not read */

	/* The tuples' type, and a vector for each column that is to be deformed. */
	TupleDesc desc;
	Vector **columns; /* NULL for the other columns */
	int width;		  /* the last column with a vector, plus one */

	/* What is left to prefetch of the page that is expected next. */
	const char *ahead;
	const char *ahead_end;
} Batch;

/*
 * Prefetches the next eighth of the next page.  Callers spread the calls
 * between their loops over a batch, since a processor stalls on, or drops, the
 * prefetches of a whole page if they come at once.
 */
static inline void
batch_prefetch(Batch *batch)
{
	if (batch->ahead == batch->ahead_end)
		return;
	for (int i = 0; i < BLCKSZ / 8; i += CACHE_LINE_BYTES)
		PREFETCH(batch->ahead + i);
	batch->ahead += BLCKSZ / 8;
}

/* Returns an empty batch for tuples of this type. */
extern Batch batch_create(TupleDesc desc);

/* Returns the vector into which batch_deform is to put a column. */
extern Vector *batch_column(Batch *batch, int column);

/* Makes the tuples the batch's rows. */
extern void batch_deform(Batch *batch, const HeapTupleHeader *tuples,
						 int count);

/* Adds an edge for every row, or else returns false and adds none. */
extern bool batch_append(EdgeList *list, const Layout *layout, Batch *batch);

/* Raises the error for a row's value in that role (in bad_row.c). */
extern void report_bad_row(const Layout *layout, const Batch *batch, int row,
						   Role role, ValueError error)
	__attribute__((noreturn, cold));

/* load.c */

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
