/*
 * spur_path.h
 *	  The search for a spur path in Yen's algorithm.
 *
 * Paths are built backwards here.  A root path runs from the target back to the
 * spur node, and a spur path from there back to the source.
 */
#ifndef GRSP_SPUR_PATH_H
#define GRSP_SPUR_PATH_H

#include "core/graph/priority_queue.h"
#include "core/questions/astar_heuristic.h"

typedef struct YenPath
{
	const struct YenPath *parent; /* the path that this one deviates from */
	uint32_t root_edges; /* the number of arcs shared with the parent */
	uint32_t count;
	const LocalArc *arcs[]; /* in-arcs, from the target back to the source */
} YenPath;

/*
 * The set of paths whose root path is the first root_edges arcs of "path", and
 * whose next arc is not banned.  The banned arcs are the next arc of "path",
 * and those of its ancestors that have the same root path.
 */
typedef struct Deviation
{
	const YenPath *path; /* NULL in the first deviation, which has every path */
	uint32_t root_edges;
	uint32_t spur_node;
	Sum root_cost;
	uint64_t work_budget; /* in labels; grows with each abandoned search */
} Deviation;

typedef struct SpurSearch SpurSearch;

extern SpurSearch *spur_search_create(Heuristic *heuristic);

/*
 * Bounds the cost of a deviation's paths from below, looking one arc ahead.
 * Returns false if that shows the deviation to be empty.
 */
extern bool spur_lower_bound(SpurSearch *search, const Deviation *deviation,
							 Sum *bound);

/*
 * Returns the deviation's cheapest path, or NULL if it has none.  Also returns
 * NULL if the first in the queue "deviations" may have a cheaper path; this
 * deviation is then put back in the queue, under a higher bound.
 */
extern const YenPath *spur_find_path(SpurSearch *search, Deviation *deviation,
									 PriorityQueue *deviations);

#endif /* GRSP_SPUR_PATH_H */
