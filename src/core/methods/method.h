/*
 * method.h
 *	  The shortest-path methods (algorithms), and the statistics of a solve.
 */
#ifndef GRSP_METHOD_H
#define GRSP_METHOD_H

#include <stdint.h>

typedef struct Solver Solver;

/* The values of the setting grsp.algorithm. */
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
	uint64_t passes; /* rounds of scans, in the methods that have them */
	uint64_t scans;	 /* times that a node's arcs were examined */
	uint64_t work;	 /* scans plus arcs examined: the unit of all budgets */
	Method methods[METHOD_COUNT]; /* the methods run, in order of first use */
	int nmethods;
} Effort;

#endif /* GRSP_METHOD_H */
