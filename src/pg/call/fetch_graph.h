/*
 * fetch_graph.h
 *	  The one place where a function asks for its graph.
 *
 * A function says how much of the graph its answer needs.  It gets that or
 * more, from the table or from an index, and need not know which.
 */
#ifndef GRSP_FETCH_GRAPH_H
#define GRSP_FETCH_GRAPH_H

#include "pg/call/call.h"
#include "core/solver/walk.h"

typedef struct GraphArguments
{
	Scope scope;
	Direction direction;
	bool with_edge_id;

	/* Positions among the SQL arguments.  0, like a NULL argument, is none. */
	int sources_argno;
	int targets_argno;
	double radius; /* for SCOPE_RADIUS and SCOPE_ROUTES */
} GraphArguments;

/* Puts a graph of the "edges" argument, and its solver, in call->cache. */
extern void call_fetch_graph(Call *call, FunctionCallInfo fcinfo,
							 const GraphArguments *arguments);

/* If the call has only a subgraph, it may fetch again with a wider scope. */
static inline bool
call_has_whole(const Call *call)
{
	return call->cache.loaded.graph == call->cache.whole;
}

/* Makes the steps' tags edge ids.  Call it once, before returning them. */
extern void resolve_edge_ids(Call *call, Step *steps, uint32 count);

#endif /* GRSP_FETCH_GRAPH_H */
