/*
 * distances.h
 *	  What grsp_distances shares with grsp_nearest.
 */
#ifndef GRSP_DISTANCES_H
#define GRSP_DISTANCES_H

#include "core/questions/matrix.h"
#include "pg/call/function.h"

#define ARG_TARGETS (ARG_SOURCE + 1)

/* The first columns of both functions. */
enum
{
	COLUMN_SOURCE,
	COLUMN_TARGET,
	COLUMN_DISTANCE
};

typedef struct MatrixEnds
{
	IdSet sources;
	IdSet targets;
	bool all_targets; /* the argument is NULL */
} MatrixEnds;

/*
 * Looks up the sources and targets, and returns the problem that they pose.
 * With "notify", the targets that are not in the call's graph get a notice.
 */
extern Problem matrix_arguments(Call *call, FunctionCallInfo fcinfo,
								bool notify, MatrixEnds *ends);

/* Fills the next row of an isolated source, which reaches only itself. */
extern bool next_isolated_source(Call *call, MatrixEnds *ends, Row *row);

/*
 * Solves for the matrix's next source, with a precomputation if one pays and
 * fits in memory.  Adds to the call's statistics, and raises any error.
 */
extern void call_solve_source(Call *call, Matrix *matrix);

#endif /* GRSP_DISTANCES_H */
