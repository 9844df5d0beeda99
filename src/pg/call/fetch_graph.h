/*
 * fetch_graph.h
 *	  The one place where a function asks for its graph.
 *
 * A function says how much of the graph its answer needs.  It gets at least
 * that much, from the table or from an index, and need not know which.
 */
#ifndef GRSP_FETCH_GRAPH_H
#define GRSP_FETCH_GRAPH_H

#include "pg/call/call.h"
#include "core/solver/walk.h"

/* What a function needs of the graph. */
typedef struct GraphArguments
{
	Scope scope;
	Direction direction;
	bool with_edge_id; /* the result has a column "edge" */

	/* Positions of the SQL arguments that give the ids, or 0 for none. */
	int sources_argno;
	int targets_argno;
	double radius; /* for SCOPE_RADIUS, SCOPE_ROUTES and SCOPE_NEAREST */
	uint32 k;	   /* for SCOPE_NEAREST */
} GraphArguments;

/* Puts a graph of the "edges" argument, and its solver, in call->cache. */
extern void call_fetch_graph(Call *call, FunctionCallInfo fcinfo,
							 const GraphArguments *arguments);

/*
 * Is the call's graph the whole graph?  If not, the call may fetch again with a
 * wider scope.
 */
static inline bool
call_has_whole(const Call *call)
{
	return call->cache.loaded.graph == call->cache.whole;
}

/* The state of fetch_more_routes.  The caller sets the first two fields. */
typedef struct RouteFetch
{
	GraphArguments request; /* of SCOPE_PATHS at first */
	double margin; /* the least by which a radius exceeds the shortest path */
	double shortest;
	double bound;
	int probes; /* the number of graphs fetched after the first */
} RouteFetch;

/*
 * Given that the wanted routes are no longer than "bound", fetches a larger
 * graph unless the call's graph has them all.  Returns whether it did.  The
 * caller has fetched the first graph, and has left a shortest path to the
 * target in its solver.
 */
extern bool fetch_more_routes(Call *call, FunctionCallInfo fcinfo,
							  RouteFetch *fetch, NodeNum target, double bound);

/*
 * Makes the steps' tags hold edge ids; in a graph from an index they hold TIDs
 * until then.  Call this once for each step, before returning it.
 */
extern void resolve_edge_ids(Call *call, Step *steps, uint32 count);

#endif /* GRSP_FETCH_GRAPH_H */
