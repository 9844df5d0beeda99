/*
 * query.h
 *	  From the "edges" argument to a plan that only reads.
 */
#ifndef GRSP_QUERY_H
#define GRSP_QUERY_H

#include "executor/spi.h"
#include "nodes/parsenodes.h"

#include "pg/load/heap_scan.h"
#include "pg/load/table_name.h"

/* All that is known of the edges before any row is read. */
typedef struct EdgeQuery
{
	SPIPlanPtr plan;
	Query *query;  /* rewritten, and part of the plan: copy it to change it */
	Layout layout; /* of its result */

	/* A PROVOLATILE_ value for the edges, given an unchanged snapshot. */
	char volatility;
} EdgeQuery;

/*
 * Parses and locks, but neither plans nor reads.  Raises every error and
 * warning that does not depend on a row.  The caller must be connected to SPI,
 * whose memory holds the result.
 */
extern EdgeQuery prepare_edges(const char *edges, Oid caller_type,
							   bool with_edge_id);

/* Returns the plan that execute_edges would run, which SPI's memory holds. */
extern PlannedStmt *plan_edges(const EdgeQuery *query);

/* Plans the query, and sends its rows to the receiver. */
extern void execute_edges(const EdgeQuery *query, RowReceiver *receiver);

#endif /* GRSP_QUERY_H */
