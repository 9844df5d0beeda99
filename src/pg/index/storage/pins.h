/*
 * pins.h
 *	  Keeping recently read pages pinned, to save looking them up again.
 */
#ifndef GRSP_PINS_H
#define GRSP_PINS_H

#include "miscadmin.h"
#include "storage/bufmgr.h"
#include "utils/rel.h"

#define MAX_PINS 256

/* The pins for a temporary relation, since temp_buffers may be only 100. */
#define LOCAL_PINS 16

typedef struct Pin
{
	uint32 page;   /* the caller's number for the page */
	Buffer buffer; /* or InvalidBuffer */
} Pin;

/* A direct-mapped cache: a page evicts any other that hashes to its slot. */
typedef struct Pins
{
	uint32 count; /* number of slots in use */
	Pin slots[MAX_PINS];
} Pins;

/*
 * A reader has two caches, for the index and the table.  Each may pin half of
 * one backend's fair share of shared_buffers.
 */
static inline void
pins_init(Pins *pins, Relation relation)
{
	pins->count = RelationUsesLocalBuffers(relation)
					  ? LOCAL_PINS
					  : Max(1, Min(NBuffers / MaxBackends / 2, MAX_PINS));
	memset(pins->slots, 0, pins->count * sizeof(Pin));
}

static inline void
pins_release(Pins *pins)
{
	for (Pin *pin = pins->slots; pin < pins->slots + pins->count; pin++)
		if (pin->buffer != InvalidBuffer)
		{
			ReleaseBuffer(pin->buffer);
			pin->buffer = InvalidBuffer;
		}
}

static inline Pin *
pin_for(Pins *pins, uint32 page)
{
	return &pins->slots[(uint64) (page * 0x9E3779B1U) * pins->count >> 32];
}

/* Returns the page's pinned buffer, or InvalidBuffer if it is not cached. */
static inline Buffer
pins_find(Pins *pins, uint32 page)
{
	const Pin *pin = pin_for(pins, page);

	return pin->page == page ? pin->buffer : InvalidBuffer;
}

/* Caches the page's buffer, taking over the caller's pin, and returns it. */
static inline Buffer
pins_keep(Pins *pins, uint32 page, Buffer buffer)
{
	Pin *pin = pin_for(pins, page);

	if (pin->buffer != InvalidBuffer)
		ReleaseBuffer(pin->buffer);
	*pin = (Pin){page, buffer};
	return buffer;
}

#endif /* GRSP_PINS_H */
