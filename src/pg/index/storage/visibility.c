/*
 * visibility.c
 *	  Which of a table's rows a snapshot can see.
 *
 * As in an index-only scan, the visibility map answers if it can, and else the
 * table's page does.  An entry points at the root of its row's HOT chain.
 */
#include "postgres.h"

#include "access/heapam.h"
#include "access/visibilitymap.h"
#include "catalog/catalog.h"
#include "miscadmin.h"
#include "storage/bufmgr.h"
#include "utils/snapmgr.h"

#include "pg/index/storage/visibility.h"

/* A page's survey takes about as long as so many single looks. */
#define LOOKS_PER_SURVEY 8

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
	pins_release(&visibility->pins);
	visibility->prescanned_blocks = 0;
}

static inline bool
in_table(Visibility *visibility, RowId row)
{
	if (RARELY(row.block >= visibility->blocks))
		visibility->blocks = RelationGetNumberOfBlocks(visibility->table);
	if (row.block < visibility->blocks && row.item >= FirstOffsetNumber &&
		row.item <= MaxHeapTuplesPerPage)
		return true;
	visibility->bad_tid = true;
	return false;
}

static Buffer
lock_page(Visibility *visibility, BlockNumber block)
{
	Buffer buffer = pins_find(&visibility->pins, block);

	if (buffer == InvalidBuffer)
		buffer = pins_keep(&visibility->pins, block,
						   ReadBuffer(visibility->table, block));
	LockBuffer(buffer, BUFFER_LOCK_SHARE);
	visibility->fetches++;
	return buffer;
}

/* Finds the visible version, if any, on the locked page. */
static bool
follow_chain(Visibility *visibility, Buffer buffer, RowId row, HeapTuple tuple)
{
	ItemPointerData tid;

	ItemPointerSet(&tid, row.block, row.item);
	return heap_hot_search_buffer(&tid, visibility->table, buffer,
								  visibility->snapshot, tuple, NULL, true);
}

bool
visibility_test_slow(Visibility *visibility, RowId row)
{
	HeapTupleData tuple;
	Buffer buffer;
	bool visible;

	if (!in_table(visibility, row))
		return false;
	if (VM_ALL_VISIBLE(visibility->table, row.block, &visibility->map))
		return true;

	buffer = lock_page(visibility, row.block);
	visible = follow_chain(visibility, buffer, row, &tuple);
	LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
	return visible;
}

bool
visibility_fetch_column(Visibility *visibility, RowId row, AttrNumber column,
						NullableDatum *value)
{
	HeapTupleData tuple;
	Buffer buffer;
	bool visible;

	if (!in_table(visibility, row))
		return false;
	buffer = lock_page(visibility, row.block);
	visible = follow_chain(visibility, buffer, row, &tuple);
	if (visible)
		value->value =
			heap_getattr(&tuple, column, RelationGetDescr(visibility->table),
						 &value->isnull);
	LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
	return visible;
}

/* The inserter of a row that is known to be committed and never deleted. */
static inline TransactionId
settled_inserter(Page page, OffsetNumber item)
{
	const uint16 settled = HEAP_XMIN_COMMITTED | HEAP_XMAX_INVALID;
	ItemId id = PageGetItemId(page, item);
	HeapTupleHeader header;

	if (!ItemIdIsNormal(id))
		return InvalidTransactionId;
	header = (HeapTupleHeader) PageGetItem(page, id);
	if ((header->t_infomask & settled) != settled ||
		HeapTupleHeaderIsHeapOnly(header))
		return InvalidTransactionId;
	return HeapTupleHeaderGetXmin(header);
}

/* Rows come in runs from one transaction, and such a run is seen as a whole. */
static void
prescan_page(Visibility *visibility, Buffer buffer, ItemSet *items)
{
	BlockNumber block = BufferGetBlockNumber(buffer);
	Page page = BufferGetPage(buffer);
	TransactionId seen = InvalidTransactionId;
	int last;

	/* The rows lie back to front, which the processor does not foresee. */
	for (size_t line = BLCKSZ; line > 0; line -= 64)
		PREFETCH(page + line - 64);

	LockBuffer(buffer, BUFFER_LOCK_SHARE);
	last = Min(PageGetMaxOffsetNumber(page), MaxHeapTuplesPerPage);
	*items = (ItemSet){0};
	for (int item = FirstOffsetNumber; item <= last; item++)
	{
		TransactionId inserter = settled_inserter(page, item);
		HeapTupleData tuple;

		if (inserter == InvalidTransactionId || inserter != seen)
		{
			if (!follow_chain(visibility, buffer, (RowId){block, item}, &tuple))
				continue;
			if (inserter != InvalidTransactionId)
				seen = inserter;
		}
		items->bits[item / 64] |= UINT64CONST(1) << item % 64;
	}
	UnlockReleaseBuffer(buffer);
}

void
visibility_prescan(Visibility *visibility, Host *host, uint64 questions)
{
	BlockNumber blocks = RelationGetNumberOfBlocks(visibility->table);
	BufferAccessStrategy strategy = NULL;
	ItemSet *spare = NULL;
	uint32 spare_count = 0;

	if (questions < (uint64) blocks * LOOKS_PER_SURVEY)
		return;
	visibility->prescanned = host_alloc(host, blocks, sizeof(ItemSet *));

	/* As a sequential scan does, so as not to sweep the cache. */
	if (!RelationUsesLocalBuffers(visibility->table) && blocks > NBuffers / 4)
		strategy = GetAccessStrategy(BAS_BULKREAD);

	for (BlockNumber block = 0; block < blocks; block++)
	{
		CHECK_FOR_INTERRUPTS();
		visibility->prescanned[block] = NULL;
		if (VM_ALL_VISIBLE(visibility->table, block, &visibility->map))
			continue;

		if (spare_count == 0)
		{
			spare_count = Min(blocks - block, SETS_PER_CHUNK);
			spare = host_alloc(host, spare_count, sizeof(ItemSet));
		}
		prescan_page(visibility,
					 ReadBufferExtended(visibility->table, MAIN_FORKNUM, block,
										RBM_NORMAL, strategy),
					 spare);
		visibility->prescanned[block] = spare++;
		spare_count--;
	}
	visibility->prescanned_blocks = blocks;
	if (strategy != NULL)
		FreeAccessStrategy(strategy);
}
