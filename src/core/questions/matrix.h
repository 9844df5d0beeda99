/*
 * matrix.h
 *	  Distances from each of many sources in turn.
 */
#ifndef GRSP_MATRIX_H
#define GRSP_MATRIX_H

#include "core/solver/solver.h"

typedef struct Matrix
{
	Solver *solver;
	Problem problem;
	uint64_t full_work;		 /* work of the last run that did not stop early */
	uint32_t trials_to_skip; /* sources to solve before the next trial */
	uint32_t backoff;		 /* sources to skip if that trial fails */
} Matrix;

/*
 * The solver must be given no other problem while the matrix is in use.  If
 * there are targets, CYCLES_FAIL is only for a cycle that leads to one of them.
 */
extern Outcome matrix_begin(Matrix *matrix, Solver *solver,
							const Problem *problem);

/* Solves for one of the problem's sources; the solver has the answer. */
extern Outcome matrix_solve(Matrix *matrix, NodeNum source);

#endif /* GRSP_MATRIX_H */
