/*
 * memory.h
 *	  The server as the core's host: memory contexts under grsp.max_memory.
 */
#ifndef GRSP_MEMORY_H
#define GRSP_MEMORY_H

#include <setjmp.h>

#include "core/graph/host.h"

/* What the arenas of one call hold together. */
typedef struct MemoryBudget
{
	size_t used;
	size_t peak; /* since an arena was last reset */

	/* How far the load has got, for the error message. */
	uint64 rows;
	bool loading;
	const char *advice; /* replaces its hint, until an arena is reset */

	/*
	 * For work that can be done without.  If this is set, a lack of memory
	 * jumps here with ESCAPE_NO_MEMORY, and is no error.
	 */
	jmp_buf *escape;
} MemoryBudget;

#define ESCAPE_NO_MEMORY 1

/*
 * What the backend keeps between statements.  It counts against every call,
 * may take half the limit, and has to give way when a call needs the room.
 */
extern MemoryBudget cache_budget;
extern void (*release_cached_memory)(void);

typedef struct Arena
{
	Host host;
	MemoryContext context;
	MemoryBudget *budget;
	size_t used;
} Arena;

/* The arena takes over "context", which must be empty. */
extern void arena_init(Arena *arena, MemoryContext context,
					   MemoryBudget *budget);

/* The same with a new context.  The name must be a constant. */
#define arena_create(arena, parent, name, budget)                              \
	arena_init(arena,                                                          \
			   AllocSetContextCreate(parent, name, ALLOCSET_DEFAULT_SIZES),    \
			   budget)

extern void arena_reset(Arena *arena);

/* Are so many more bytes within the limit? */
extern bool budget_allows(const MemoryBudget *budget, size_t bytes);

/* Raises an error unless so many more bytes are within the limit. */
extern void budget_require(const MemoryBudget *budget, size_t bytes);

#endif /* GRSP_MEMORY_H */
