/*
 * nearest.h
 *	  The targets that are nearest to each of several sources.
 *
 * There are two ways to find one source's nearest targets: a search that stops
 * once it has them, and a selection from the source's row of a Matrix.
 */
#ifndef GRSP_NEAREST_H
#define GRSP_NEAREST_H

#include "core/graph/node_map.h"
#include "core/graph/priority_queue.h"
#include "core/graph/subgraph.h"
#include "core/questions/matrix.h"

typedef struct Neighbor
{
	NodeNum node;
	double distance;
} Neighbor;

typedef struct Nearest
{
	/* The caller sets these before nearest_begin, and zeroes the rest. */
	Graph *graph;
	Host *host;
	uint32_t k; /* the most targets for a source */
	double max_distance;

	/* The last source's nearest targets, the nearest first. */
	Neighbor *neighbors;
	uint32_t count;

	uint64_t scans; /* by all searches */

	Subgraph targets;	  /* empty if every node is a target */
	const double *bounds; /* the heuristic, per node; or NULL for zero */
	Solver *solver;		  /* that found them just now, or NULL */
	NodeMap labels;		  /* of the current search */
	PriorityQueue queue;  /* of those labels */
	PriorityQueue best;	  /* of targets, with the farthest first */
} Nearest;

/* If the problem has no targets, every node is one. */
extern void nearest_begin(Nearest *nearest, const Problem *problem);

/*
 * Prepares for searches, which may take a solve.  Returns false if the problem
 * may have no answer, so that only a Matrix can tell.
 */
extern bool nearest_prepare_search(Nearest *nearest, const Problem *problem);

/*
 * Searches from one of the problem's sources.  Returns false if nearest->scans
 * reaches max_scans first.
 */
extern bool nearest_search(Nearest *nearest, NodeNum source,
						   uint64_t max_scans);

/*
 * Selects from the distances of the last source of a matrix that has the
 * problem's targets.  Returns the number of distances read.
 */
extern uint32_t nearest_select(Nearest *nearest, Matrix *matrix);

#endif /* GRSP_NEAREST_H */
