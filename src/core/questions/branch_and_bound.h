/*
 * branch_and_bound.h
 *	  The lightest simple paths or cycles of at most max_edges edges.
 */
#ifndef GRSP_BRANCH_AND_BOUND_H
#define GRSP_BRANCH_AND_BOUND_H

#include "core/questions/hop_bounds.h"
#include "core/questions/top_k.h"

typedef struct PathSearch
{
	/* Set by the caller, before path_search_prepare. */
	const Graph *graph;
	Host *host;
	uint32_t max_edges;
	bool cycles;	   /* look for negative cycles, and not for routes? */
	bool from_lowest;  /* rotate each cycle to start at its lowest id? */
	Subgraph subgraph; /* the nodes to search */
	LocalGraph in;	   /* their in-arcs */
	TopK *found;	   /* receives the paths */

	/* The state of the search. */
	LocalGraph out;
	HopBounds bounds;		 /* its target is where every path ends */
	struct PathFrame *stack; /* stack[0] is the start */
	bool *on_path;			 /* per local node */
	CriticalSet visited;	 /* the critical nodes on the path */

	/*
	 * The nodes and arcs tried since the search last started, offered a path,
	 * or tightened the bounds.
	 */
	uint64_t wasted_work;

	uint32_t *arcs;	 /* room for one path, used by offer_path */
	Sum threshold;	 /* only a lighter path is wanted */
	bool overflowed; /* some path's weight overflowed; the search stops */
} PathSearch;

extern void path_search_prepare(PathSearch *search);

/*
 * Offers search->found the negative cycles through a local node, and removes
 * that node from later searches.
 */
extern void search_cycles(PathSearch *search, uint32_t start);

/*
 * Offers search->found the paths between two distinct local nodes.  Call this
 * at most once.
 */
extern void search_routes(PathSearch *search, uint32_t source, uint32_t target);

#endif /* GRSP_BRANCH_AND_BOUND_H */
