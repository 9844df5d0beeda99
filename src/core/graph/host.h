/*
 * host.h
 *	  What the core asks of its host, the program that runs it: memory, and a
 *	  chance to cancel.
 *
 * Neither request returns an error.  A host that is out of memory, or wants to
 * cancel, leaves the core by longjmp and frees every block that it allocated.
 * The core holds no other resource, and its objects must not be used
 * afterwards.
 */
#ifndef GRSP_HOST_H
#define GRSP_HOST_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/*
 * The core does not include PostgreSQL's Assert, so it defines one that the
 * same symbol enables.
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
	/* While this flag is nonzero, host_poll calls host_interrupt. */
	const volatile sig_atomic_t *attention;
} Host;

/*
 * The host defines these three functions.  host_alloc returns count * size
 * uninitialized bytes, aligned to 8.  host_interrupt may cancel, or return.
 */
extern void *host_alloc(Host *host, size_t count, size_t size);
extern void host_free(Host *host, void *block);
extern void host_interrupt(Host *host) __attribute__((cold));

/* The core's CHECK_FOR_INTERRUPTS.  It is cheap enough for an inner loop. */
static inline void
host_poll(Host *host)
{
	if (RARELY(*host->attention))
		host_interrupt(host);
}

#endif /* GRSP_HOST_H */
