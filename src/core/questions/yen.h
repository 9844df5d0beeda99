/*
 * yen.h
 *	  The k shortest simple paths between two nodes.
 */
#ifndef GRSP_YEN_H
#define GRSP_YEN_H

#include "core/questions/top_k.h"

typedef struct RoutesQuery
{
	Method method;
	NodeNum source;
	NodeNum target;
	uint32_t k;			/* the most routes to return, or UNLIMITED */
	uint32_t max_edges; /* the most edges in a route, or UNLIMITED */
	double within;		/* the most by which a route may exceed the shortest */
} RoutesQuery;

/*
 * If the outcome is SOLVED, "routes" holds the sorted answer.  A negative cycle
 * is an error only if it lies between the source and the target.
 */
extern Outcome yen_solve(Solver *solver, const Graph *graph, Host *host,
						 const RoutesQuery *query, TopK *routes);

#endif /* GRSP_YEN_H */
