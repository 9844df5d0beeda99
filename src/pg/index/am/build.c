/*
 * build.c
 *	  ambuild: the first base of an index.
 *
 * A restore builds its indexes, so no graph may make this fail.  One that does
 * not fit in memory is stored as leftovers alone: slow, but right.
 */
#include "postgres.h"

#include "access/tableam.h"
#include "commands/progress.h"
#include "pgstat.h"
#include "utils/memutils.h"

#include "pg/index/am/base_build.h"
#include "pg/index/am/handler.h"

typedef struct Feed
{
	const Key *key;
	EntryVisitor visit;
	void *arg;
	MemoryContext row_context;
	MemoryContext context; /* for the visitor */
	double rows;
} Feed;

static void
feed_entry(const Entry *entry, void *arg)
{
	const Feed *feed = arg;
	MemoryContext old = MemoryContextSwitchTo(feed->context);

	feed->visit(entry, feed->arg);
	MemoryContextSwitchTo(old);
}

static void
feed_row(Relation index, ItemPointer tid, Datum *values, bool *nulls,
		 bool alive, void *arg)
{
	Feed *feed = arg;
	MemoryContext old = MemoryContextSwitchTo(feed->row_context);

	key_to_entries(feed->key, tid, values, nulls, false, feed_entry, feed);
	feed->rows++;
	MemoryContextSwitchTo(old);
	MemoryContextReset(feed->row_context);
}

/* Goes in the table's own order, so that ties fall as they do in a load. */
static IndexBuildResult
scan_table(Relation table, Relation index, IndexInfo *info, const Key *key,
		   EntryVisitor visit, void *arg)
{
	Feed feed = {key,
				 visit,
				 arg,
				 AllocSetContextCreate(CurrentMemoryContext, "grsp row",
									   ALLOCSET_DEFAULT_SIZES),
				 CurrentMemoryContext,
				 0};
	double rows;

	pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE, PHASE_SCANNING);
	rows = table_index_build_scan(table, index, info, false, true, feed_row,
								  &feed, NULL);
	MemoryContextDelete(feed.row_context);
	return (IndexBuildResult){rows, feed.rows};
}

IndexBuildResult *
grsp_build(Relation table, Relation index, IndexInfo *info)
{
	IndexBuildResult *result = palloc(sizeof(IndexBuildResult));
	MemoryContext context = AllocSetContextCreate(
		CurrentMemoryContext, "grsp build", ALLOCSET_DEFAULT_SIZES);
	MemoryContext old = MemoryContextSwitchTo(context);
	Writer *writer;
	BaseBuild *build;
	Key key;

	if (RelationGetNumberOfBlocks(index) != 0)
		elog(ERROR, "index \"%s\" already contains data",
			 RelationGetRelationName(index));
	if (table->rd_tableam != GetHeapamTableAmRoutine())
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
				errmsg("a grsp index needs a table of access method \"heap\""));
	key_init(&key, index);
	create_empty_index(index, MAIN_FORKNUM);

	build = base_build_begin(index, table, &key, true);
	writer = build->writer;
	*result = scan_table(table, index, info, &key, base_build_add, build);
	if (!base_build_finish(build))
	{
		ereport(
			NOTICE,
			errmsg(
				"graph of index \"%s\" needs more memory than grsp.max_memory allows",
				RelationGetRelationName(index)),
			errdetail("The index will give right answers, but slowly."),
			errhint("Raise grsp.max_memory, and then REINDEX."));
		writer = writer_begin(index);
		*result =
			scan_table(table, index, info, &key, write_overflow_entry, writer);
	}
	writer_switch(writer, writer->meta.log_start);

	MemoryContextSwitchTo(old);
	MemoryContextDelete(context);
	return result;
}

void
grsp_build_empty(Relation index)
{
	create_empty_index(index, INIT_FORKNUM);
}
