/*
 * yen.h
 *	  The shortest routes between two nodes that visit no node twice.
 */
#ifndef GRSP_YEN_H
#define GRSP_YEN_H

#include "core/questions/top_k.h"

typedef struct RoutesQuery
{
	Method method;
	NodeNum source;
	NodeNum target;
	uint32_t k;			/* or UNLIMITED */
	uint32_t max_edges; /* or UNLIMITED */
	double within;		/* of the first route; or Infinity */
} RoutesQuery;

/*
 * If the outcome is SOLVED, "routes" is closed and has the answer.  A negative
 * cycle matters as under CYCLES_FAIL_ON_TARGET.
 */
extern Outcome yen_solve(Solver *solver, const Graph *graph, Host *host,
						 const RoutesQuery *question, TopK *routes);

#endif /* GRSP_YEN_H */
