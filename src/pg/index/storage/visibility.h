/*
 * visibility.h
 *	  Which of a table's rows are visible: the snapshot can see them, and they
 *	  pass the filter if there is one.
 */
#ifndef GRSP_VISIBILITY_H
#define GRSP_VISIBILITY_H

#include "access/htup_details.h"
#include "nodes/execnodes.h"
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

	ScanState *filter;		/* its qual is the filter; or NULL */
	uint64 filter_work;		/* per row */
	HeapTupleData filtered; /* the tuple in the filter's slot */

	/* After visibility_prescan: per block, NULL if it is all visible. */
	const ItemSet **prescanned;
	BlockNumber prescanned_blocks;
} Visibility;

/* May old_snapshot_threshold have let rows go that the snapshot should see? */
extern bool snapshot_is_too_old(Snapshot snapshot, Relation table);

/* The table may be NULL if no row will be tested. */
extern void visibility_init(Visibility *visibility, Relation table,
							Snapshot snapshot);

/*
 * Hides the rows that fail the scan node's qual.  That may run any stable code,
 * grsp's functions too, so no test may then be made under a buffer lock.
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
 * Tests every row on the pages that may have invisible ones, if that is cheaper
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
