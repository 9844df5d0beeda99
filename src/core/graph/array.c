/*
 * array.c
 *	  Operations on large arrays, which poll for interrupts as they go.
 */
#include "core/graph/array.h"

#include <string.h>

/* The number of bytes written between two calls of host_poll. */
#define SLICE_BYTES ((size_t) 1 << 20)

static size_t
slice_bytes(size_t remaining)
{
	return remaining < SLICE_BYTES ? remaining : SLICE_BYTES;
}

void *
array_filled(Host *host, size_t count, size_t size, int byte)
{
	char *items = host_alloc(host, count, size);
	size_t bytes = count * size;

	for (size_t done = 0; done < bytes; done += SLICE_BYTES)
	{
		host_poll(host);
		memset(items + done, byte, slice_bytes(bytes - done));
	}
	return items;
}

void *
array_grow(Host *host, void *items, size_t count, size_t capacity, size_t size)
{
	char *grown = host_alloc(host, capacity, size);
	size_t bytes = count * size;

	for (size_t done = 0; done < bytes; done += SLICE_BYTES)
	{
		host_poll(host);
		memcpy(grown + done, (char *) items + done, slice_bytes(bytes - done));
	}
	if (items != NULL)
		host_free(host, items);
	return grown;
}

void
array_prefix_sums(Host *host, uint32_t *counts, size_t length)
{
	for (size_t i = 1; i < length; i++)
	{
		host_poll(host);
		counts[i] += counts[i - 1];
	}
}
