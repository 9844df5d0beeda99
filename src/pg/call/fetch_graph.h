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
	double radius; /* for SCOPE_RADIUS and SCOPE_ROUTES */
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

/*
 * Makes the steps' tags hold edge ids; in a graph from an index they hold TIDs
 * until then.  Call this once for each step, before returning it.
 */
extern void resolve_edge_ids(Call *call, Step *steps, uint32 count);

#endif /* GRSP_FETCH_GRAPH_H */
