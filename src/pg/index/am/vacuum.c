/*
 * vacuum.c
 *	  ambulkdelete: removing entries in place, by zeroing their TID's offset.
 *
 * The next merge reclaims the space.  CREATE INDEX CONCURRENTLY calls
 * ambulkdelete too, to learn which rows the index has.
 */
#include "postgres.h"

#include "access/generic_xlog.h"

#include "pg/index/am/am.h"
#include "pg/index/storage/reader.h"

typedef struct BulkDelete
{
	Relation index;
	IndexBulkDeleteCallback is_dead;
	void *callback_state;

	/* Counts of entries: removed by this call, removed before it, and kept. */
	uint64 removed;
	uint64 removed_before;
	uint64 alive;

	/* The WAL record for the current page, or NULL until that has a change. */
	GenericXLogState *record;
	Page image; /* the record's copy of the page, which gets the changes */
} BulkDelete;

/*
 * Clears the TID at this offset of the page's contents, if its row is dead.
 * "counted" says whether the TID counts as an entry in the statistics.
 */
static void
remove_if_dead(BulkDelete *state, Buffer buffer, size_t offset, bool counted)
{
	ItemPointerData tid;
	RowId row;

	memcpy(&row, PageGetContents(BufferGetPage(buffer)) + offset, sizeof(row));
	if (row.item == 0)
	{
		state->removed_before += counted;
		return;
	}
	ItemPointerSet(&tid, row.block, row.item);
	if (!state->is_dead(&tid, state->callback_state))
	{
		state->alive += counted;
		return;
	}

	if (state->record == NULL)
	{
		state->record = GenericXLogStart(state->index);
		state->image = GenericXLogRegisterBuffer(state->record, buffer, 0);
	}
	row.item = 0;
	memcpy(PageGetContents(state->image) + offset, &row, sizeof(row));
	state->removed += counted;
}

static void
finish_page(BulkDelete *state, Buffer buffer)
{
	if (state->record != NULL)
		GenericXLogFinish(state->record);
	state->record = NULL;
	UnlockReleaseBuffer(buffer);
	vacuum_delay();
}

/* Vacuums a section of arcs.  Each edge is in two, and counts as an out-arc. */
static void
vacuum_arcs(Reader *reader, BulkDelete *state, SectionKind kind)
{
	const Section *section = &reader_base(reader)->sections[kind];
	const uint64 per_page = PAGE_ROOM / sizeof(StoredArc);

	for (uint64 done = 0; done < section->items; done += per_page)
	{
		uint64 page = section->first_page + done / per_page;
		Buffer buffer = reader_lock(reader, reader_block(reader, page),
									BUFFER_LOCK_EXCLUSIVE, PAGE_BASE, page);

		for (uint64 i = 0; i < Min(section->items - done, per_page); i++)
			remove_if_dead(state, buffer,
						   i * sizeof(StoredArc) + offsetof(StoredArc, row),
						   kind == SECTION_OUT_ARCS);
		finish_page(state, buffer);
	}
}

/* Vacuums the cursor's page, and advances.  False if no page follows. */
static bool
vacuum_chain_page(Reader *reader, BulkDelete *state, ChainCursor *cursor)
{
	size_t used;
	Buffer buffer = cursor_lock(reader, cursor, BUFFER_LOCK_EXCLUSIVE, &used);
	Page page = BufferGetPage(buffer);
	BlockNumber next = page_opaque(page)->next;
	size_t at = cursor->position.offset;
	size_t size;
	Entry entry;

	for (; (size = entry_get(PageGetContents(page) + at, used - at,
							 reader->key.ids.stored, &entry)) > 0;
		 at += size)
		remove_if_dead(state, buffer, at + offsetof(EntryHeader, row),
					   entry.form != FORM_WITNESS);
	finish_page(state, buffer);
	if (at < used)
		reader_fail(reader);
	return cursor_advance(reader, cursor, next);
}

static void
vacuum_entries(Reader *reader, void *state)
{
	ChainCursor cursor = chain_start(reader);

	vacuum_arcs(reader, state, SECTION_OUT_ARCS);
	vacuum_arcs(reader, state, SECTION_IN_ARCS);
	while (vacuum_chain_page(reader, state, &cursor))
		;
}

/*
 * Increments the metapage's VACUUM counter, which makes concurrent readers
 * retry.  The heap reuses no TID until ambulkdelete has returned, so once at
 * the end is enough.  The counter moves even if nothing was removed, since an
 * earlier call may have removed entries and then been interrupted.  For the
 * same reason, "removed" includes what earlier calls removed.
 */
static void
finish_bulk_delete(Relation index, uint64 removed, bool damaged)
{
	Buffer buffer = meta_lock(index, BUFFER_LOCK_EXCLUSIVE);
	GenericXLogState *record = GenericXLogStart(index);
	MetaHeader *meta = page_meta(GenericXLogRegisterBuffer(record, buffer, 0));

	meta->vacuums++;
	meta->removed = removed;
	meta->removed_as_of = meta->vacuums;
	if (damaged)
		meta->flags |= META_DAMAGED;
	GenericXLogFinish(record);
	UnlockReleaseBuffer(buffer);
}

IndexBulkDeleteResult *
grsp_bulk_delete(IndexVacuumInfo *info, IndexBulkDeleteResult *stats,
				 IndexBulkDeleteCallback is_dead, void *callback_state)
{
	BulkDelete state = {.index = info->index,
						.is_dead = is_dead,
						.callback_state = callback_state};
	Reader *reader;
	bool damaged;

	if (!key_is_usable(info->index))
		return stats;

	/* Damage must not fail the table's VACUUM.  META_DAMAGED stops readers. */
	reader = reader_create(info->index, NULL, NULL);
	damaged = reader_run(reader, NULL, vacuum_entries, &state) != READ_OK;
	finish_bulk_delete(info->index, state.removed_before + state.removed,
					   damaged);
	pfree(reader);

	if (stats == NULL)
		stats = palloc0(sizeof(IndexBulkDeleteResult));
	stats->tuples_removed += (double) state.removed;
	stats->num_index_tuples = (double) state.alive;
	return stats;
}
