/*
 * fetch_cycle.c
 *	  Whether an index's visible edges may have a negative cycle, at the cost of
 *	  what its new entries disturb.
 */
#include "postgres.h"

#include "pg/index/read/fetch.h"
#include "core/stored/potential_repair.h"

#define TRIES 3

/*
 * One repair may take several times the work of reading the table, for if it is
 * given up, every later check has to solve the whole graph.
 */
#define REPAIR_FACTOR 16

static bool
find_suspect(IndexRead *read)
{
	FoundEdges cycle = {0};
	EdgeList *list;

	if (!index_read_view(read, share_of_work(read, 4, 0)) ||
		repair_potentials(&read->view, share_of_work(read, 2, MIN_UPKEEP_WORK),
						  REPAIR_FACTOR *
							  share_of_work(read, 1, MIN_UPKEEP_WORK),
						  &cycle) == FEASIBILITY_UNKNOWN)
		return false;

	list = index_read_edge_list(read, DIRECTION_OUT, false);
	add_found_edges(read, list, &cycle);
	read->graph = graph_build(list);
	return true;
}

Graph *
fetch_cycle(const OpenIndex *open, Arena *arena)
{
	return index_read(open, arena, TRIES, find_suspect, NULL);
}
