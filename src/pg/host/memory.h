/*
 * memory.h
 *	  The core's allocator: memory contexts, limited by grsp.max_memory.
 */
#ifndef GRSP_MEMORY_H
#define GRSP_MEMORY_H

#include <setjmp.h>

#include "core/graph/host.h"

/* Counts the bytes that the arenas of one call hold together. */
typedef struct MemoryBudget
{
	size_t used;
	size_t peak; /* the most used since an arena was last reset */

	/* These three serve only to word the error for exceeding the limit. */
	uint64 rows;		/* rows of edges read so far */
	bool loading;		/* more rows may follow */
	const char *advice; /* a hint to give instead, until an arena is reset */

	/*
	 * NULL, except during work that the call can do without.  Running out of
	 * memory then raises no error, but jumps here with ESCAPE_NO_MEMORY.
	 */
	jmp_buf *escape;
} MemoryBudget;

#define ESCAPE_NO_MEMORY 1

/*
 * The budget of what the backend caches of indexes between statements.  The
 * cache may take half of grsp.max_memory, and counts against the limit of every
 * call.  A call that needs the room empties the cache by calling
 * release_cached_memory, which the cache's owner sets.
 */
extern MemoryBudget cache_budget;
extern void (*release_cached_memory)(void);

/* A Host whose blocks lie in one memory context, and count against a budget. */
typedef struct Arena
{
	Host host; /* must be first */
	MemoryContext context;
	MemoryBudget *budget;
	size_t used; /* this arena's share of budget->used */
} Arena;

/* The arena takes over "context", which must be empty. */
extern void arena_init(Arena *arena, MemoryContext context,
					   MemoryBudget *budget);

/* Initializes an arena with a new context.  The name must be a constant. */
#define arena_create(arena, parent, name, budget)                              \
	arena_init(arena,                                                          \
			   AllocSetContextCreate(parent, name, ALLOCSET_DEFAULT_SIZES),    \
			   budget)

/* Frees all the arena's blocks.  Also resets the budget's peak and advice. */
extern void arena_reset(Arena *arena);

/*
 * Returns whether "bytes" more would fit in the limit.  To make them fit, this
 * may free the cached memory.
 */
extern bool budget_allows(const MemoryBudget *budget, size_t bytes);

/* Unless budget_allows, raises an error or jumps to budget->escape. */
extern void budget_require(const MemoryBudget *budget, size_t bytes);

#endif /* GRSP_MEMORY_H */
