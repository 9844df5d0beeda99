/*
 * load.h
 *	  Reading the edges into a graph.
 */
#ifndef GRSP_LOAD_H
#define GRSP_LOAD_H

#include "core/graph/edge_list.h"
#include "pg/host/memory.h"
#include "pg/load/query.h"

/*
 * Executes a prepared query and builds its graph, which lives in the arena.
 * The caller must still be connected to SPI.
 */
extern Graph *read_graph(const EdgeQuery *query, Direction direction,
						 Arena *arena);

#endif /* GRSP_LOAD_H */
