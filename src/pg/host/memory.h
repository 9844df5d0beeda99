/*
 * memory.h
 *	  The core's allocator: memory contexts, limited by grsp.max_memory.
 */
#ifndef GRSP_MEMORY_H
#define GRSP_MEMORY_H

#include <setjmp.h>

#include "core/graph/host.h"

/* The memory that the arenas of one call hold together. */
typedef struct MemoryBudget
{
	size_t used;
	size_t peak; /* the most used since an arena was last reset */

	/* How far the load has got, for the error message. */
	uint64 rows;
	bool loading;
	const char *advice; /* replaces the hint, until an arena is reset */

	/*
	 * Set during optional work.  Running out of memory then raises no error,
	 * but jumps here with ESCAPE_NO_MEMORY.
	 */
	jmp_buf *escape;
} MemoryBudget;

#define ESCAPE_NO_MEMORY 1

/*
 * The memory that the backend keeps between statements.  It may take half the
 * limit, and counts against every call; a call that needs the room frees it
 * through release_cached_memory.
 */
extern MemoryBudget cache_budget;
extern void (*release_cached_memory)(void);

/* A Host whose blocks lie in one memory context, and count against a budget. */
typedef struct Arena
{
	Host host; /* must be first */
	MemoryContext context;
	MemoryBudget *budget;
	size_t used;
} Arena;

/* The arena takes over "context", which must be empty. */
extern void arena_init(Arena *arena, MemoryContext context,
					   MemoryBudget *budget);

/* Initializes an arena with a new context.  The name must be a constant. */
#define arena_create(arena, parent, name, budget)                              \
	arena_init(arena,                                                          \
			   AllocSetContextCreate(parent, name, ALLOCSET_DEFAULT_SIZES),    \
			   budget)

extern void arena_reset(Arena *arena);

/*
 * Returns whether "bytes" more would fit in the limit.  To make them fit, this
 * may free the cached memory.
 */
extern bool budget_allows(const MemoryBudget *budget, size_t bytes);

/* Like budget_allows, but raises an error or takes the budget's escape. */
extern void budget_require(const MemoryBudget *budget, size_t bytes);

#endif /* GRSP_MEMORY_H */
