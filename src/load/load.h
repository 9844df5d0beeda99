/*
 * load.h
 *	  Reading the edges into a graph.
 */
#ifndef GRSP_LOAD_H
#define GRSP_LOAD_H

#include "graph/edges.h"
#include "host/memory.h"
#include "load/query.h"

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

/*
 * Executes a prepared query and builds its graph, which lives in the arena.
 * The caller must still be connected to SPI.
 */
extern LoadedGraph read_graph(const EdgeQuery *query, Direction direction,
							  Arena *arena);

/* prepare_edges and read_graph.  SPI is finished when this returns. */
extern LoadedGraph load_graph(const LoadRequest *request, Arena *arena);

#endif /* GRSP_LOAD_H */
