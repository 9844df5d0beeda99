/*
 * pins.c
 *	  Keeping recently read pages pinned, to save looking them up again.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/rel.h"

#include "pg/index/storage/pins.h"

/* temp_buffers may be as low as 100. */
#define LOCAL_PINS 16

void
pins_init(Pins *pins, Relation relation)
{
	pins->count = RelationUsesLocalBuffers(relation)
					  ? LOCAL_PINS
					  : Max(1, Min(NBuffers / MaxBackends / 2, MAX_PINS));
	memset(pins->places, 0, pins->count * sizeof(Pin));
}

void
pins_release(Pins *pins)
{
	for (Pin *pin = pins->places; pin < pins->places + pins->count; pin++)
		if (pin->buffer != InvalidBuffer)
		{
			ReleaseBuffer(pin->buffer);
			pin->buffer = InvalidBuffer;
		}
}
