/*
 * memory.c
 *	  The server as the core's host.
 *
 * Both ways out of the core, an error and a cancel, are ereport's longjmp, and
 * the executor's memory contexts take every block with them.
 */
#include "postgres.h"

#include <sys/mman.h>

#include "miscadmin.h"
#include "utils/guc.h"
#include "utils/memutils.h"

#include "pg/memory.h"
#include "pg/module.h"

#define HUGE_PAGE_SIZE ((uintptr_t) 2 << 20)

void
arena_init(Arena *arena, MemoryContext context, Budget *budget)
{
	*arena = (Arena){{&InterruptPending}, context, budget, 0};
}

void
arena_reset(Arena *arena)
{
	MemoryContextReset(arena->context);
	arena->budget->used -= arena->used;
	arena->used = 0;
}

void
budget_require(const Budget *budget, size_t bytes)
{
	size_t limit = (size_t) grsp_max_memory * 1024;
	unsigned long long rows = budget->rows;

	if (budget->used <= limit && bytes <= limit - budget->used)
		return;
	ereport(
		ERROR, errcode(ERRCODE_CONFIGURATION_LIMIT_EXCEEDED),
		errmsg("graph needs more memory than grsp.max_memory (%s) allows",
			   GetConfigOptionByName("grsp.max_memory", NULL, false)),
		budget->loading ? errdetail("The load stopped after %llu rows.", rows)
						: errdetail("All %llu rows had been read.", rows),
		errhint(
			"Pass fewer edges, or have a superuser raise grsp.max_memory."));
}

/*
 * A large array is written once from end to end and then read at random, so
 * huge pages save both page faults and TLB misses.  It is only advice.
 */
static void
ask_for_huge_pages(char *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
	size_t skip = -(uintptr_t) block % HUGE_PAGE_SIZE;

	if (bytes >= skip + HUGE_PAGE_SIZE)
		(void) madvise(block + skip,
					   TYPEALIGN_DOWN(HUGE_PAGE_SIZE, bytes - skip),
					   MADV_HUGEPAGE);
#endif
}

void *
host_alloc(Host *host, size_t count, size_t size)
{
	Arena *arena = (Arena *) host;
	Budget *budget = arena->budget;
	size_t bytes;
	void *block;

	if (__builtin_mul_overflow(count, size, &bytes))
		bytes = SIZE_MAX;
	budget_require(budget, bytes);
	block = MemoryContextAllocHuge(arena->context, bytes);
	ask_for_huge_pages(block, bytes);

	bytes = GetMemoryChunkSpace(block);
	arena->used += bytes;
	budget->used += bytes;
	budget->peak = Max(budget->peak, budget->used);
	return block;
}

void
host_free(Host *host, void *block)
{
	Arena *arena = (Arena *) host;
	size_t bytes = GetMemoryChunkSpace(block);

	arena->used -= bytes;
	arena->budget->used -= bytes;
	pfree(block);
}

void
host_interrupt(Host *host)
{
	CHECK_FOR_INTERRUPTS();
}
