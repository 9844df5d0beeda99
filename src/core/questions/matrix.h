/*
 * matrix.h
 *	  Distances from each of many sources in turn.
 */
#ifndef GRSP_MATRIX_H
#define GRSP_MATRIX_H

#include "core/hierarchy/many_to_many.h"
#include "core/solver/solver.h"

typedef struct Matrix
{
	Solver *solver;
	Problem problem;
	uint64_t full_work;		 /* work of the last run that did not stop early */
	uint32_t trials_to_skip; /* sources to solve before the next trial */
	uint32_t backoff;		 /* sources to skip if that trial fails */

	uint32_t solved;	  /* the number of sources solved so far */
	uint32_t swept;		  /* those of them that the hierarchy answered */
	uint64_t scans;		  /* of nodes, by the solver and the hierarchy */
	uint64_t solver_work; /* of the solver, over the sources that it solved */

	bool tried_hierarchy;
	ManyToMany *query; /* NULL unless a hierarchy is in use */
	uint32_t lane;	   /* of the last source */
	bool in_solver;	   /* the solver has the last source's answer */
} Matrix;

/*
 * The solver must be given no other problem while the matrix is in use.  If
 * there are targets, CYCLES_FAIL is only for a cycle that leads to one of them.
 */
extern Outcome matrix_begin(Matrix *matrix, Solver *solver,
							const Problem *problem);

/* Solves for the next of the problem's sources, which must be "source". */
extern Outcome matrix_solve(Matrix *matrix, NodeNum source);

/*
 * Returns the targets; if the problem has none, a list that includes every node
 * that the last source reaches.
 */
extern NodeList matrix_candidates(Matrix *matrix);

/* From the last source to a candidate; Infinity if there is no path. */
extern double matrix_distance(const Matrix *matrix, NodeNum target);

/* Would a hierarchy repay its build on the sources that are left? */
extern bool matrix_wants_hierarchy(const Matrix *matrix);

/*
 * Builds a hierarchy and its query, between two calls of matrix_solve.  Returns
 * NULL if the graph does not suit one, or may have a negative cycle.
 *
 * "host" must hold no other memory, since after a NULL the caller frees all its
 * blocks.  The matrix stays usable then, and even if the host jumped out.
 */
extern ManyToMany *matrix_build_hierarchy(Matrix *matrix, Host *host);

/*
 * The bytes that the solver may still allocate, for sources whose distances
 * from the hierarchy are not reliable.  Zero if there can be no such source.
 */
extern size_t matrix_solver_reserve(const ManyToMany *query);

/* Answers the sources that are left from what matrix_build_hierarchy made. */
extern void matrix_use_hierarchy(Matrix *matrix, ManyToMany *query);

#endif /* GRSP_MATRIX_H */
