/*
 * oracle.h
 *	  The right answers, by brute force and in exact integers.
 */
#ifndef GRSP_ORACLE_H
#define GRSP_ORACLE_H

#include "example.h"

typedef struct OracleAnswer
{
	bool reached[MAX_NODES];
	bool unbounded[MAX_NODES];
	bool any_unbounded;
	Wide units[MAX_NODES];
} OracleAnswer;

extern void oracle_solve(OracleAnswer *truth, const Example *example,
						 const int *sources, int nsources);

extern bool oracle_has_negative_cycle(const Example *example);

/* May the edge be travelled from tail to head? */
extern bool oracle_joins(const Example *example, const ExampleEdge *edge,
						 int tail, int head);

#endif /* GRSP_ORACLE_H */
