/*
 * array.h
 *	  Filling and copying arrays so large that the host must get a turn.
 */
#ifndef GRSP_ARRAY_H
#define GRSP_ARRAY_H

#include "graph/host.h"

/* A new array with every byte set to "byte". */
extern void *array_filled(Host *host, size_t count, size_t size, int byte);

/* Moves "count" items into a new array with room for "capacity". */
extern void *array_grow(Host *host, void *items, size_t count, size_t capacity,
						size_t size);

/* An array that grows at its end.  All zero, it is empty. */
#define VECTOR(type)                                                           \
	struct                                                                     \
	{                                                                          \
		type *items;                                                           \
		size_t count;                                                          \
		size_t capacity;                                                       \
	}

/* Moves the items to where there is room for so many. */
#define vector_grow(host, vector, room)                                        \
	((vector)->capacity = (room),                                              \
	 (vector)->items =                                                         \
		 array_grow(host, (vector)->items, (vector)->count,                    \
					(vector)->capacity, sizeof(*(vector)->items)))

/* Makes room for one more item, and yields its address. */
#define vector_push(host, vector)                                              \
	((vector)->count < (vector)->capacity                                      \
		 ? (void) 0                                                            \
		 : (void) vector_grow(host, vector, 2 * (vector)->count + 16),         \
	 &(vector)->items[(vector)->count++])

#endif /* GRSP_ARRAY_H */
