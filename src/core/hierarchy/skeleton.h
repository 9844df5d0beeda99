/*
 * skeleton.h
 *	  The simple undirected graph that underlies a Graph.
 */
#ifndef GRSP_SKELETON_H
#define GRSP_SKELETON_H

#include "core/graph/graph.h"

/* Each edge is listed at both its ends.  There are no loops or duplicates. */
typedef struct Skeleton
{
	Host *host;
	uint32_t nodes;
	uint32_t *first; /* v's neighbors are first[v] up to first[v + 1] */
	NodeNum *neighbors;
} Skeleton;

#define for_each_neighbor(neighbor, skeleton, node)                            \
	for (const NodeNum *                                                       \
			 neighbor = (skeleton)->neighbors + (skeleton)->first[node],       \
			*neighbor##_end =                                                  \
				(skeleton)->neighbors + (skeleton)->first[(node) + 1];         \
		 (neighbor) < neighbor##_end; (neighbor)++)

static inline uint32_t
skeleton_degree(const Skeleton *skeleton, NodeNum node)
{
	return skeleton->first[node + 1] - skeleton->first[node];
}

/* The hop count of a node that no search has reached; every byte is 0xFF. */
#define NO_HOPS UINT32_MAX

extern Skeleton skeleton_create(Host *host, const Graph *graph);

/* Allocates a skeleton of that size, for the caller to fill. */
extern Skeleton skeleton_allocate(Host *host, uint32_t nodes, size_t neighbors);

extern void skeleton_free(Skeleton *skeleton);

/*
 * Searches breadth first, through the nodes that have NO_HOPS, and sets their
 * hops.  Returns them in the order found, in "queue", which needs one spare
 * entry.  Any other node next to them must have 0 hops.
 */
extern NodeList skeleton_search(const Skeleton *skeleton, NodeNum start,
								uint32_t *hops, NodeNum *queue);

#endif /* GRSP_SKELETON_H */
