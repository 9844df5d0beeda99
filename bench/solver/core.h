/*
 * core.h
 *	  grsp's core, behind an interface that C++ can include.
 */
#ifndef GRSP_BENCH_CORE_H
#define GRSP_BENCH_CORE_H

#include <stdint.h>

#ifdef __cplusplus
extern "C"
{
#endif

	/* Builds the graph from lines of source, target and cost. */
	extern void core_read(void);

	extern int core_nodes(void);
	extern int core_find(int64_t id); /* -1 if it is in no edge */

	/* Calls back for each arc, in order of tail. */
	extern void core_arcs(void (*visit)(int tail, int head, double weight));

	extern void core_solve(int source);

	/* The sum of the distances, or -Infinity.  Frees the solver. */
	extern double core_answer(void);

#ifdef __cplusplus
}
#endif

#endif /* GRSP_BENCH_CORE_H */
