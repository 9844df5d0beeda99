/*
 * visibility.h
 *	  Which of a table's rows a snapshot can see.
 */
#ifndef GRSP_VISIBILITY_H
#define GRSP_VISIBILITY_H

#include "access/htup_details.h"
#include "utils/rel.h"
#include "utils/snapshot.h"

#include "core/stored/base.h"
#include "pg/index/storage/pins.h"

#define ITEM_WORDS (MaxHeapTuplesPerPage / 64 + 1)

typedef struct ItemSet
{
	uint64 bits[ITEM_WORDS];
} ItemSet;

typedef struct Visibility
{
	Relation table;
	Snapshot snapshot;
	BlockNumber blocks;
	Buffer map;		/* pinned, of the visibility map */
	Pins pins;		/* of the table */
	uint64 fetches; /* rows tested on a heap page */
	bool bad_tid;	/* some TID was outside the table */

	/* After visibility_prescan: per block, NULL if it is all visible. */
	const ItemSet **prescanned;
	BlockNumber prescanned_blocks;
} Visibility;

/* May old_snapshot_threshold have let rows go that the snapshot should see? */
extern bool snapshot_is_too_old(Snapshot snapshot, Relation table);

/* The table may be NULL if no row will be tested. */
extern void visibility_init(Visibility *visibility, Relation table,
							Snapshot snapshot);

/* Drops the pins and the prescan.  The Visibility stays usable. */
extern void visibility_release(Visibility *visibility);

/*
 * Tests every row on the pages that are not all-visible, if that is cheaper
 * than the expected number of single "tests".  The result holds only for
 * entries that were in the index before: a later entry may point into a page
 * that was all-visible at the time.
 */
extern void visibility_prescan(Visibility *visibility, Host *host,
							   uint64 tests);

extern bool visibility_test_slow(Visibility *visibility, RowId row);

/* Reads a pass-by-value column of a row.  False if the row is not visible. */
extern bool visibility_fetch_column(Visibility *visibility, RowId row,
									AttrNumber column, NullableDatum *value);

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
