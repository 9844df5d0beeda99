/*
 * bounded_routes.h
 *	  The k shortest simple paths of at most max_edges edges, in any graph.
 */
#ifndef GRSP_BOUNDED_ROUTES_H
#define GRSP_BOUNDED_ROUTES_H

#include "core/questions/yen.h"

/*
 * Returns SOLVED, with the sorted answer in "routes", or OUT_OF_RANGE.
 * query->within must be infinite, and query->method must not be Dijkstra's.
 * Sets *branched to whether Yen's algorithm failed, so that branch and bound
 * ran.
 */
extern Outcome bounded_routes_solve(Solver *solver, const Graph *graph,
									Host *host, const RoutesQuery *query,
									TopK *routes, bool *branched);

#endif /* GRSP_BOUNDED_ROUTES_H */
