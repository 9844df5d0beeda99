/*
 * stats.c
 *	  What grsp_index tells of the state of an index.
 */
#include "postgres.h"

#include "pg/index/read/fetch.h"

typedef struct Count
{
	IndexStats stats;
	Visibility *visibility;
	bool in_log;
} Count;

static void
count_entry(const Entry *entry, void *arg)
{
	Count *count = arg;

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
	Count *count = arg;

	*count = (Count){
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
	Count count;

	do
		outcome = reader_run(reader, &unused, count_entries, &count);
	while (outcome == READ_RETRY);
	if (outcome == READ_DAMAGED)
		report_damage(open->index, reader->last_block);
	pfree(reader);
	return count.stats;
}
