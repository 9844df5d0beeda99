/*
 * stats.c
 *	  EntryCountering an index's entries, for grsp_index.
 */
#include "postgres.h"

#include "pg/index/read/fetch.h"

typedef struct EntryCounter
{
	IndexStats stats;
	Visibility *visibility;
	bool in_log;
} EntryCounter;

static void
count_entry(const Entry *entry, void *arg)
{
	EntryCounter *count = arg;

	count->stats.pending += count->in_log;
	if (entry_needs_table(entry) &&
		visibility_test(count->visibility, entry->row))
	{
		count->stats.flawed |= entry->form == FORM_INVALID;
		count->stats.oversize |= entry->form == FORM_OVERSIZE;
	}
}

static void
count_entries(Reader *reader, void *arg)
{
	ChainCursor cursor = chain_start(reader);
	EntryCounter *count = arg;

	*count = (EntryCounter){
		{.edges = reader_base(reader)->entries}, &reader->visibility, false};
	do
		count->in_log = cursor.kind == PAGE_LOG;
	while (scan_chain_page(reader, &cursor, count_entry, count));
}

IndexStats
index_stats(const OpenIndex *open)
{
	Reader *reader = reader_create(open->index, open->table, open->snapshot);
	MemoryBudget unused = {0};
	ReadResult outcome;
	EntryCounter count;

	do
		outcome = reader_run(reader, &unused, count_entries, &count);
	while (outcome == READ_RETRY);
	if (outcome == READ_DAMAGED)
		report_damage(open->index, reader->last_block);
	pfree(reader);
	return count.stats;
}
