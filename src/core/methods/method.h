/*
 * method.h
 *	  The names of the methods, and the measure of what they do.
 */
#ifndef GRSP_METHOD_H
#define GRSP_METHOD_H

#include <stdint.h>

typedef struct Solver Solver;

typedef enum Method
{
	METHOD_AUTO,
	METHOD_TOPOLOGICAL_SCAN,
	METHOD_BELLMAN_FORD,
	METHOD_PAPE,
	METHOD_TWO_QUEUE,
	METHOD_DIJKSTRA
} Method;

#define METHOD_COUNT (METHOD_DIJKSTRA + 1)

typedef struct Effort
{
	uint64_t passes;
	uint64_t scans; /* looks through a node's arcs, in a search or a pass */
	uint64_t work;	/* scans, plus the arcs they looked at */
	Method methods[METHOD_COUNT]; /* those that ran, in order of first use */
	int nmethods;
} Effort;

#endif /* GRSP_METHOD_H */
