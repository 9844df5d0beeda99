/*
 * questions.h
 *	  An example's tree, range, routes and cycles, against brute force.
 */
#ifndef GRSP_QUESTIONS_H
#define GRSP_QUESTIONS_H

#include "example.h"

/* Counts of the answers that were checked. */
typedef struct Tally
{
	uint64_t tree_arcs;
	uint64_t routes;
	uint64_t cycles;
	uint64_t refusals;		 /* route queries failed by a negative cycle */
	uint64_t bypassing;		 /* routes found despite a cycle elsewhere */
	uint64_t despite_cycles; /* bounded routes with a cycle on the way */
	uint64_t enumerated;	 /* ranges whose every path was tried */
	uint64_t constrained; /* nodes in range whose charge a limit has lowered */
} Tally;

/* Aborts at a wrong answer.  The limits are drawn from the example itself. */
extern void verify_questions(const Example *example, Host *host, Tally *tally);

#endif /* GRSP_QUESTIONS_H */
