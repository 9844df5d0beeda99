/*
 * census.h
 *	  Every simple route or negative cycle of an example, by brute force.
 */
#ifndef GRSP_CENSUS_H
#define GRSP_CENSUS_H

#include "example.h"

#define MAX_CENSUS 4000

typedef struct Census
{
	int count;
	Wide totals[MAX_CENSUS]; /* in ascending order */
} Census;

/* Both functions return false if there are too many paths to try. */
extern bool census_of_routes(Census *census, const Example *example, int source,
							 int target, uint32_t max_edges);

/* Lists the negative cycles through a node, or all if "through" is -1. */
extern bool census_of_cycles(Census *census, const Example *example,
							 int through, uint32_t max_edges);

#endif /* GRSP_CENSUS_H */
