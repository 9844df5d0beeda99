/*
 * fetch_cycle.c
 *	  Looking for a negative cycle among an index's visible edges, by repairing
 *	  the potentials.  A repair visits only the nodes that new entries affect.
 */
#include "postgres.h"

#include "core/stored/view.h"
#include "pg/index/read/fetch.h"

/*
 * The repair for one entry may take this many times the work of reading the
 * table.  The limit is generous because, once a repair is abandoned, every
 * later check has to solve the whole graph.
 */
#define MAX_TABLE_READS 16

/* An IndexReadFunc that returns the result of fetch_cycle. */
static Graph *
make_cycle(IndexRead *read, void *arg)
{
	FoundEdges cycle = {0};
	EdgeList *list;

	if (index_read_catch_up(read, EDGES_READY) == NOT_READY ||
		repair_potentials(&read->view, catch_up_budget(read),
						  MAX_TABLE_READS * Max(read->size, MIN_CATCH_UP_WORK),
						  &cycle) == FEASIBILITY_UNKNOWN)
		return NULL;

	list = index_read_edge_list(read, DIRECTION_OUT, false);
	add_found_edges(read, list, &cycle);
	return graph_build(list);
}

Graph *
fetch_cycle(OpenIndex *open, Arena *arena)
{
	return index_read(open, arena, SEARCH_TRIES, make_cycle, NULL);
}
