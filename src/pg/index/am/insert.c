/*
 * insert.c
 *	  aminsert: appending a row's entries to the log.  It does no graph work.
 */
#include "postgres.h"

#include "access/generic_xlog.h"
#include "access/xloginsert.h"
#include "miscadmin.h"
#include "storage/indexfsm.h"
#include "utils/memutils.h"

#include "pg/index/am/am.h"
#include "pg/index/storage/key.h"
#include "pg/index/storage/page.h"

/*
 * The most pages from the free space map that find_free_page tries.  After a
 * crash, the map may wrongly list a whole base as free.  The search holds the
 * metapage's lock, which blocks other backends and holds off interrupts, so it
 * must be short.
 */
#define MAX_FREE_PAGE_TRIES 16

uint64 entries_inserted = 0;

/* Kept in ii_AmCache for the length of the statement. */
typedef struct InsertState
{
	Relation index;
	Key key;
	bool key_is_usable;
	MemoryContext scratch;	/* reset after each row */
	BlockNumber known_tail; /* a tail block known to be within the index */
} InsertState;

/* Locks the log's tail, which cannot move while the metapage is locked. */
static Buffer
lock_tail(InsertState *state, Buffer meta_buffer)
{
	Relation index = state->index;
	const MetaHeader *meta = page_meta(BufferGetPage(meta_buffer));
	BlockNumber block = meta->log_tail;
	Buffer buffer;

	if (block != META_BLOCK && (block == state->known_tail ||
								block < RelationGetNumberOfBlocks(index)))
	{
		state->known_tail = block;
		buffer = page_read(index, block);
		LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
		if (page_matches(BufferGetPage(buffer), PAGE_LOG, 0,
						 meta->log_tail_number))
			return buffer;
		UnlockReleaseBuffer(buffer);
	}
	UnlockReleaseBuffer(meta_buffer);
	report_damage(index, block);
}

static bool
has_room(Buffer buffer, const Entry *entry)
{
	return entry_size(entry) <= PAGE_ROOM - page_used(BufferGetPage(buffer));
}

#if PG_VERSION_NUM < 190000

/* The header of a changed range of a page, in a generic WAL record. */
typedef struct Fragment
{
	OffsetNumber offset;
	OffsetNumber length;
} Fragment;

/*
 * Appends the entry to a locked page, and logs the change.
 *
 * GenericXLogFinish finds the changes by comparing the page with a copy, which
 * takes longer than all the rest of an INSERT.  Here the changes are known, so
 * this function writes the same record itself.  The record's layout is private
 * to generic_xlog.c, hence the limit to versions on which replay has been
 * tested.
 */
static void
append_to_page(Relation index, Buffer buffer, const Entry *entry)
{
	Page page = BufferGetPage(buffer);
	Fragment fragments[] = {
		{offsetof(PageHeaderData, pd_lower), sizeof(LocationIndex)},
		{((PageHeader) page)->pd_lower, entry_size(entry)}};

	START_CRIT_SECTION();
	entry_put(page, entry);
	MarkBufferDirty(buffer);
	if (RelationNeedsWAL(index))
	{
		XLogRecPtr end;

		XLogBeginInsert();
		XLogRegisterBuffer(0, buffer, REGBUF_STANDARD);
		for (size_t i = 0; i < lengthof(fragments); i++)
		{
			XLogRegisterBufData(0, (char *) &fragments[i], sizeof(Fragment));
			XLogRegisterBufData(0, page + fragments[i].offset,
								fragments[i].length);
		}
		end = XLogInsert(RM_GENERIC_ID, 0);
		PageSetLSN(page, end);
	}
	END_CRIT_SECTION();
}

#else

static void
append_to_page(Relation index, Buffer buffer, const Entry *entry)
{
	GenericXLogState *record = GenericXLogStart(index);

	entry_put(GenericXLogRegisterBuffer(record, buffer, 0), entry);
	GenericXLogFinish(record);
}

#endif

/* Returns a free page, or else a new one, exclusively locked. */
static Buffer
find_free_page(Relation index, const MetaHeader *meta)
{
	BlockNumber blocks = RelationGetNumberOfBlocks(index);

	for (int tries = 0; tries < MAX_FREE_PAGE_TRIES; tries++)
	{
		BlockNumber block = GetFreeIndexPage(index);
		Buffer buffer;

		if (block == InvalidBlockNumber)
			break;
		buffer = block < blocks ? page_lock_if_free(index, block, meta)
								: InvalidBuffer;
		if (BufferIsValid(buffer))
			return buffer;
	}
	return page_extend(index);
}

/* The entry, the link to its page and the new tail go into one WAL record. */
static void
append_on_new_page(Relation index, Buffer meta_buffer, Buffer tail,
				   const Entry *entry)
{
	Buffer new_buffer =
		find_free_page(index, page_meta(BufferGetPage(meta_buffer)));
	GenericXLogState *record = GenericXLogStart(index);
	MetaHeader *meta =
		page_meta(GenericXLogRegisterBuffer(record, meta_buffer, 0));
	Page old_page = GenericXLogRegisterBuffer(record, tail, 0);
	Page new_page =
		GenericXLogRegisterBuffer(record, new_buffer, GENERIC_XLOG_FULL_IMAGE);

	page_init(new_page, PAGE_LOG, 0, ++meta->log_tail_number);
	entry_put(new_page, entry);
	page_opaque(old_page)->next = meta->log_tail =
		BufferGetBlockNumber(new_buffer);
	GenericXLogFinish(record);
	UnlockReleaseBuffer(new_buffer);
}

/*
 * An EntryVisitor that appends to the log.  Adding a page changes the metapage,
 * so if the tail is full, the locks are taken again, this time with an
 * exclusive lock on the metapage.
 */
static void
append_entry(const Entry *entry, void *arg)
{
	InsertState *state = arg;
	Relation index = state->index;
	Buffer meta = meta_lock(index, BUFFER_LOCK_SHARE);
	Buffer tail = lock_tail(state, meta);

	if (!has_room(tail, entry))
	{
		UnlockReleaseBuffer(tail);
		UnlockReleaseBuffer(meta);
		meta = meta_lock(index, BUFFER_LOCK_EXCLUSIVE);
		tail = lock_tail(state, meta);
	}
	if (has_room(tail, entry))
		append_to_page(index, tail, entry);
	else
		append_on_new_page(index, meta, tail, entry);
	UnlockReleaseBuffer(tail);
	UnlockReleaseBuffer(meta);
	entries_inserted++;
}

bool
grsp_insert(Relation index, Datum *values, bool *nulls, ItemPointer tid,
			Relation table, IndexUniqueCheck unique, bool unchanged,
			IndexInfo *info)
{
	InsertState *state = info->ii_AmCache;
	MemoryContext old;

	if (state == NULL)
	{
		state = MemoryContextAllocZero(info->ii_Context, sizeof(InsertState));
		state->key_is_usable = key_resolve(&state->key, index, DEBUG2);
		state->scratch = AllocSetContextCreate(info->ii_Context, "grsp insert",
											   ALLOCSET_DEFAULT_SIZES);
		info->ii_AmCache = state;
	}
	if (!state->key_is_usable)
		return false;

	state->index = index;
	old = MemoryContextSwitchTo(state->scratch);
	key_to_entries(&state->key, tid, values, nulls, false, append_entry, state);
	MemoryContextSwitchTo(old);
	MemoryContextReset(state->scratch);
	return false;
}
