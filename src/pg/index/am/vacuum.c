/*
 * vacuum.c
 *	  ambulkdelete: killing entries in place, by taking away their rows.
 *
 * CREATE INDEX CONCURRENTLY calls this too, to learn which rows the index has.
 */
#include "postgres.h"

#include "access/generic_xlog.h"

#include "pg/index/am/handler.h"
#include "pg/index/storage/entry_scan.h"

typedef struct Sweep
{
	Relation index;
	IndexBulkDeleteCallback is_dead;
	void *state;
	uint64 killed;
	uint64 alive;

	/* The WAL record for the present page, once it has a change. */
	GenericXLogState *record;
	Page image;
} Sweep;

/* Kills the row at that offset of the page, if it is dead. */
static void
sweep_row(Sweep *sweep, Buffer buffer, size_t offset, bool counted)
{
	ItemPointerData tid;
	RowId row;

	memcpy(&row, PageGetContents(BufferGetPage(buffer)) + offset, sizeof(row));
	if (row.item == 0)
		return;
	ItemPointerSet(&tid, row.block, row.item);
	if (!sweep->is_dead(&tid, sweep->state))
	{
		sweep->alive += counted;
		return;
	}

	if (sweep->record == NULL)
	{
		sweep->record = GenericXLogStart(sweep->index);
		sweep->image = GenericXLogRegisterBuffer(sweep->record, buffer, 0);
	}
	row.item = 0;
	memcpy(PageGetContents(sweep->image) + offset, &row, sizeof(row));
	sweep->killed += counted;
}

static void
finish_page(Sweep *sweep, Buffer buffer)
{
	if (sweep->record != NULL)
		GenericXLogFinish(sweep->record);
	sweep->record = NULL;
	UnlockReleaseBuffer(buffer);
	vacuum_pause();
}

static void
sweep_arcs(Reader *reader, Sweep *sweep, SectionKind kind)
{
	const Section *section = &reader_base(reader)->sections[kind];
	const uint64 per_page = PAGE_ROOM / sizeof(StoredArc);

	for (uint64 done = 0; done < section->items; done += per_page)
	{
		uint64 page = section->first_page + done / per_page;
		Buffer buffer = reader_lock(reader, reader_block(reader, page),
									BUFFER_LOCK_EXCLUSIVE, PAGE_BASE, page);

		for (uint64 i = 0; i < Min(section->items - done, per_page); i++)
			sweep_row(sweep, buffer,
					  i * sizeof(StoredArc) + offsetof(StoredArc, row),
					  kind == SECTION_OUT_ARCS);
		finish_page(sweep, buffer);
	}
}

/* False if no page follows. */
static bool
sweep_chain_page(Reader *reader, Sweep *sweep, ChainCursor *cursor)
{
	size_t used;
	Buffer buffer = cursor_lock(reader, cursor, BUFFER_LOCK_EXCLUSIVE, &used);
	Page page = BufferGetPage(buffer);
	BlockNumber next = page_opaque(page)->next;
	size_t at = cursor->position.offset;
	size_t size;
	Entry entry;

	for (; (size = read_entry(reader, PageGetContents(page) + at, used - at,
							  &entry)) > 0;
		 at += size)
		sweep_row(sweep, buffer, at + offsetof(EntryHeader, row),
				  entry.form != FORM_WITNESS);
	finish_page(sweep, buffer);
	if (at < used)
		reader_fail(reader);
	return cursor_advance(reader, cursor, next);
}

static void
sweep_index(Reader *reader, void *sweep)
{
	ChainCursor cursor = chain_start(reader);

	sweep_arcs(reader, sweep, SECTION_OUT_ARCS);
	sweep_arcs(reader, sweep, SECTION_IN_ARCS);
	while (sweep_chain_page(reader, sweep, &cursor))
		;
}

/*
 * The table reuses no row's place until this has returned, so the counter need
 * move only now.  It moves even if nothing was killed, since an earlier sweep
 * may have done that and then been cut short.
 */
static void
note_sweep(Relation index, uint64 killed, bool damaged)
{
	Buffer buffer = meta_lock(index, BUFFER_LOCK_EXCLUSIVE);
	GenericXLogState *record = GenericXLogStart(index);
	MetaHeader *meta = page_meta(GenericXLogRegisterBuffer(record, buffer, 0));

	meta->vacuums++;
	meta->killed += killed;
	if (damaged)
		meta->flags |= META_DAMAGED;
	GenericXLogFinish(record);
	UnlockReleaseBuffer(buffer);
}

IndexBulkDeleteResult *
grsp_bulk_delete(IndexVacuumInfo *info, IndexBulkDeleteResult *stats,
				 IndexBulkDeleteCallback is_dead, void *state)
{
	Sweep sweep = {.index = info->index, .is_dead = is_dead, .state = state};
	Reader *reader = reader_create(info->index, NULL, NULL);
	MemoryBudget unused = {0};

	/* Damage must not hold up the table's VACUUM.  The flag stops readers. */
	bool damaged = reader_run(reader, &unused, sweep_index, &sweep) != READ_OK;

	note_sweep(info->index, sweep.killed, damaged);
	pfree(reader);

	if (stats == NULL)
		stats = palloc0(sizeof(IndexBulkDeleteResult));
	stats->tuples_removed += (double) sweep.killed;
	stats->num_index_tuples = (double) sweep.alive;
	return stats;
}
