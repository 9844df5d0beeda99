/*
 * array.h
 *	  Operations on large arrays, which poll for interrupts as they go.
 */
#ifndef GRSP_ARRAY_H
#define GRSP_ARRAY_H

#include "core/graph/host.h"

/* Allocates "count" items of "size" bytes, and sets every byte to "byte". */
extern void *array_filled(Host *host, size_t count, size_t size, int byte);

/*
 * Moves "count" items into a new array with room for "capacity" items, and
 * frees the old array, which may be NULL.
 */
extern void *array_grow(Host *host, void *items, size_t count, size_t capacity,
						size_t size);

/* Replaces each count by the sum of the counts up to and including it. */
extern void array_prefix_sums(Host *host, uint32_t *counts, size_t length);

/* Returns the array, enlarged if need be to hold count + 1 items. */
static inline void *
array_reserve_one(Host *host, void *items, size_t count, size_t *capacity,
				  size_t size)
{
	if (RARELY(count == *capacity))
	{
		*capacity = 2 * count + 16;
		return array_grow(host, items, count, *capacity, size);
	}
	return items;
}

/* A growable array.  A zeroed VECTOR is empty. */
#define VECTOR(type)                                                           \
	struct                                                                     \
	{                                                                          \
		type *items;                                                           \
		size_t count;                                                          \
		size_t capacity;                                                       \
	}

/* Appends an uninitialized item to a VECTOR, and yields its address. */
#define vector_push(host, vector)                                              \
	((vector)->items = array_reserve_one(                                      \
		 host, (vector)->items, (vector)->count, &(vector)->capacity,          \
		 sizeof(__typeof__(*(vector)->items))),                                \
	 &(vector)->items[(vector)->count++])

#endif /* GRSP_ARRAY_H */
