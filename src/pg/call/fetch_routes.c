/*
 * fetch_routes.c
 *	  Fetching ever more of an index, until the routes in it are the best.
 *
 * The routes in any subgraph give an upper bound on the length of the wanted
 * ones, and the subgraph of all walks no longer than that bound contains them
 * all.  So an index is asked first for a shortest path, and then for the walks
 * within growing radii.  The first radius exceeds the shortest path by the mean
 * absolute weight of its edges, and that margin then grows fourfold each time.
 */
#include "postgres.h"

#include <math.h>

#include "pg/call/function.h"

/* How many radii are tried before the bound itself, which may be infinite. */
#define MAX_PROBES 5

bool
fetch_more_routes(Call *call, FunctionCallInfo fcinfo, RouteFetch *fetch,
				  NodeNum target, double bound)
{
	GraphArguments *request = &fetch->request;

	if (call_has_whole(call))
		return false;
	if (request->scope == SCOPE_PATHS)
	{
		Walk path;

		fetch->shortest = solver_distance(call->cache.solver, target);
		if (fetch->shortest == INFINITY)
			return false;
		path = walk_route(call->cache.solver, &call->arena.host, target);
		if (path.count == 0)
			return false;
		for (uint32 i = 0; i < path.count; i++)
			fetch->margin += fabs(path.steps[i].weight) / path.count;
		request->scope = SCOPE_ROUTES;
		fetch->bound = INFINITY;
	}
	else if (fmin(bound, fetch->bound) <= request->radius)
		return false;

	request->radius = fetch->bound = fmin(bound, fetch->bound);
	if (fetch->probes++ < MAX_PROBES)
		request->radius = fmin(fetch->bound, fetch->shortest + fetch->margin);
	fetch->margin *= 4;
	call_fetch_graph(call, fcinfo, request);
	return true;
}
