/*
 * many_to_many.h
 *	  Distances through a hierarchy from batches of sources to fixed targets.
 */
#ifndef GRSP_MANY_TO_MANY_H
#define GRSP_MANY_TO_MANY_H

#include "core/hierarchy/metric.h"

/* The number of sources that are solved together, one in each lane. */
#define SOURCE_LANES 8

typedef struct LaneLabels
{
	double lanes[SOURCE_LANES];
} LaneLabels;

typedef struct ManyToMany
{
	const Metric *metric;
	NodeList targets; /* the caller's list */

	/*
	 * The selection: the targets and their ancestors, each in a slot, highest
	 * first.  Their arcs are copied, so that a sweep reads memory in order.
	 */
	uint32_t selected;
	uint32_t selected_arcs;
	uint32_t *slots;	/* per rank, if it is selected */
	uint32_t *first;	/* per slot: where its arcs begin */
	Arc *arcs;			/* head: a slot above; weight.real: down from it */
	LaneLabels *labels; /* per slot */

	double *upward; /* per rank: search_upward's label, else Infinity */
} ManyToMany;

/* Allocates all the memory that the query will need, O(hierarchy) at most. */
extern ManyToMany *many_to_many_create(const Metric *metric, NodeList targets);

/*
 * Solves for up to SOURCE_LANES sources, and forgets those before.  Returns the
 * number of ranks scanned.
 */
extern uint64_t many_to_many_solve(ManyToMany *query, NodeList sources);

/* Does each distance from a lane's source pass is_reliable_distance? */
extern bool many_to_many_is_reliable(const ManyToMany *query, uint32_t lane,
									 NodeNum source);

/*
 * The distance from a lane's source to a target in the metric's units, or
 * Infinity.  Lane i has the i-th source of the last many_to_many_solve.
 */
static inline double
many_to_many_sum(const ManyToMany *query, uint32_t lane, NodeNum target)
{
	uint32_t slot = query->slots[query->metric->hierarchy->ranks[target]];

	return query->labels[slot].lanes[lane];
}

#endif /* GRSP_MANY_TO_MANY_H */
