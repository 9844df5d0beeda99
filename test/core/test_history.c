/*
 * test_history.c
 *	  Seeded histories of an index, and the cycle check, against brute force.
 */
#include <stdio.h>

#include "history.h"
#include "test_host.h"

#define HISTORIES 3600
#define ROUNDS 12
#define CYCLE_CHECKS 3000

/* Each event must occur this many times with each kind of weight. */
#define MIN_EVENTS 3

int
main(void)
{
	static Example example;
	static int events[WEIGHT_KINDS][EVENTS];
	bool enough = true;
	TestHost host;

	test_host_init(&host);
	for (int seed = 0; seed < HISTORIES; seed++)
	{
		if (seed % 4 == 0)
			example_dense(&example, seed);
		else
			example_random(&example, seed, seed % 4 == 1 ? 60 : MAX_EDGES);
		verify_history(&example, &host.host, ROUNDS, events[example.weights]);
		test_host_release(&host);
	}
	for (int seed = 0; seed < CYCLE_CHECKS; seed++)
	{
		example_random(&example, seed, 60);
		verify_cycle_check(&example, &host.host, events[example.weights]);
		test_host_release(&host);
	}

	for (int kind = 0; kind < WEIGHT_KINDS; kind++)
		for (int event = 0; event < EVENTS; event++)
			if (events[kind][event] < MIN_EVENTS)
			{
				printf("weights %d met event %d only %d times\n", kind, event,
					   events[kind][event]);
				enough = false;
			}
	return enough ? 0 : 1;
}
