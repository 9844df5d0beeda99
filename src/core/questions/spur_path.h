/*
 * spur_path.h
 *	  The search for a spur path in Yen's algorithm.
 *
 * Each new path shares a root path with an earlier one, leaves it at the spur
 * node, and continues by a spur path.  Here paths are built backwards: the root
 * path runs from the target back to the spur node, and the spur path from there
 * back to the source.  All nodes are local nodes of the shortest-path tree.
 */
#ifndef GRSP_SPUR_PATH_H
#define GRSP_SPUR_PATH_H

#include "core/graph/priority_queue.h"
#include "core/questions/astar_heuristic.h"

typedef struct YenPath
{
	const struct YenPath *parent; /* the path that this one deviates from */
	uint32_t root_edges;	/* the number of arcs shared with the parent */
	uint32_t count;			/* number of arcs */
	const LocalArc *arcs[]; /* in-arcs, from the target back to the source */
} YenPath;

/*
 * The set of paths whose root path is the first root_edges arcs of "path", and
 * whose next arc is not banned.  An arc is banned if it follows that root path
 * in "path" itself, or in an ancestor of "path".
 */
typedef struct Deviation
{
	const YenPath *path; /* NULL in the first deviation, which has every path */
	uint32_t root_edges;
	uint32_t spur_node;	  /* the node at which the root path ends */
	Sum root_cost;		  /* the root path's reduced cost */
	uint64_t work_budget; /* labels allowed once overtaken; see run_astar */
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
 * Returns the deviation's cheapest path, or NULL if it has none.  It may also
 * suspend the search and return NULL, mainly when another in the queue
 * "deviations" may have a cheaper path.  The deviation is then put back in the
 * queue, under the bound that the search had reached.
 */
extern const YenPath *spur_find_path(SpurSearch *search, Deviation *deviation,
									 PriorityQueue *deviations);

#endif /* GRSP_SPUR_PATH_H */
