/*
 * allowance.h
 *	  How large and how costly a hierarchy may get before its build gives up.
 */
#ifndef GRSP_ALLOWANCE_H
#define GRSP_ALLOWANCE_H

#include "core/graph/graph.h"

typedef struct Allowance
{
	/* The most upward arcs.  With the graph's size, this bounds the memory. */
	uint32_t arcs;

	/*
	 * The work that is left, or below zero if it has run out.  A unit is one
	 * look at a neighbor, or one triangle for the customization to come.
	 */
	int64_t work;
} Allowance;

/*
 * The allowance per node and arc of the graph.  Road networks need under half
 * of each.
 */
#define ALLOWED_ARCS 4
#define ALLOWED_WORK 256

static inline Allowance
allowance_for(const Graph *graph)
{
	uint64_t arcs = ALLOWED_ARCS * graph_size(graph);

	return (Allowance){arcs < MAX_ARCS ? (uint32_t) arcs : MAX_ARCS,
					   (int64_t) (ALLOWED_WORK * graph_size(graph))};
}

/* False if the work has run out. */
static inline bool
allowance_spend(Allowance *allowance, uint64_t work)
{
	allowance->work -= (int64_t) work;
	return allowance->work >= 0;
}

/* The number of triangles whose lowest node has "degree" upward arcs. */
static inline uint64_t
triangles_above(uint32_t degree)
{
	return (uint64_t) degree * (degree - 1) / 2;
}

#endif /* GRSP_ALLOWANCE_H */
