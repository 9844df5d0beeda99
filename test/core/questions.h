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
	uint64_t detours;	  /* routes that the turns have made longer */
	uint64_t cut_off;	  /* targets that only the bans make unreachable */
	uint64_t overlaps;	  /* steps that were charged for several turns */
	uint64_t u_turns;	  /* steps that went straight back */
	uint64_t neighbors;	  /* nearest targets that a search found */
} Tally;

/* An example under test, with its graph and its solver. */
typedef struct Fixture
{
	const Example *example;
	Host *host;
	Graph *graph;
	Solver *solver;
	Tally *tally;
	uint64_t random_state;
	NodeNum node_of[MAX_NODES];
	int index_of[2 * MAX_EDGES];
} Fixture;

/* Draws a number from 1 to "most", or UNLIMITED. */
extern uint32_t draw_limit(Fixture *fixture, uint32_t most);

/* Must the solver return NEGATIVE_WEIGHT for this example? */
extern bool is_refused(const Fixture *fixture);

/* These abort at a wrong answer.  Limits are drawn from the example itself. */
extern void verify_questions(const Example *example, Host *host, Tally *tally);
extern void verify_turns_and_nearest(const Example *example, Host *host,
									 Tally *tally);

#endif /* GRSP_QUESTIONS_H */
