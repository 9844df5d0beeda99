/*
 * stats.c
 *	  Counting an index's entries, for grsp_index.
 */
#include "postgres.h"

#include "pg/index/read/fetch.h"

static void
count_entry(const Entry *entry, void *count)
{
	++*(uint64 *) count;
}

/* Fills an IndexStats, from the base's header and a scan of the log. */
static void
count_entries(Reader *reader, void *arg)
{
	ChainCursor cursor = {PAGE_LOG, reader->meta.header.log_start};
	IndexStats *stats = arg;

	*stats = (IndexStats){.edges = reader_base(reader)->entries};
	while (scan_chain_page(reader, &cursor, count_entry, &stats->pending))
		;
}

IndexStats
index_stats(OpenIndex *open)
{
	Reader *reader = reader_create(open->index, NULL, NULL);
	ReadResult result;
	IndexStats stats;

	do
		result = reader_run(reader, NULL, count_entries, &stats);
	while (result == READ_RETRY);
	if (result == READ_DAMAGED)
		report_damage(open->index, reader->last_block);
	pfree(reader);
	return stats;
}
