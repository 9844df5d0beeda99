/*
 * vertex_cut.h
 *	  The fewest nodes whose removal parts two sets of nodes.
 */
#ifndef GRSP_VERTEX_CUT_H
#define GRSP_VERTEX_CUT_H

#include "core/hierarchy/allowance.h"
#include "core/hierarchy/skeleton.h"

typedef struct VertexCut
{
	NodeList nodes;		  /* for the caller to free */
	uint32_t source_side; /* how many other nodes the sources still reach */
} VertexCut;

/*
 * The sets must be disjoint, and the cut may hold nodes of either.  If the
 * allowance runs out, the result means nothing.
 */
extern VertexCut minimum_vertex_cut(const Skeleton *skeleton, NodeList sources,
									NodeList sinks, Allowance *allowance);

#endif /* GRSP_VERTEX_CUT_H */
