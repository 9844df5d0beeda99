/*
 * merge.c
 *	  amvacuumcleanup: merging the log into a new base.
 *
 * The lock that VACUUM or ANALYZE has on the table keeps out other merges, and
 * anything that kills entries.  Readers and writers carry on; what is appended
 * meanwhile stays in the log.
 */
#include "postgres.h"

#include "access/table.h"
#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/index/am/base_build.h"
#include "pg/index/am/handler.h"
#include "pg/index/storage/entry_scan.h"

/*
 * Autovacuum does not rewrite the base for fewer changes than one in so many.
 */
#define MIN_CHANGE_SHARE 1024

typedef struct Merge
{
	Relation table;
	bool due;
	bool mostly_dead;
	Draft *draft;
	Writer *writer;
} Merge;

static bool
in_autovacuum(void)
{
	return MyBackendType == B_AUTOVAC_WORKER;
}

static void
assess(Reader *reader, void *arg)
{
	const MetaHeader *meta = &reader->meta.header;
	Merge *merge = arg;
	Cursor cursor = {PAGE_LOG, meta->log_start};
	uint64 pending = count_loose_entries(reader, &cursor);

	merge->due = pending + meta->killed >
				 (in_autovacuum() ? meta->base.entries / MIN_CHANGE_SHARE : 0);
	merge->mostly_dead = meta->killed > (meta->base.entries + pending) / 2;
}

static void
gather_entries(Reader *reader, void *arg)
{
	Merge *merge = arg;
	Draft *draft = merge->draft;

	scan_entries(reader, &draft->scratch.host, draft_add, draft);
	arena_reset(&draft->scratch);
}

static void
copy_entry(const Entry *entry, void *writer)
{
	if (entry->form != FORM_WITNESS)
		write_leftover(entry, writer);
}

static void
copy_entries(Reader *reader, void *arg)
{
	Merge *merge = arg;

	scan_entries(reader, NULL, copy_entry, merge->writer);
}

/*
 * Short of memory, the old base is better than none.  But the index must not
 * grow for ever, so once most of it is dead the rest is kept as leftovers.
 */
static Ending
merge_log(Reader *reader, Merge *merge)
{
	Draft *draft =
		draft_create(reader->index, merge->table, &reader->key, false);
	Budget unused = {0};
	Ending ending;

	merge->draft = draft;
	merge->writer = draft->writer;
	ending = reader_run(reader, &draft->budget, gather_entries, merge);
	if (ending != ENDED_WELL)
		draft_abandon(draft);
	else if (!draft_finish(draft))
		ending = ENDED_NO_MEMORY;

	if (ending == ENDED_NO_MEMORY && merge->mostly_dead)
	{
		merge->writer = writer_begin(reader->index);
		ending = reader_run(reader, &unused, copy_entries, merge);
	}
	if (ending == ENDED_WELL)
		writer_switch(merge->writer, reader->log_end);
	return ending;
}

IndexBulkDeleteResult *
grsp_vacuum_cleanup(IndexVacuumInfo *info, IndexBulkDeleteResult *stats)
{
	Relation index = info->index;
	MemoryContext context = AllocSetContextCreate(
		CurrentMemoryContext, "grsp merge", ALLOCSET_DEFAULT_SIZES);
	MemoryContext old = MemoryContextSwitchTo(context);
	Merge merge = {.table = table_open(index->rd_index->indrelid, NoLock)};
	Reader *reader = reader_create(index, NULL, NULL);
	Budget unused = {0};
	Ending ending = reader_run(reader, &unused, assess, &merge);
	BlockNumber free_pages = 0;

	if (ending == ENDED_WELL && merge.due)
	{
		ending = merge_log(reader, &merge);
		if (ending == ENDED_WELL)
			free_pages = record_free_pages(index);
	}

	if (ending == ENDED_NO_MEMORY)
		ereport(
			in_autovacuum() ? LOG : NOTICE,
			errmsg(
				"log of index \"%s\" was not merged, as that needs more memory than grsp.max_memory allows",
				RelationGetRelationName(index)));
	else if (ending != ENDED_WELL)
		warn_of_damage(index);

	table_close(merge.table, NoLock);
	MemoryContextSwitchTo(old);
	MemoryContextDelete(context);

	if (stats != NULL)
	{
		stats->num_pages = RelationGetNumberOfBlocks(index);
		stats->pages_free = stats->pages_deleted = free_pages;
	}
	return stats;
}
