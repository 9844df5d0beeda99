/*
 * short_cycles.h
 *	  The simple negative cycles of up to so many edges.
 */
#ifndef GRSP_SHORT_CYCLES_H
#define GRSP_SHORT_CYCLES_H

#include "core/questions/top_k.h"

typedef struct CyclesQuery
{
	uint32_t max_edges;
	NodeNum through; /* or NO_NODE; each cycle then starts at its lowest node */
	uint32_t k;		 /* or UNLIMITED */
} CyclesQuery;

/*
 * Returns SOLVED, with the answer in "cycles", which is closed; or else
 * OUT_OF_RANGE.  The solver forgets its last answer.
 */
extern Outcome short_cycles_solve(Solver *solver, const Graph *graph,
								  Host *host, const CyclesQuery *question,
								  TopK *cycles);

#endif /* GRSP_SHORT_CYCLES_H */
