/*
 * test_questions.c
 *	  The questions of core/questions on seeded examples, against brute force.
 */
#include "questions.h"
#include "test_host.h"

#define EXAMPLES 16000

int
main(void)
{
	static Example example;
	static Tally tallies[WEIGHT_KINDS];

	for (int seed = 0; seed < EXAMPLES; seed++)
	{
		TestHost host;

		test_host_init(&host);
		if (seed % 4 == 0)
			example_random(&example, seed, 150);
		else
			example_dense(&example, seed);
		verify_questions(&example, &host.host, &tallies[example.weights]);
		if (seed < EXAMPLES / 2)
			verify_turns_and_nearest(&example, &host.host,
									 &tallies[example.weights]);
		test_host_release(&host);
	}

	/* Each kind of weight must have met each kind of answer. */
	for (int kind = 0; kind < WEIGHT_KINDS; kind++)
	{
		const Tally *tally = &tallies[kind];

		CHECK(tally->tree_arcs > 5000 && tally->routes > 5000 &&
			  tally->cycles > 5000);
		CHECK(tally->refusals > 100 && tally->bypassing > 10);
		CHECK(tally->despite_cycles > 1000 && tally->enumerated > 3000 &&
			  tally->constrained > 1000);
		CHECK(tally->detours > 500 && tally->cut_off > 20 &&
			  tally->overlaps > 100 && tally->u_turns > 10);
		CHECK(tally->neighbors > 2000);
	}
	return 0;
}
