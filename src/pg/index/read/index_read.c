/*
 * index_read.c
 *	  One question's use of an index, from its first page to the last check.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/index/read/index_read.h"

typedef struct Run
{
	IndexRead read;
	IndexReadFunc work;
} Run;

static void
run_work(Reader *reader, void *arg)
{
	Run *run = arg;
	IndexRead *read = &run->read;
	ChainCursor start = chain_start(reader);

	read->loose = count_chain_entries(reader, &start);
	read->size = reader->base.props.edges + read->loose;
	if (!run->work(read))
		read->graph = NULL;
}

static void
end_run(IndexRead *read, MemoryBudget *budget, bool sound)
{
	budget->escape = cache_budget.escape = NULL;
	if (read->cache != NULL)
		overlay_cache_close(read->cache, sound);
	read->cache = NULL;
}

/* An error must not leave a half-changed overlay behind. */
static ReadResult
run_once(Run *run, MemoryBudget *budget)
{
	volatile ReadResult outcome;

	PG_TRY();
	{
		outcome = reader_run(run->read.reader, budget, run_work, run);
	}
	PG_CATCH();
	{
		end_run(&run->read, budget, false);
		PG_RE_THROW();
	}
	PG_END_TRY();
	end_run(&run->read, budget, outcome == READ_OK);
	return outcome;
}

Graph *
index_read(const OpenIndex *open, Arena *arena, int tries, IndexReadFunc work,
		   void *arg)
{
	Reader *reader = reader_create(open->index, open->table, open->snapshot);
	ReadResult outcome = READ_RETRY;
	Graph *graph = NULL;
	Arena scratch;
	Run run = {{.reader = reader,
				.scratch = &scratch.host,
				.host = &arena->host,
				.arg = arg},
			   work};

	arena_create(&scratch, CurrentMemoryContext, "grsp search", arena->budget);
	for (; tries > 0 && outcome == READ_RETRY; tries--)
	{
		size_t peak;

		outcome = run_once(&run, arena->budget);
		if (outcome == READ_DAMAGED)
			report_damage(open->index, reader->last_block);
		graph = outcome == READ_OK ? run.read.graph : NULL;

		peak = arena->budget->peak;
		arena_reset(&scratch);
		if (graph == NULL)
			arena_reset(arena);
		else
			arena->budget->peak = peak;
	}

	if (graph != NULL)
	{
		graph->places += reader->key.shift;
		arena->budget->rows = graph->edges;
	}
	MemoryContextDelete(scratch.context);
	pfree(reader);
	return graph;
}

/* Tries the newest first.  Gives "otherwise" if there are too many to try. */
static bool
any_is_visible(const IndexRead *read, const Rows *rows, bool otherwise)
{
	uint64 work_budget =
		share_of_work(read, 8, MIN_UPKEEP_WORK) / WORK_PER_READ;

	for (size_t i = rows->count; i > 0; i--)
	{
		CHECK_FOR_INTERRUPTS();
		if (work_budget-- == 0)
			return otherwise;
		if (visibility_test(&read->reader->visibility, rows->items[i - 1]))
			return true;
	}
	return false;
}

bool
index_read_view(IndexRead *read, uint64 work_budget)
{
	Reader *reader = read->reader;
	OverlayCache *cache;
	uint64 work = 0;
	bool caught_up;

	overlay_cache_open(reader, &read->cache);
	cache = read->cache;
	caught_up = overlay_cache_catch_up(
		reader, cache, Max(work_budget, MIN_UPKEEP_WORK), &work);
	read->obstructed = any_is_visible(read, &cache->obstacles, true);
	if (!caught_up || read->obstructed ||
		any_is_visible(read, &cache->misfits, true))
		return false;

	/* Visible rows alone choose the arithmetic. */
	if (reader->base.props.floating && !reader->key.always_real &&
		!any_is_visible(read, &cache->witnesses, false))
		return false;

	view_init(&read->view, read->scratch, &reader->base, &cache->overlay);
	read->view.work = work;
	return true;
}

EdgeList *
index_read_edge_list(const IndexRead *read, Direction direction, bool tagged)
{
	const Key *key = &read->reader->key;

	return edges_create(read->host, direction, key_has_strings(key), tagged,
						key->noise);
}

static inline uint8
form_of_base(const Reader *reader)
{
	return reader->base.props.floating ? FORM_REAL
									   : reader_base(reader)->places;
}

void
add_found_edges(const IndexRead *read, EdgeList *list, const FoundEdges *found)
{
	Reader *reader = read->reader;

	for (const FoundEdge *pick = found->items;
		 pick < found->items + found->count; pick++)
	{
		Entry entry = {.row = pick->arc.row,
					   .form = form_of_base(reader),
					   .weight = pick->arc.weight};

		CHECK_FOR_INTERRUPTS();
		entry.ends[FORWARDS] =
			overlay_cache_id(reader, read->cache, pick->tail, FORWARDS);
		entry.ends[BACKWARDS] =
			overlay_cache_id(reader, read->cache, pick->arc.node, BACKWARDS);
		(void) entry_to_list(&entry, list);
	}
}

void
add_bare_node(const IndexRead *read, EdgeList *list, Id id)
{
	(void) entry_to_list(
		&(Entry){.form = form_of_base(read->reader), .ends = {id, id}}, list);
}
