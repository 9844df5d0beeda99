/*
 * stats.c
 *	  What grsp_index tells of the state of an index.
 */
#include "postgres.h"

#include "pg/index/read/fetch.h"

typedef struct Count
{
	Census census;
	Sight *sight;
	bool in_log;
} Count;

static void
count_entry(const Entry *entry, void *arg)
{
	Count *count = arg;

	count->census.pending += count->in_log;
	if (entry_is_obstacle(entry) && sight_sees(count->sight, entry->row))
	{
		count->census.flawed |= entry->form == FORM_FLAWED;
		count->census.oversize |= entry->form == FORM_OVERSIZE;
	}
}

static void
count_entries(Reader *reader, void *arg)
{
	Cursor cursor = first_loose_entry(reader);
	Count *count = arg;

	*count =
		(Count){{.edges = reader_base(reader)->entries}, &reader->sight, false};
	do
		count->in_log = cursor.kind == PAGE_LOG;
	while (scan_loose_page(reader, &cursor, count_entry, count));
}

Census
index_census(const OpenIndex *open)
{
	Reader *reader = reader_create(open->index, open->table, open->snapshot);
	Budget unused = {0};
	Ending ending;
	Count count;

	do
		ending = reader_run(reader, &unused, count_entries, &count);
	while (ending == ENDED_STALE);
	if (ending == ENDED_DAMAGED)
		report_damage(open->index, reader->last_block);
	pfree(reader);
	return count.census;
}
