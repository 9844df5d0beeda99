/*
 * page.c
 *	  Reading, initializing and reusing the pages of an index.
 *
 * Only a page's opaque data, read under its lock, says what the page holds and
 * whether it is free.  The free space map is a hint.
 */
#include "postgres.h"

#include "access/xloginsert.h"
#include "miscadmin.h"
#include "storage/indexfsm.h"
#include "storage/lmgr.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/index/storage/page.h"

char *
qualified_name(Relation relation)
{
	return quote_qualified_identifier(
		get_namespace_name_or_temp(RelationGetNamespace(relation)),
		RelationGetRelationName(relation));
}

static int
hint_reindex(Relation index)
{
	return errhint("Rebuild it: REINDEX INDEX %s", qualified_name(index));
}

/* An error context callback, which adds a hint to the server's own error. */
static void
reindex_hint_callback(void *index)
{
	if (geterrcode() == ERRCODE_DATA_CORRUPTED)
		errhint("Rebuild index \"%s\" with REINDEX.",
				RelationGetRelationName((Relation) index));
}

Buffer
page_read(Relation index, BlockNumber block)
{
	ErrorContextCallback callback = {error_context_stack, reindex_hint_callback,
									 index};
	Buffer buffer;

	error_context_stack = &callback;
	buffer = ReadBuffer(index, block);
	error_context_stack = callback.previous;
	return buffer;
}

void
ereport_damage(int level, Relation index, BlockNumber block)
{
	ereport(level, errcode(ERRCODE_INDEX_CORRUPTED),
			errmsg("index \"%s\" is damaged", RelationGetRelationName(index)),
			block != InvalidBlockNumber
				? errdetail("It was found out at block %u.", block)
				: 0,
			hint_reindex(index));
}

void
report_damage(Relation index, BlockNumber block)
{
	ereport_damage(ERROR, index, block);
	pg_unreachable();
}

void
page_init(Page page, PageKind kind, uint64 identity, uint64 number)
{
	PageInit(page, BLCKSZ, sizeof(GrspPageOpaque));
	((PageHeader) page)->pd_lower = PAGE_START;
	*page_opaque(page) = (GrspPageOpaque){identity, number, InvalidBlockNumber,
										  kind, GRSP_PAGE_ID};
}

bool
page_matches(Page page, PageKind kind, uint64 identity, uint64 number)
{
	const GrspPageOpaque *opaque = page_opaque(page);

	return opaque->kind == kind && opaque->identity == identity &&
		   opaque->number == number && opaque->page_id == GRSP_PAGE_ID &&
		   page_used(page) <= PAGE_ROOM &&
		   ((PageHeader) page)->pd_upper == PAGE_START + PAGE_ROOM;
}

Buffer
meta_lock(Relation index, int mode)
{
	Buffer buffer = page_read(index, META_BLOCK);
	Page page = BufferGetPage(buffer);
	uint32 version;
	bool has_magic;

	LockBuffer(buffer, mode);
	version = page_meta(page)->version;
	has_magic = page_meta(page)->magic == FORMAT_MAGIC;
	if (has_magic && version == FORMAT_VERSION &&
		page_matches(page, PAGE_META, 0, 0) && page_used(page) == sizeof(Meta))
		return buffer;

	UnlockReleaseBuffer(buffer);
	if (!has_magic || version == FORMAT_VERSION)
		report_damage(index, META_BLOCK);
	ereport(ERROR, errcode(ERRCODE_INDEX_CORRUPTED),
			errmsg("index \"%s\" has format version %u",
				   RelationGetRelationName(index), version),
			errdetail("This release of grsp reads version %d.", FORMAT_VERSION),
			hint_reindex(index));
	pg_unreachable();
}

MetaHeader
meta_read(Relation index)
{
	Buffer buffer = meta_lock(index, BUFFER_LOCK_SHARE);
	MetaHeader meta = *page_meta(BufferGetPage(buffer));

	UnlockReleaseBuffer(buffer);
	return meta;
}

void
page_write(Buffer buffer, Page image, bool logged)
{
	START_CRIT_SECTION();
	memcpy(BufferGetPage(buffer), image, BLCKSZ);
	MarkBufferDirty(buffer);
	if (logged)
		log_newpage_buffer(buffer, true);
	END_CRIT_SECTION();
	UnlockReleaseBuffer(buffer);
}

/*
 * The identity is random because a rebuild may keep the index's OID and even
 * its file, and would restart any counter.
 */
uint64
new_identity(void)
{
	uint64 identity = 0;

	while (identity == 0)
		if (!pg_strong_random(&identity, sizeof(identity)))
			ereport(ERROR, errcode(ERRCODE_INTERNAL_ERROR),
					errmsg("could not generate a random number"));
	return identity;
}

/* No one else can see the index yet, so this takes no extension lock. */
static void
add_first_page(Relation index, ForkNumber fork, Page image)
{
	Buffer buffer = ReadBufferExtended(index, fork, P_NEW, RBM_NORMAL, NULL);

	LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
	page_write(buffer, image, fork == INIT_FORKNUM || RelationNeedsWAL(index));
}

void
create_empty_index(Relation index, ForkNumber fork)
{
	PGAlignedBlock image;
	MetaHeader *meta;

	page_init(image.data, PAGE_META, 0, 0);
	meta = (MetaHeader *) page_append(image.data, sizeof(Meta));
	meta->magic = FORMAT_MAGIC;
	meta->version = FORMAT_VERSION;
	meta->log_tail = meta->log_start.block = FIRST_LOG_BLOCK;
	meta->base.identity = new_identity();
	meta->base.first_overflow = InvalidBlockNumber;
	add_first_page(index, fork, image.data);

	page_init(image.data, PAGE_LOG, 0, 0);
	add_first_page(index, fork, image.data);
}

/* Is the page unused by the base, by a base being written, and by the log? */
static bool
page_is_free(Page page, const MetaHeader *meta)
{
	const GrspPageOpaque *opaque = page_opaque(page);

	if (PageIsNew(page))
		return true;
	if (opaque->kind == PAGE_LOG)
		return opaque->number < meta->log_start.number;
	return (opaque->kind == PAGE_BASE || opaque->kind == PAGE_OVERFLOW) &&
		   opaque->identity != meta->base.identity &&
		   opaque->identity != meta->next_identity;
}

Buffer
page_lock_if_free(Relation index, BlockNumber block, const MetaHeader *meta)
{
	Buffer buffer = page_read(index, block);

	if (ConditionalLockBuffer(buffer))
	{
		if (page_is_free(BufferGetPage(buffer), meta))
			return buffer;
		LockBuffer(buffer, BUFFER_LOCK_UNLOCK);
	}
	ReleaseBuffer(buffer);
	return InvalidBuffer;
}

/* If a merge takes the new page before it is locked here, we add another. */
Buffer
page_extend(Relation index)
{
	bool shared = !RELATION_IS_LOCAL(index);

	for (;;)
	{
		Buffer buffer;

		if (shared)
			LockRelationForExtension(index, ExclusiveLock);
		buffer = ReadBuffer(index, P_NEW);
		if (shared)
			UnlockRelationForExtension(index, ExclusiveLock);

		LockBuffer(buffer, BUFFER_LOCK_EXCLUSIVE);
		if (PageIsNew(BufferGetPage(buffer)))
			return buffer;
		UnlockReleaseBuffer(buffer);
	}
}

BlockNumber
record_free_pages(Relation index)
{
	MetaHeader meta = meta_read(index);
	BlockNumber blocks = RelationGetNumberOfBlocks(index);
	BlockNumber count = 0;

	for (BlockNumber block = FIRST_LOG_BLOCK; block < blocks; block++)
	{
		Buffer buffer;

		CHECK_FOR_INTERRUPTS();
		buffer = page_lock_if_free(index, block, &meta);
		if (!BufferIsValid(buffer))
		{
			RecordUsedIndexPage(index, block);
			continue;
		}
		UnlockReleaseBuffer(buffer);
		RecordFreeIndexPage(index, block);
		count++;
	}
	IndexFreeSpaceMapVacuum(index);
	return count;
}
