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
	BaseBuild *build;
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
	ChainCursor cursor = {PAGE_LOG, meta->log_start};
	uint64 pending = count_chain_entries(reader, &cursor);

	merge->due = pending + meta->killed >
				 (in_autovacuum() ? meta->base.entries / MIN_CHANGE_SHARE : 0);
	merge->mostly_dead = meta->killed > (meta->base.entries + pending) / 2;
}

static void
gather_entries(Reader *reader, void *arg)
{
	Merge *merge = arg;
	BaseBuild *build = merge->build;

	scan_entries(reader, &build->scratch.host, base_build_add, build);
	arena_reset(&build->scratch);
}

static void
copy_entry(const Entry *entry, void *writer)
{
	if (entry->form != FORM_WITNESS)
		write_overflow_entry(entry, writer);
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
static ReadResult
merge_log(Reader *reader, Merge *merge)
{
	BaseBuild *build =
		base_build_begin(reader->index, merge->table, &reader->key, false);
	MemoryBudget unused = {0};
	ReadResult outcome;

	merge->build = build;
	merge->writer = build->writer;
	outcome = reader_run(reader, &build->budget, gather_entries, merge);
	if (outcome != READ_OK)
		base_build_abandon(build);
	else if (!base_build_finish(build))
		outcome = READ_NO_MEMORY;

	if (outcome == READ_NO_MEMORY && merge->mostly_dead)
	{
		merge->writer = writer_begin(reader->index);
		outcome = reader_run(reader, &unused, copy_entries, merge);
	}
	if (outcome == READ_OK)
		writer_switch(merge->writer, reader->log_end);
	return outcome;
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
	MemoryBudget unused = {0};
	ReadResult outcome = reader_run(reader, &unused, assess, &merge);
	BlockNumber free_pages = 0;

	if (outcome == READ_OK && merge.due)
	{
		outcome = merge_log(reader, &merge);
		if (outcome == READ_OK)
			free_pages = record_free_pages(index);
	}

	if (outcome == READ_NO_MEMORY)
		ereport(
			in_autovacuum() ? LOG : NOTICE,
			errmsg(
				"log of index \"%s\" was not merged, as that needs more memory than grsp.max_memory allows",
				RelationGetRelationName(index)));
	else if (outcome != READ_OK)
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
