/*
 * visibility.c
 *	  Testing rows against a snapshot and a filter.
 *
 * As in an index-only scan, the visibility map answers if it can, and else the
 * table's page does.  An entry points at the root of its row's HOT chain.
 *
 * With a filter, the table's page is always read: a HOT update can change a
 * column that the filter tests, and leaves no trace in the index.
 */
#include "postgres.h"

#include "access/heapam.h"
#include "access/visibilitymap.h"
#include "catalog/catalog.h"
#include "executor/executor.h"
#include "miscadmin.h"
#include "utils/snapmgr.h"

#include "pg/index/storage/page.h"
#include "pg/index/storage/visibility.h"

/* Prescanning a page takes about as long as this many fetches of one row. */
#define FETCHES_PER_PRESCAN 8

/* The number of ItemSets that visibility_prescan allocates at a time. */
#define SETS_PER_CHUNK 256

bool
snapshot_is_too_old(Snapshot snapshot, Relation table)
{
#if PG_VERSION_NUM < 170000
	return EarlyPruningEnabled(table) &&
		   snapshot->whenTaken < GetOldSnapshotThresholdTimestamp();
#else
	return false;
#endif
}

void
visibility_init(Visibility *visibility, Relation table, Snapshot snapshot)
{
	*visibility = (Visibility){.table = table, .snapshot = snapshot};
	if (table != NULL)
		pins_init(&visibility->pins, table);
}

void
visibility_release(Visibility *visibility)
{
	if (BufferIsValid(visibility->map))
		ReleaseBuffer(visibility->map);
	visibility->map = InvalidBuffer;
	if (visibility->filter != NULL)
		ExecClearTuple(visibility->filter->ss_ScanTupleSlot);
	pins_release(&visibility->pins);
	visibility->prescanned_blocks = 0;
}

/* Could the TID exist in the table?  If not, sets bad_tid. */
static inline bool
in_table(Visibility *visibility, RowId row)
{
	Assert(visibility->table != NULL);
	if (RARELY(row.block >= visibility->blocks))
		visibility->blocks = RelationGetNumberOfBlocks(visibility->table);
	if (row.block < visibility->blocks && row.item >= FirstOffsetNumber &&
		row.item <= MaxHeapTuplesPerPage)
		return true;
	visibility->bad_tid = true;
	return false;
}

/*
 * Could any snapshot see a version of the row?  A standby's snapshots are not
 * known here, so a deleted row counts until it is pruned: the standby settles
 * its conflicts when it replays that.  HeapTupleSatisfiesVacuumHorizon returns
 * HEAPTUPLE_DEAD only if the inserter has aborted.
 */
static bool
any_snapshot_may_see(Relation table, Buffer buffer, HeapTuple tuple)
{
	Page page = BufferGetPage(buffer);
	OffsetNumber item = ItemPointerGetOffsetNumber(&tuple->t_self);
	TransactionId deleter;
	ItemId id;

	if (item > PageGetMaxOffsetNumber(page))
		return true;
	id = PageGetItemId(page, item);
	if (!ItemIdIsNormal(id))
		return !ItemIdIsDead(id);
	tuple->t_data = (HeapTupleHeader) PageGetItem(page, id);
	tuple->t_len = ItemIdGetLength(id);
	tuple->t_tableOid = RelationGetRelid(table);
	return HeapTupleSatisfiesVacuumHorizon(tuple, buffer, &deleter) !=
		   HEAPTUPLE_DEAD;
}

/* Finds the row's version that the snapshot sees.  The page must be locked. */
static bool
search_hot_chain(Visibility *visibility, Buffer buffer, RowId row,
				 HeapTuple tuple)
{
	ItemPointerData tid;

	ItemPointerSet(&tid, row.block, row.item);
	if (visibility->snapshot == NULL)
	{
		tuple->t_self = tid;
		return any_snapshot_may_see(visibility->table, buffer, tuple);
	}
	return heap_hot_search_buffer(&tid, visibility->table, buffer,
								  visibility->snapshot, tuple, NULL, true);
}

/*
 * Evaluates the filter on a tuple.  Its buffer must be pinned, which keeps the
 * tuple in place, but not locked.
 */
static inline bool
passes_filter(Visibility *visibility, const HeapTupleData *tuple, Buffer buffer)
{
	ScanState *scan = visibility->filter;
	ExprContext *context = scan->ps.ps_ExprContext;

	CHECK_FOR_INTERRUPTS();
	ResetExprContext(context);
	visibility->filtered = *tuple;
	context->ecxt_scantuple = ExecStoreBufferHeapTuple(
		&visibility->filtered, scan->ss_ScanTupleSlot, buffer);
	return ExecQual(scan->ps.qual, context);
}

static inline bool
is_all_visible(Visibility *visibility, BlockNumber block)
{
	return visibility->filter == NULL &&
		   VM_ALL_VISIBLE(visibility->table, block, &visibility->map);
}

/*
 * A bulk insert may extend the table by more pages than it fills, and VACUUM
 * leaves such pages out of the visibility map.
 */
static bool
is_new_page(Relation table, BlockNumber block)
{
	Buffer buffer = ReadBuffer(table, block);
	bool is_new;

	LockBuffer(buffer, BUFFER_LOCK_SHARE);
	is_new = PageIsNew(BufferGetPage(buffer));
	UnlockReleaseBuffer(buffer);
	return is_new;
}

/*
 * Holds if the only pages that the map lacks are new ones at the table's end.
 * The size is taken after the count, so that it includes every page counted.
 */
bool
visibility_test_all(Visibility *visibility)
{
	BlockNumber all_visible;

	if (visibility->filter != NULL)
		return false;
	visibilitymap_count(visibility->table, &all_visible, NULL);
	for (BlockNumber block = RelationGetNumberOfBlocks(visibility->table);
		 block-- > all_visible;)
	{
		CHECK_FOR_INTERRUPTS();
		if (!is_new_page(visibility->table, block))
			return false;
	}
	return true;
}

/* Tests a row on its heap page, and reads a column unless "value" is NULL. */
static inline bool
fetch_row(Visibility *visibility, RowId row, AttrNumber column,
		  NullableDatum *value)
{
	Buffer buffer = pins_find(&visibility->pins, row.block);
	HeapTupleData tuple;
	bool visible;

	/* Only a real snapshot picks one version of the row to read. */
	Assert(visibility->snapshot != NULL ||
		   (value == NULL && visibility->filter == NULL));
	if (buffer == InvalidBuffer)
		buffer = pins_keep(&visibility->pins, row.block,
						   ReadBuffer(visibility->table, row.block));
	visibility->fetches++;
	LockBuffer(buffer, BUFFER_LOCK_SHARE);
	visible = search_hot_chain(visibility, buffer, row, &tuple);
	if (visible && value != NULL)
		value->value =
			heap_getattr(&tuple, column, RelationGetDescr(visibility->table),
						 &value->isnull);
	LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
	if (!visible || visibility->filter == NULL ||
		passes_filter(visibility, &tuple, buffer))
		return visible;
	visibility->filtered_out++;
	return false;
}

bool
visibility_test_slow(Visibility *visibility, RowId row)
{
	return in_table(visibility, row) &&
		   (is_all_visible(visibility, row.block) ||
			fetch_row(visibility, row, InvalidAttrNumber, NULL));
}

bool
visibility_fetch_column(Visibility *visibility, RowId row, AttrNumber column,
						NullableDatum *value)
{
	return in_table(visibility, row) &&
		   fetch_row(visibility, row, column, value);
}

/*
 * Returns the tuple's xmin, if it is not heap-only and its hint bits say that
 * it is committed and not deleted.  Otherwise returns InvalidTransactionId.
 */
static inline TransactionId
committed_xmin(Page page, OffsetNumber item)
{
	const uint16 hints = HEAP_XMIN_COMMITTED | HEAP_XMAX_INVALID;
	ItemId id = PageGetItemId(page, item);
	HeapTupleHeader header;

	if (!ItemIdIsNormal(id))
		return InvalidTransactionId;
	header = (HeapTupleHeader) PageGetItem(page, id);
	if ((header->t_infomask & hints) != hints ||
		HeapTupleHeaderIsHeapOnly(header))
		return InvalidTransactionId;
	return HeapTupleHeaderGetXmin(header);
}

/*
 * Collects the page's visible items, and releases the buffer.  Neighbouring
 * rows often share a committed xmin, and then only the first needs a test.
 */
static void
prescan_page(Visibility *visibility, Buffer buffer, ItemSet *items)
{
	BlockNumber block = BufferGetBlockNumber(buffer);
	Page page = BufferGetPage(buffer);
	TransactionId visible_xmin = InvalidTransactionId;

	/* Per root of a HOT chain, the offset of the version that is visible. */
	OffsetNumber versions[MaxHeapTuplesPerPage + 1];
	HeapTupleData tuple = {.t_tableOid = RelationGetRelid(visibility->table)};
	int last;

	/* Tuples lie back to front, which defeats the hardware prefetcher. */
	for (size_t line = BLCKSZ; line > 0; line -= 64)
		PREFETCH(page + line - 64);

	LockBuffer(buffer, BUFFER_LOCK_SHARE);
	last = Min(PageGetMaxOffsetNumber(page), MaxHeapTuplesPerPage);
	for (int item = FirstOffsetNumber; item <= last; item++)
	{
		TransactionId xmin = committed_xmin(page, item);

		versions[item] = item;
		if (xmin != InvalidTransactionId && xmin == visible_xmin)
			continue;
		versions[item] =
			search_hot_chain(visibility, buffer, (RowId){block, item}, &tuple)
				? ItemPointerGetOffsetNumber(&tuple.t_self)
				: InvalidOffsetNumber;
		if (xmin != InvalidTransactionId && versions[item] == item)
			visible_xmin = xmin;
	}
	LockBuffer(buffer, BUFFER_LOCK_UNLOCK);

	*items = (ItemSet){0};
	for (int item = FirstOffsetNumber; item <= last; item++)
	{
		bool visible = versions[item] != InvalidOffsetNumber;

		if (visible && visibility->filter != NULL)
		{
			ItemId id = PageGetItemId(page, versions[item]);

			tuple.t_data = (HeapTupleHeader) PageGetItem(page, id);
			tuple.t_len = ItemIdGetLength(id);
			ItemPointerSet(&tuple.t_self, block, versions[item]);
			visible = passes_filter(visibility, &tuple, buffer);
		}
		items->bits[item / 64] |= (uint64) visible << item % 64;
	}
	ReleaseBuffer(buffer);
}

void
visibility_prescan(Visibility *visibility, Host *host, uint64 tests)
{
	BlockNumber blocks = RelationGetNumberOfBlocks(visibility->table);
	BufferAccessStrategy strategy = NULL;
	ItemSet *free_sets = NULL;
	uint32 free_count = 0;

	if (tests < (uint64) blocks * FETCHES_PER_PRESCAN)
		return;
	visibility->prescanned = host_alloc(host, blocks, sizeof(ItemSet *));

	/* Use a ring buffer for a large table, as a sequential scan does. */
	if (!RelationUsesLocalBuffers(visibility->table) && blocks > NBuffers / 4)
		strategy = GetAccessStrategy(BAS_BULKREAD);

	for (BlockNumber block = 0; block < blocks; block++)
	{
		CHECK_FOR_INTERRUPTS();
		if (visibility->snapshot == NULL)
			vacuum_delay();
		visibility->prescanned[block] = NULL;
		if (is_all_visible(visibility, block))
			continue;

		if (free_count == 0)
		{
			free_count = Min(blocks - block, SETS_PER_CHUNK);
			free_sets = host_alloc(host, free_count, sizeof(ItemSet));
		}
		prescan_page(visibility,
					 ReadBufferExtended(visibility->table, MAIN_FORKNUM, block,
										RBM_NORMAL, strategy),
					 free_sets);
		visibility->prescanned[block] = free_sets++;
		free_count--;
	}
	visibility->prescanned_blocks = blocks;
	if (strategy != NULL)
		FreeAccessStrategy(strategy);
}
