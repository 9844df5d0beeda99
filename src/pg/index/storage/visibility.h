/*
 * visibility.h
 *	  Testing the rows of entries against a snapshot and a filter.
 */
#ifndef GRSP_VISIBILITY_H
#define GRSP_VISIBILITY_H

#include "access/htup_details.h"
#include "miscadmin.h"
#include "nodes/execnodes.h"
#include "storage/bufmgr.h"
#include "utils/rel.h"
#include "utils/snapshot.h"

#include "core/stored/base.h"

/* Keeping recently read pages pinned, to save looking them up again. */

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

/* visibility.c */

#define ITEM_WORDS (MaxHeapTuplesPerPage / 64 + 1)

/* A bitmap of the visible rows of a heap page, indexed by offset number. */
typedef struct ItemSet
{
	uint64 bits[ITEM_WORDS];
} ItemSet;

typedef struct Visibility
{
	Relation table;
	Snapshot snapshot;
	BlockNumber blocks; /* the table's size, when last checked */
	Buffer map;			/* a pinned page of the visibility map */
	Pins pins;			/* recently read pages of the table */
	uint64 fetches;		/* number of rows tested singly on a heap page */
	bool bad_tid;		/* some TID was outside the table */

	ScanState *filter;		/* its qual is the filter; or NULL */
	uint64 filter_work;		/* the filter's cost per row; see cost_model.h */
	uint64 filtered_out;	/* number of "fetches" that failed the filter */
	HeapTupleData filtered; /* the tuple in the filter's slot */

	/*
	 * The result of visibility_prescan: for each of prescanned_blocks blocks,
	 * its visible rows, or NULL if it is all-visible.
	 */
	const ItemSet **prescanned;
	BlockNumber prescanned_blocks;
} Visibility;

/* Might old_snapshot_threshold have removed rows that the snapshot sees? */
extern bool snapshot_is_too_old(Snapshot snapshot, Relation table);

/*
 * The table may be NULL if no row will be tested.  A NULL snapshot stands for
 * all snapshots together, those of a standby included.
 */
extern void visibility_init(Visibility *visibility, Relation table,
							Snapshot snapshot);

/*
 * Hides the rows that fail the scan node's qual, which costs "work" per row.
 * The qual may run any stable function, including grsp's, so from now on no row
 * may be tested while a buffer lock is held.
 */
static inline void
visibility_set_filter(Visibility *visibility, ScanState *scan, uint64 work)
{
	visibility->filter = scan;
	visibility->filter_work = work;
}

/* Drops the pins and the prescan.  The Visibility stays usable. */
extern void visibility_release(Visibility *visibility);

/*
 * Tests in advance every row on the pages that may have invisible ones, if that
 * is cheaper than testing the expected number of rows, "tests", one by one.
 * The result holds only for entries that were in the index before this call: a
 * later entry may point into a page that was all-visible at the time.
 */
extern void visibility_prescan(Visibility *visibility, Host *host,
							   uint64 tests);

/* The slow path of visibility_test. */
extern bool visibility_test_slow(Visibility *visibility, RowId row);

/* Reads a pass-by-value column of a row.  False if the row is not visible. */
extern bool visibility_fetch_column(Visibility *visibility, RowId row,
									AttrNumber column, NullableDatum *value);

/* Does the visibility map show that visibility_test would pass every row? */
extern bool visibility_test_all(Visibility *visibility);

/* Is the row visible? */
static inline bool
visibility_test(Visibility *visibility, RowId row)
{
	if (row.block < visibility->prescanned_blocks &&
		row.item <= MaxHeapTuplesPerPage)
	{
		const ItemSet *items = visibility->prescanned[row.block];

		return items == NULL ||
			   (items->bits[row.item / 64] >> row.item % 64 & 1);
	}
	return visibility_test_slow(visibility, row);
}

#endif /* GRSP_VISIBILITY_H */
