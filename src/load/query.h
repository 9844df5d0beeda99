/*
 * query.h
 *	  From the "edges" argument to a plan that only reads.
 */
#ifndef GRSP_QUERY_H
#define GRSP_QUERY_H

#include "executor/spi.h"
#include "nodes/primnodes.h"

typedef struct EdgeQuery
{
	SPIPlanPtr plan;
	const char *table; /* quoted, for hints; NULL if the user gave a query */
	char volatility;   /* a PROVOLATILE_ value: the worst of its functions */
} EdgeQuery;

/* The table that the argument names, or NULL if it is not a name. */
extern RangeVar *edges_as_name(const char *edges);

/* The caller must be connected to SPI, whose memory holds the result. */
extern EdgeQuery prepare_edges(const char *edges, bool with_edge_id);

#endif /* GRSP_QUERY_H */
