/*
 * short_cycles.h
 *	  The simple negative cycles of at most max_edges edges.
 */
#ifndef GRSP_SHORT_CYCLES_H
#define GRSP_SHORT_CYCLES_H

#include "core/questions/top_k.h"

typedef struct CyclesQuery
{
	uint32_t max_edges;
	NodeNum through; /* a node at which every cycle starts, or NO_NODE */
	uint32_t k;		 /* the most cycles to return, or UNLIMITED */
} CyclesQuery;

/*
 * Returns SOLVED, with the sorted answer in "cycles", or OUT_OF_RANGE.  Without
 * "through", a cycle starts at its lowest id.  The solver's last answer is
 * lost.
 */
extern Outcome short_cycles_solve(Solver *solver, const Graph *graph,
								  Host *host, const CyclesQuery *query,
								  TopK *cycles);

#endif /* GRSP_SHORT_CYCLES_H */
