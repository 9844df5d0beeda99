/*
 * enumerate.h
 *	  Every simple route or negative cycle of an example, by brute force.
 */
#ifndef GRSP_ENUMERATE_H
#define GRSP_ENUMERATE_H

#include "example.h"

#define MAX_LISTED 4000

typedef struct PathTotals
{
	int count;
	Wide totals[MAX_LISTED]; /* in ascending order */
} PathTotals;

/* Both functions return false if there are too many paths to try. */
extern bool enumerate_routes(PathTotals *listed, const Example *example,
							 int source, int target, uint32_t max_edges);

/* Lists the negative cycles through a node, or all if "through" is -1. */
extern bool enumerate_cycles(PathTotals *listed, const Example *example,
							 int through, uint32_t max_edges);

#endif /* GRSP_ENUMERATE_H */
