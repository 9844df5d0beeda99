/*
 * memory.h
 *	  The server as the core's host: memory contexts under grsp.max_memory.
 */
#ifndef GRSP_MEMORY_H
#define GRSP_MEMORY_H

#include "graph/host.h"

/* What the arenas of one call hold together. */
typedef struct Budget
{
	size_t used;
	size_t peak; /* since an arena was last reset */

	/* How far the load has got, for the error message. */
	uint64 rows;
	bool loading;
} Budget;

typedef struct Arena
{
	Host host;
	MemoryContext context;
	Budget *budget;
	size_t used;
} Arena;

/* The arena takes over "context", which must be empty. */
extern void arena_init(Arena *arena, MemoryContext context, Budget *budget);
extern void arena_reset(Arena *arena);

/* Raises an error unless so many more bytes are within the limit. */
extern void budget_require(const Budget *budget, size_t bytes);

#endif /* GRSP_MEMORY_H */
