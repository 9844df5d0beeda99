/*
 * memory.c
 *	  The core's allocator and interrupt check, inside the server.
 *
 * An error or a cancel leaves the core by ereport's longjmp.  Nothing leaks,
 * because every block belongs to a memory context.
 */
#include "postgres.h"

#include <sys/mman.h>

#include "miscadmin.h"
#include "utils/guc.h"
#include "utils/memutils.h"

#include "pg/host/memory.h"
#include "pg/host/settings.h"

#define HUGE_PAGE_SIZE ((size_t) 2 << 20)

/* Under a lower grsp.max_memory, rounding up to huge pages wastes too much. */
#define MIN_LIMIT_FOR_HUGE_PAGES (128 * HUGE_PAGE_SIZE)

/* Precedes each block that host_alloc returns. */
typedef struct BlockHeader
{
	void *chunk;   /* the allocation that contains the block, for pfree */
	size_t charge; /* the bytes counted against the budget */
} BlockHeader;

MemoryBudget cache_budget;
void (*release_cached_memory)(void);

/* Returns grsp.max_memory in bytes. */
static size_t
memory_limit(void)
{
	return (size_t) grsp_max_memory * 1024;
}

void
arena_init(Arena *arena, MemoryContext context, MemoryBudget *budget)
{
	*arena = (Arena){{&InterruptPending}, context, budget, 0};
}

void
arena_reset(Arena *arena)
{
	Assert(arena->used <= arena->budget->used);
	MemoryContextReset(arena->context);
	arena->budget->used -= arena->used;
	arena->budget->peak = arena->budget->used;
	arena->budget->advice = NULL;
	arena->used = 0;
}

static inline bool
fits(size_t used, size_t bytes, size_t limit)
{
	return used <= limit && bytes <= limit - used;
}

bool
budget_allows(const MemoryBudget *budget, size_t bytes)
{
	size_t limit = memory_limit();

	if (budget == &cache_budget)
		return fits(budget->used, bytes, limit / 2);
	if (cache_budget.used > 0 &&
		!fits(budget->used + cache_budget.used, bytes, limit))
		release_cached_memory();
	return fits(budget->used + cache_budget.used, bytes, limit);
}

void
budget_require(const MemoryBudget *budget, size_t bytes)
{
	unsigned long long rows = budget->rows;

	if (budget_allows(budget, bytes))
		return;
	if (budget->escape != NULL)
		longjmp(*budget->escape, ESCAPE_NO_MEMORY);
	ereport(
		ERROR, errcode(ERRCODE_CONFIGURATION_LIMIT_EXCEEDED),
		errmsg("graph needs more memory than grsp.max_memory (%s) allows",
			   GetConfigOptionByName("grsp.max_memory", NULL, false)),
		budget->loading ? errdetail("The load stopped after %llu rows.", rows)
		: rows > 0		? errdetail("All %llu rows had been read.", rows)
						: 0,
		errhint(
			"%s",
			budget->advice != NULL
				? budget->advice
				: "Pass fewer edges, or have a superuser raise grsp.max_memory."));
}

static void *
allocate(Arena *arena, size_t bytes)
{
	jmp_buf *escape = arena->budget->escape;
	void *chunk = MemoryContextAllocExtended(
		arena->context, bytes,
		MCXT_ALLOC_HUGE | (escape != NULL ? MCXT_ALLOC_NO_OOM : 0));

	if (chunk == NULL && escape != NULL)
		longjmp(*escape, ESCAPE_NO_MEMORY);
	return chunk;
}

/*
 * A large array is written sequentially and then read at random, so huge pages
 * save both page faults and TLB misses.  Huge pages must be aligned; the
 * address space skipped to align them is never touched, and is not charged.
 */
static void *
allocate_huge_pages(Arena *arena, size_t bytes, void **chunk)
{
	char *start;

	*chunk = allocate(arena, sizeof(BlockHeader) + HUGE_PAGE_SIZE + bytes);
	start = (char *) *chunk + sizeof(BlockHeader);
	start += -(uintptr_t) start % HUGE_PAGE_SIZE;
#ifdef MADV_HUGEPAGE
	(void) madvise(start, bytes, MADV_HUGEPAGE);
#endif
	return start;
}

void *
host_alloc(Host *host, size_t count, size_t size)
{
	Arena *arena = (Arena *) host;
	MemoryBudget *budget = arena->budget;
	size_t bytes;
	BlockHeader header;
	BlockHeader *block;

	/* On overflow, ask for a size that must fail once the header is added. */
	if (__builtin_mul_overflow(count, size, &bytes) || bytes > MaxAllocHugeSize)
		bytes = MaxAllocHugeSize;

	if (bytes > HUGE_PAGE_SIZE / 4 &&
		memory_limit() >= MIN_LIMIT_FOR_HUGE_PAGES)
	{
		header.charge = TYPEALIGN(HUGE_PAGE_SIZE, bytes);
		budget_require(budget, header.charge);
		block = allocate_huge_pages(arena, header.charge, &header.chunk);
	}
	else
	{
		header.charge = sizeof(BlockHeader) + bytes;
		budget_require(budget, header.charge);
		header.chunk = allocate(arena, header.charge);
		block = (BlockHeader *) header.chunk + 1;
	}
	block[-1] = header;

	arena->used += header.charge;
	budget->used += header.charge;
	budget->peak = Max(budget->peak, budget->used);
	return block;
}

void
host_free(Host *host, void *block)
{
	Arena *arena = (Arena *) host;
	BlockHeader header = ((BlockHeader *) block)[-1];

	Assert(header.charge <= arena->used);
	arena->used -= header.charge;
	arena->budget->used -= header.charge;
	pfree(header.chunk);
}

void
host_interrupt(Host *host)
{
	CHECK_FOR_INTERRUPTS();
}
