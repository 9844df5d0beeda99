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

#include "pg/index/storage/key.h"
#include "pg/index/am/handler.h"
#include "pg/index/storage/page.h"

/*
 * After a crash the free space map may list a whole base.  Everyone waits for
 * the search in it, and cannot be cancelled meanwhile.
 */
#define MAX_FREE_PAGE_TRIES 16

uint64 entries_inserted = 0;

/* Lasts as long as the statement. */
typedef struct Inserter
{
	Key key;
	MemoryContext scratch;
	BlockNumber known_tail; /* a block that was seen to exist */
} Inserter;

typedef struct Insertion
{
	Relation index;
	Inserter *inserter;
} Insertion;

/* The caller's lock on the metapage keeps the tail where it is. */
static Buffer
lock_tail(const Insertion *insertion, Buffer meta_buffer)
{
	Relation index = insertion->index;
	const MetaHeader *meta = page_meta(BufferGetPage(meta_buffer));
	BlockNumber block = meta->log_tail;
	Buffer buffer;

	if (block != META_BLOCK && (block == insertion->inserter->known_tail ||
								block < RelationGetNumberOfBlocks(index)))
	{
		insertion->inserter->known_tail = block;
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

/* A generic WAL record is a list of these, each followed by its bytes. */
typedef struct Fragment
{
	OffsetNumber offset;
	OffsetNumber length;
} Fragment;

/*
 * GenericXLogFinish finds what has changed by comparing the page with a copy,
 * which takes longer than all the rest of an INSERT.  Here it is known, so this
 * writes the same record itself.  The form of that is private to
 * generic_xlog.c, and hence the limit to the versions on which replay has been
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
	GenericXLogState *state = GenericXLogStart(index);

	entry_put(GenericXLogRegisterBuffer(state, buffer, 0), entry);
	GenericXLogFinish(state);
}

#endif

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
		buffer =
			block < blocks ? page_claim(index, block, meta) : InvalidBuffer;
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
	Buffer fresh = find_free_page(index, page_meta(BufferGetPage(meta_buffer)));
	GenericXLogState *state = GenericXLogStart(index);
	MetaHeader *meta =
		page_meta(GenericXLogRegisterBuffer(state, meta_buffer, 0));
	Page old_page = GenericXLogRegisterBuffer(state, tail, 0);
	Page new_page =
		GenericXLogRegisterBuffer(state, fresh, GENERIC_XLOG_FULL_IMAGE);

	page_init(new_page, PAGE_LOG, 0, ++meta->log_tail_number);
	entry_put(new_page, entry);
	page_opaque(old_page)->next = meta->log_tail = BufferGetBlockNumber(fresh);
	GenericXLogFinish(state);
	UnlockReleaseBuffer(fresh);
}

static void
append_entry(const Entry *entry, void *arg)
{
	const Insertion *insertion = arg;
	Relation index = insertion->index;
	Buffer meta = meta_lock(index, BUFFER_LOCK_SHARE);
	Buffer tail = lock_tail(insertion, meta);

	if (!has_room(tail, entry))
	{
		UnlockReleaseBuffer(tail);
		UnlockReleaseBuffer(meta);
		meta = meta_lock(index, BUFFER_LOCK_EXCLUSIVE);
		tail = lock_tail(insertion, meta);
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
	Inserter *inserter = info->ii_AmCache;
	MemoryContext old;

	if (inserter == NULL)
	{
		inserter = MemoryContextAllocZero(info->ii_Context, sizeof(Inserter));
		key_init(&inserter->key, index);
		inserter->scratch = AllocSetContextCreate(
			info->ii_Context, "grsp insert", ALLOCSET_DEFAULT_SIZES);
		info->ii_AmCache = inserter;
	}

	old = MemoryContextSwitchTo(inserter->scratch);
	key_to_entries(&inserter->key, tid, values, nulls, false, append_entry,
				   &(Insertion){index, inserter});
	MemoryContextSwitchTo(old);
	MemoryContextReset(inserter->scratch);
	return false;
}
