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

#endif /* GRSP_ARRAY_H */
