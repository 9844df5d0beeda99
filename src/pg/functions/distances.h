/*
 * distances.h
 *	  Running a Matrix inside a call.
 */
#ifndef GRSP_DISTANCES_H
#define GRSP_DISTANCES_H

#include "core/questions/matrix.h"
#include "pg/call/call.h"

/*
 * Solves for the matrix's next source, with a precomputation if one pays and
 * fits in memory.  Adds to the call's statistics, and raises any error.
 */
extern void call_solve_source(Call *call, Matrix *matrix);

#endif /* GRSP_DISTANCES_H */
