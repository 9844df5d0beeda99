/*
 * top_k.h
 *	  The lightest of the routes or cycles that a search finds, in order.
 */
#ifndef GRSP_TOP_K_H
#define GRSP_TOP_K_H

#include "core/graph/priority_queue.h"
#include "core/solver/walk.h"

/* For a limit on a number of walks or of edges. */
#define UNLIMITED ((uint32_t) INT32_MAX)

typedef struct Ranking
{
	const Graph *graph;
	Host *host;
	uint32_t limit;
	uint32_t longest; /* the most arcs in any walk */
	uint64_t offered;
	Agenda kept; /* by negated total, so that the worst is at hand */

	/* After ranking_close. */
	uint32_t count;
	Step *steps;
} Ranking;

extern void ranking_init(Ranking *ranking, const Graph *graph, Host *host,
						 uint32_t limit);

/* Keeps a copy of the trail, until "limit" others are better. */
extern void ranking_offer(Ranking *ranking, Trail trail, Sum total);

static inline bool
ranking_is_full(const Ranking *ranking)
{
	return ranking->kept.count == ranking->limit;
}

/* The total of the worst that is kept.  There must be one. */
static inline Sum
ranking_worst(const Ranking *ranking)
{
	return sum_negate(ranking->kept.items[0].key, ranking->graph->floating);
}

/* Sorts the walks: the lightest first, and ties in the order offered. */
extern void ranking_close(Ranking *ranking);

/* The walk at a place below ranking->count.  It lasts until the next call. */
extern Walk ranking_walk(const Ranking *ranking, uint32_t place);

#endif /* GRSP_TOP_K_H */
