/*
 * test_host.h
 *	  A host on malloc that can be told to fail, and the tests' assertion.
 */
#ifndef GRSP_TEST_HOST_H
#define GRSP_TEST_HOST_H

#include <setjmp.h>

#include "core/graph/host.h"

typedef struct TestHost
{
	Host host;
	sig_atomic_t attention;
	struct TestBlock *blocks;

	/*
	 * The allocation or poll whose number (from 1) is failing_* jumps to
	 * "escape".
	 */
	uint64_t allocations;
	uint64_t failing_allocation;
	uint64_t polls; /* counted only while "attention" is set */
	uint64_t failing_poll;
	jmp_buf escape;
} TestHost;

extern void test_host_init(TestHost *host);

/* Frees every block, as the server does with a memory context. */
extern void test_host_release(TestHost *host);

#define CHECK(condition)                                                       \
	((condition) ? (void) 0 : check_failed(#condition, __FILE__, __LINE__))

extern void check_failed(const char *condition, const char *file, int line)
	__attribute__((noreturn));

/* A repeatable stream of random numbers below "bound". */
extern uint64_t random_below(uint64_t *state, uint64_t bound);

#endif /* GRSP_TEST_HOST_H */
