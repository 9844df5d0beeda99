/*
 * heap_scan.h
 *	  Running a plan that only scans tables, a page at a time.
 */
#ifndef GRSP_HEAP_SCAN_H
#define GRSP_HEAP_SCAN_H

#include "nodes/plannodes.h"
#include "tcop/dest.h"

#include "pg/load/batch.h"

/* Gets every row once and in order, either in a slot or as part of a batch. */
typedef struct RowReceiver
{
	DestReceiver slots; /* must be first */
	void (*receive_batch)(Batch *batch, struct RowReceiver *receiver);
} RowReceiver;

/*
 * Executes the plan of "sql" in the active snapshot, provided that it only
 * returns plain columns from every row of heap tables.  Otherwise this returns
 * false, and has done nothing.
 */
extern bool try_heap_scan(PlannedStmt *plan, const char *sql,
						  const Layout *layout, RowReceiver *receiver);

#endif /* GRSP_HEAP_SCAN_H */
