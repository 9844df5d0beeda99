/*
 * matrix.h
 *	  Distances from many sources to many targets: all, or the nearest.
 */
#ifndef GRSP_MATRIX_H
#define GRSP_MATRIX_H

#include "core/graph/node_map.h"
#include "core/graph/priority_queue.h"
#include "core/graph/subgraph.h"
#include "core/hierarchy/hierarchy.h"
#include "core/solver/solver.h"

/* matrix.c */

/* What can take the solver's place; see matrix_precompute.c. */
typedef enum Precomputation
{
	PRECOMPUTE_HIERARCHY,
	PRECOMPUTE_COLUMNS,
	PRECOMPUTATIONS
} Precomputation;

/* The result of one of them. */
typedef struct Precomputed
{
	ManyToMany *query; /* of a hierarchy, or NULL */

	/*
	 * Or the distances themselves, in a row for each source that was left and a
	 * column for each target.  A row that is not reliable begins with NaN.
	 */
	double *table;
	uint32_t *column_of; /* per node, if it is a target */

	uint64_t scans;
	size_t solver_reserve; /* bytes for solving the unreliable sources */
} Precomputed;

typedef struct Matrix
{
	Solver *solver;
	Problem problem;
	uint64_t full_work;		 /* work of the last run that did not stop early */
	uint32_t trials_to_skip; /* sources to solve before the next trial */
	uint32_t backoff;		 /* sources to skip if that trial fails */

	uint32_t solved;	  /* the number of sources solved so far */
	uint64_t scans;		  /* of nodes, by the solver and in its place */
	uint64_t solver_work; /* a trial's counts TRIAL_DIVISOR times */

	bool tried[PRECOMPUTATIONS];
	const Precomputed *precomputed; /* or NULL */
	uint32_t first_row;				/* the first source that it is for */
	uint32_t row; /* the last source's row of its table, or lane of its query */
	bool in_solver; /* the solver has the last source's answer */
} Matrix;

/*
 * The solver must be given no other problem while the matrix is in use.  If
 * there are targets, CYCLES_FAIL is only for a cycle that leads to one of them.
 */
extern void matrix_begin(Matrix *matrix, Solver *solver,
						 const Problem *problem);

/*
 * Solves for the next of the problem's sources.  Returns GAVE_UP if a
 * precomputation promises to be quicker.  The caller then calls
 * matrix_precompute, and asks again.
 */
extern Outcome matrix_solve(Matrix *matrix);

/*
 * Returns the targets; if the problem has none, a list that includes every node
 * that the last source reaches.
 */
extern NodeList matrix_candidates(Matrix *matrix);

/* From the last source to a candidate; Infinity if there is no path. */
extern double matrix_distance(const Matrix *matrix, NodeNum target);

static inline NodeList
matrix_sources_left(const Matrix *matrix)
{
	return (NodeList){matrix->problem.sources.nodes + matrix->solved,
					  matrix->problem.sources.count - matrix->solved};
}

/* The work after which the solver gives up the next source, or 0 for never. */
extern uint64_t matrix_work_limit(const Matrix *matrix);

/*
 * Makes the cheapest precomputation that has not been tried.  Returns NULL if
 * the graph does not suit it, or may have a negative cycle.
 *
 * "host" must hold no other memory, since after a NULL the caller frees all its
 * blocks.  The matrix stays usable then, and even if the host jumped out.
 */
extern Precomputed *matrix_precompute(Matrix *matrix, Host *host);

/* Answers the sources that are left from what matrix_precompute made. */
extern void matrix_use(Matrix *matrix, const Precomputed *precomputed);

/*
 * nearest.c: the targets that are nearest to each of several sources.
 *
 * There are two ways to find one source's nearest targets: a search that stops
 * once it has them, and a selection from the source's row of a Matrix.
 */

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

#endif /* GRSP_MATRIX_H */
