/*
 * host.h
 *	  What the core asks of the program around it: memory, and a chance to
 *	  cancel.
 *
 * Neither request reports failure.  A host that is out of memory, or wants to
 * stop, jumps out of the core and frees every block it handed out; the core
 * holds nothing else, and its objects must not be used after that.
 */
#ifndef GRSP_HOST_H
#define GRSP_HOST_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*
 * The core's files do not see PostgreSQL's Assert, so they get one that is
 * switched on by the same symbol.  The tests define it.
 */
#if !defined(Assert) && defined(USE_ASSERT_CHECKING)
#include <assert.h>
#define Assert(condition) assert(condition)
#elif !defined(Assert)
#define Assert(condition) ((void) 0)
#endif

#define RARELY(condition) __builtin_expect((condition) != 0, 0)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define PREFETCH(address) __builtin_prefetch(address)

/* A host embeds this as the first field of its own state. */
typedef struct Host
{
	/* While this is set, the core calls host_interrupt at every poll. */
	const volatile sig_atomic_t *attention;
} Host;

/* Supplied by the host.  Blocks are uninitialised and aligned to 8 bytes. */
extern void *host_alloc(Host *host, size_t count, size_t size);
extern void host_free(Host *host, void *block);
extern void host_interrupt(Host *host) __attribute__((cold));

/* Cheap enough for the innermost loop. */
static inline void
host_poll(Host *host)
{
	if (RARELY(*host->attention))
		host_interrupt(host);
}

#endif /* GRSP_HOST_H */
