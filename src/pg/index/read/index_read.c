/*
 * index_read.c
 *	  Running and retrying a read of an index, and setting up its view.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/index/read/index_read.h"

/* What index_read passes through reader_run. */
typedef struct ReadAttempt
{
	IndexRead read;
	IndexReadFunc make_graph;
	void *arg;
	Graph *graph;
} ReadAttempt;

static void
call_make_graph(Reader *reader, void *arg)
{
	ReadAttempt *attempt = arg;
	IndexRead *read = &attempt->read;
	ChainCursor start = chain_start(reader);

	read->chained = count_chain_entries(reader, &start);
	read->size = reader->base.props.edges + read->chained;
	attempt->graph = attempt->make_graph(read, attempt->arg);
}

/* An error must not leave a half-changed overlay for the next statement. */
static ReadResult
read_once(ReadAttempt *attempt, MemoryBudget *budget)
{
	IndexRead *read = &attempt->read;
	volatile ReadResult result = READ_RETRY;

	PG_TRY();
	{
		result = reader_run(read->reader, budget, call_make_graph, attempt);
	}
	PG_FINALLY();
	{
		budget->escape = cache_budget.escape = NULL;
		if (read->cache != NULL)
			overlay_cache_close(read->cache, result == READ_OK);
		read->cache = NULL;
	}
	PG_END_TRY();
	return result;
}

Graph *
index_read(const OpenIndex *open, Arena *arena, int tries,
		   IndexReadFunc make_graph, void *arg)
{
	Reader *reader = reader_create(open->index, open->table, open->snapshot);
	ReadResult result = READ_RETRY;
	Graph *graph = NULL;
	Arena scratch;
	ReadAttempt attempt = {.read = {.reader = reader,
									.scratch = &scratch.host,
									.host = &arena->host},
						   .make_graph = make_graph,
						   .arg = arg};

	Assert(arena->used == 0);
	arena_create(&scratch, CurrentMemoryContext, "grsp search", arena->budget);
	for (; tries > 0 && result == READ_RETRY; tries--)
	{
		size_t peak;

		result = read_once(&attempt, arena->budget);
		if (result == READ_DAMAGED)
			report_damage(open->index, reader->last_block);
		graph = result == READ_OK ? attempt.graph : NULL;

		/* The search that made a graph counts towards the call's peak. */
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

/*
 * Is any of the rows visible?  The newest are the likeliest, so they go first.
 * Returns "if_unknown" if there are too many to test.
 */
static bool
any_is_visible(const IndexRead *read, const RowIds *rows, bool if_unknown)
{
	uint64 tests = upkeep_budget(read, UPKEEP_DIVISOR) / WORK_PER_READ;

	for (size_t i = rows->count; i > 0; i--)
	{
		CHECK_FOR_INTERRUPTS();
		if (tests-- == 0)
			return if_unknown;
		if (visibility_test(&read->reader->visibility, rows->items[i - 1]))
			return true;
	}
	return false;
}

bool
index_read_view(IndexRead *read, uint64 work_budget)
{
	Reader *reader = read->reader;
	OverlayCache *cache = read->cache = overlay_cache_open(reader);
	uint64 work = 0;
	bool caught_up = overlay_cache_catch_up(
		reader, cache, Max(work_budget, MIN_UPKEEP_WORK), &work);

	read->needs_table = any_is_visible(read, &cache->table_only, true);
	if (!caught_up || read->needs_table ||
		any_is_visible(read, &cache->other_form, true))
		return false;

	/* A load would add in floating point only if a visible row forces that. */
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

void
add_found_edges(const IndexRead *read, EdgeList *list, const FoundEdges *found)
{
	Reader *reader = read->reader;
	uint8 form =
		reader->base.props.floating ? FORM_REAL : reader_base(reader)->places;

	for (size_t i = 0; i < found->count; i++)
	{
		const FoundEdge *edge = &found->items[i];
		Entry entry = {
			.row = edge->arc.row, .form = form, .weight = edge->arc.weight};

		CHECK_FOR_INTERRUPTS();
		entry.ends[FORWARDS] =
			overlay_cache_id(reader, read->cache, edge->tail, FORWARDS);
		entry.ends[BACKWARDS] =
			overlay_cache_id(reader, read->cache, edge->arc.node, BACKWARDS);
		(void) entry_to_list(&entry, list);
	}
}
