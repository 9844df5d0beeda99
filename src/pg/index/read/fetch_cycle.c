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
find_suspect(Consultation *consultation)
{
	Picks cycle = {0};
	EdgeList *list;

	if (!consult_network(consultation, share_of_work(consultation, 4, 0)) ||
		cover_visible(&consultation->network,
					  share_of_work(consultation, 2, LEAST_UPKEEP),
					  REPAIR_FACTOR *
						  share_of_work(consultation, 1, LEAST_UPKEEP),
					  &cycle) == COVER_UNKNOWN)
		return false;

	list = begin_part(consultation, DIRECTION_OUT, false);
	add_picks(consultation, list, &cycle);
	consultation->graph = graph_build(list);
	return true;
}

Graph *
index_suspect(const OpenIndex *open, Arena *arena)
{
	return consult(open, arena, TRIES, find_suspect, NULL);
}
