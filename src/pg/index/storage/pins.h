/*
 * pins.h
 *	  Keeping recently read pages pinned, to save looking them up again.
 */
#ifndef GRSP_PINS_H
#define GRSP_PINS_H

#include "storage/bufmgr.h"

#define MAX_PINS 256

typedef struct Pin
{
	uint32 page;
	Buffer buffer; /* or InvalidBuffer */
} Pin;

/* A page has one place here, which others share. */
typedef struct Pins
{
	uint32 count;
	Pin places[MAX_PINS];
} Pins;

/* For pages of that relation.  Two sets take one backend's share of buffers. */
extern void pins_init(Pins *pins, Relation relation);
extern void pins_release(Pins *pins);

static inline Pin *
pin_for(Pins *pins, uint32 page)
{
	return &pins->places[(uint64) (page * 0x9E3779B1U) * pins->count >> 32];
}

/* The page's buffer, or InvalidBuffer. */
static inline Buffer
pins_find(Pins *pins, uint32 page)
{
	const Pin *pin = pin_for(pins, page);

	return pin->page == page ? pin->buffer : InvalidBuffer;
}

/* Takes over the caller's pin. */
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
