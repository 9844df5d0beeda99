/*
 * build.c
 *	  ambuild: the first base of an index.
 *
 * No graph may make a build fail, or a dump could not be restored.  A graph
 * that does not fit in memory is stored entirely as overflow entries, which are
 * slow to read but give the same answers.
 *
 * Nor may an unusable key (one whose columns cannot hold edges) make a build
 * fail, since VACUUM FULL and TRUNCATE rebuild every index of a table.
 * definition.c normally keeps such an index from being created.
 */
#include "postgres.h"

#include "access/tableam.h"
#include "commands/progress.h"
#include "pgstat.h"
#include "utils/memutils.h"

#include "pg/index/am/am.h"

/* The state of table_index_build_scan's callback. */
typedef struct BuildScan
{
	const Key *key;
	EntryVisitor visit; /* called for each entry, in row_context */
	void *arg;
	MemoryContext row_context; /* reset after each row */
	double rows;			   /* number of rows indexed */
} BuildScan;

static void
build_callback(Relation index, ItemPointer tid, Datum *values, bool *nulls,
			   bool alive, void *arg)
{
	BuildScan *scan = arg;
	MemoryContext old = MemoryContextSwitchTo(scan->row_context);

	key_to_entries(scan->key, tid, values, nulls, false, scan->visit,
				   scan->arg);
	scan->rows++;
	MemoryContextSwitchTo(old);
	MemoryContextReset(scan->row_context);
}

/*
 * Passes the entries of every row to "visit".  The scan is not synchronized, so
 * rows arrive in the same order as when the table is loaded, and ties between
 * paths break the same way.
 */
static IndexBuildResult
scan_table(Relation table, Relation index, IndexInfo *info, const Key *key,
		   EntryVisitor visit, void *arg)
{
	BuildScan scan = {key, visit, arg,
					  AllocSetContextCreate(CurrentMemoryContext, "grsp row",
											ALLOCSET_DEFAULT_SIZES),
					  0};
	double rows;

	pgstat_progress_update_param(PROGRESS_CREATEIDX_SUBPHASE, PHASE_SCANNING);
	rows = table_index_build_scan(table, index, info, false, true,
								  build_callback, &scan, NULL);
	MemoryContextDelete(scan.row_context);
	return (IndexBuildResult){rows, scan.rows};
}

IndexBuildResult *
grsp_build(Relation table, Relation index, IndexInfo *info)
{
	IndexBuildResult *result = palloc0(sizeof(IndexBuildResult));
	MemoryContext context;
	MemoryContext old;
	Writer *writer;
	BaseBuild *build;
	Key key;

	if (RelationGetNumberOfBlocks(index) != 0)
		elog(ERROR, "index \"%s\" already contains data",
			 RelationGetRelationName(index));
	require_heap(table);
	create_empty_index(index, MAIN_FORKNUM);
	if (!key_resolve(&key, index, WARNING))
		return result;

	context = AllocSetContextCreate(CurrentMemoryContext, "grsp build",
									ALLOCSET_DEFAULT_SIZES);
	old = MemoryContextSwitchTo(context);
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
