/*
 * load.h
 *	  Reading the edges into a graph.
 */
#ifndef GRSP_LOAD_H
#define GRSP_LOAD_H

#include "graph/edges.h"
#include "host/idtype.h"
#include "host/memory.h"

typedef struct LoadRequest
{
	const char *edges;
	Direction direction;
	Oid caller_type; /* of ids */
	bool with_edge_id;
} LoadRequest;

typedef struct LoadedGraph
{
	Graph *graph;
	IdType ids;
	char volatility; /* of the query, as in EdgeQuery */
} LoadedGraph;

/* The graph lives in the arena.  SPI is finished when this returns. */
extern LoadedGraph load_graph(const LoadRequest *request, Arena *arena);

#endif /* GRSP_LOAD_H */
