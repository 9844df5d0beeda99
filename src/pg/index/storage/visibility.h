/*
 * visibility.h
 *	  Which of a table's rows a snapshot can see.
 */
#ifndef GRSP_VISIBILITY_H
#define GRSP_VISIBILITY_H

#include "access/htup_details.h"
#include "utils/rel.h"
#include "utils/snapshot.h"

#include "pg/index/storage/pins.h"
#include "core/stored/base.h"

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
	uint64 fetches; /* of rows from its pages */
	bool bad_tid;	/* some row was beyond the end of the table */

	/* After visibility_prescan: per block, NULL if it is all visible. */
	const ItemSet **prescanned;
	BlockNumber prescanned_blocks;
} Visibility;

/* May old_snapshot_threshold have let rows go that the snapshot should see? */
extern bool snapshot_is_too_old(Snapshot snapshot, Relation table);

/* The table may be NULL, if no row will be asked about. */
extern void visibility_init(Visibility *visibility, Relation table,
							Snapshot snapshot);

/* Drops its pins.  It may be used again. */
extern void visibility_release(Visibility *visibility);

/*
 * Prepares for so many questions, by one pass over the table's pages that are
 * not all visible, if that pays.  It answers only for entries that were in the
 * index before: a later one may point into a page that was all visible.
 */
extern void visibility_prescan(Visibility *visibility, Host *host,
							   uint64 questions);

extern bool visibility_test_slow(Visibility *visibility, RowId row);

/*
 * Reads a column, passed by value, of a visible row.  False if there is none.
 */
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
