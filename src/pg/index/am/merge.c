/*
 * merge.c
 *	  amvacuumcleanup: merging the log into a new base; and asking autovacuum
 *	  for that.
 *
 * The lock that VACUUM or ANALYZE holds on the table keeps out other merges and
 * ambulkdelete.  Readers and inserters carry on; entries appended meanwhile
 * stay in the log.
 */
#include "postgres.h"

#include <math.h>

#include "access/generic_xlog.h"
#include "access/table.h"
#include "access/xlog.h"
#include "miscadmin.h"
#include "pgstat.h"
#include "postmaster/autovacuum.h"
#include "utils/memutils.h"

#include "pg/index/am/am.h"
#include "pg/index/storage/reader.h"

typedef struct MergeDecision
{
	bool due;		  /* something has changed since the base was written */
	bool mostly_dead; /* over half of the entries have been removed */
} MergeDecision;

static void
decide_merge(Reader *reader, void *arg)
{
	const MetaHeader *meta = &reader->meta.header;
	MergeDecision *decision = arg;
	uint64 log_entries = count_log_entries(reader);

	decision->due = log_entries + meta->removed > 0;
	decision->mostly_dead =
		meta->removed > (meta->base.entries + log_entries) / 2;
}

typedef struct Gathering
{
	BaseBuild *build;
	Visibility *visibility; /* to any snapshot */
} Gathering;

static void
gather_entry(const Entry *entry, void *arg)
{
	Gathering *gathering = arg;

	if (visibility_test(gathering->visibility, entry->row))
		base_build_add(entry, gathering->build);
}

/*
 * Adds to the BaseBuild "arg" every entry that some snapshot may see.  ANALYZE
 * calls no ambulkdelete, so its merge would otherwise keep the edges of a
 * transaction that was rolled back.
 */
static void
gather_entries(Reader *reader, void *arg)
{
	BaseBuild *build = arg;

	visibility_prescan(&reader->visibility, &build->scratch.host,
					   reader_base(reader)->entries +
						   count_log_entries(reader));
	scan_entries(reader, &build->scratch.host, gather_entry,
				 &(Gathering){build, &reader->visibility});
	arena_reset(&build->scratch);
}

/*
 * Copies an entry to the new base's overflow pages.  A witness (see format.h)
 * is left out, since it describes only the old base's weights.
 */
static void
copy_entry(const Entry *entry, void *writer)
{
	if (entry->form != FORM_WITNESS)
		write_overflow_entry(entry, writer);
}

static void
copy_entries(Reader *reader, void *writer)
{
	scan_entries(reader, NULL, copy_entry, writer);
}

/*
 * Writes a new base and switches to it.  If memory runs short, the old base
 * stays.  But the index must not grow for ever, so once it is mostly dead, the
 * live entries are rewritten as overflow entries, which needs no memory.
 */
static ReadResult
merge_log(Reader *reader, Relation table, bool mostly_dead)
{
	BaseBuild *build =
		base_build_begin(reader->index, table, &reader->key, false);
	Writer *writer = build->writer;
	ReadResult result =
		reader_run(reader, &build->budget, gather_entries, build);

	if (result != READ_OK)
		base_build_free(build);
	else if (!base_build_finish(build))
		result = READ_NO_MEMORY;

	if (result == READ_NO_MEMORY && mostly_dead)
	{
		writer = writer_begin(reader->index);
		result = reader_run(reader, NULL, copy_entries, writer);
	}
	if (result == READ_OK)
		writer_switch(writer, reader->log_end);
	return result;
}

/* Records that a merge has run out of memory, so that calls stop asking. */
static void
note_unmerged(Relation index)
{
	Buffer buffer = meta_lock(index, BUFFER_LOCK_EXCLUSIVE);
	GenericXLogState *record = GenericXLogStart(index);
	MetaHeader *meta = page_meta(GenericXLogRegisterBuffer(record, buffer, 0));

	meta->unmerged = meta->base.identity;
	GenericXLogFinish(record);
	UnlockReleaseBuffer(buffer);
}

/* Returns the number of pages that a merge has left free. */
static BlockNumber
merge_if_due(Relation index, Relation table)
{
	MemoryContext context = AllocSetContextCreate(
		CurrentMemoryContext, "grsp merge", ALLOCSET_DEFAULT_SIZES);
	MemoryContext old = MemoryContextSwitchTo(context);
	MergeDecision decision = {0};
	Reader *reader = reader_create(index, table, NULL);
	ReadResult result = reader_run(reader, NULL, decide_merge, &decision);
	BlockNumber free_pages = 0;

	if (result == READ_OK && decision.due)
	{
		result = merge_log(reader, table, decision.mostly_dead);
		if (result == READ_OK)
			free_pages = record_free_pages(index);
	}

	if (result == READ_NO_MEMORY)
	{
		note_unmerged(index);
		ereport(
			MyBackendType == B_AUTOVAC_WORKER ? LOG : NOTICE,
			errmsg(
				"log of index \"%s\" was not merged, as that needs more memory than grsp.max_memory allows",
				RelationGetRelationName(index)));
	}
	else if (result != READ_OK)
		ereport_damage(WARNING, index, InvalidBlockNumber);

	MemoryContextSwitchTo(old);
	MemoryContextDelete(context);
	return free_pages;
}

/* VACUUM heeds this storage parameter by itself, but ANALYZE does not. */
static bool
index_cleanup_is_off(Relation table)
{
	const StdRdOptions *options = (StdRdOptions *) table->rd_options;

	return options != NULL && options->vacuum_index_cleanup ==
								  STDRD_OPTION_VACUUM_INDEX_CLEANUP_OFF;
}

IndexBulkDeleteResult *
grsp_vacuum_cleanup(IndexVacuumInfo *info, IndexBulkDeleteResult *stats)
{
	Relation index = info->index;
	Relation table = table_open(index->rd_index->indrelid, NoLock);
	BlockNumber free_pages = 0;

	if (key_is_usable(index) &&
		!(info->analyze_only && index_cleanup_is_off(table)))
		free_pages = merge_if_due(index, table);
	table_close(table, NoLock);

	if (stats != NULL)
	{
		stats->num_pages = RelationGetNumberOfBlocks(index);
		stats->pages_free = stats->pages_deleted = free_pages;
	}
	return stats;
}

bool
autovacuum_can_merge(Relation table, const MetaHeader *meta)
{
	const StdRdOptions *options = (StdRdOptions *) table->rd_options;

	return AutoVacuumingActive() && !RecoveryInProgress() &&
		   !RelationUsesLocalBuffers(table) &&
		   (options == NULL || options->autovacuum.enabled) &&
		   !index_cleanup_is_off(table) &&
		   meta->unmerged != meta->base.identity;
}

/* The count of changes at which autovacuum analyzes the table. */
static double
analyze_threshold(Relation table)
{
	const StdRdOptions *options = (StdRdOptions *) table->rd_options;
	double threshold = autovacuum_anl_thresh;
	double scale_factor = autovacuum_anl_scale;

	if (options != NULL && options->autovacuum.analyze_threshold >= 0)
		threshold = options->autovacuum.analyze_threshold;
	if (options != NULL && options->autovacuum.analyze_scale_factor >= 0)
		scale_factor = options->autovacuum.analyze_scale_factor;
	return threshold + scale_factor * Max(table->rd_rel->reltuples, 0);
}

/*
 * Adds to the table's count of changes since ANALYZE, which merges.  Autovacuum
 * thus does the scheduling and the throttling, and yields its lock to others.
 * The count is kept even if the transaction rolls back.
 */
void
request_merge(Relation table, double share)
{
	PgStat_Counter changes =
		(PgStat_Counter) ceil(share * analyze_threshold(table));

#if PG_VERSION_NUM >= 160000
	if (pgstat_should_count_relation(table))
		table->pgstat_info->counts.changed_tuples += changes;
#elif PG_VERSION_NUM >= 150000
	if (pgstat_should_count_relation(table))
		table->pgstat_info->t_counts.t_changed_tuples += changes;
#else
	if (table->pgstat_info != NULL)
		table->pgstat_info->t_counts.t_changed_tuples += changes;
#endif
}
