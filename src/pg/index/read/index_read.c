/*
 * index_read.c
 *	  Running and retrying a read of an index, and listing the edges it finds.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "pg/index/read/fetch.h"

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
	read->table_work = read->size;

	/* The planner may have overestimated the table, or its rows that pass. */
	if (read->open->filter != NULL)
		read->table_work = Min(read->open->filter->table_work,
							   read->size * (2 + filter_row_work(read)));
	attempt->graph = attempt->make_graph(read, attempt->arg);
}

/*
 * Closes the overlay cache, and drops it unless the read succeeded: an error
 * must not leave a half-changed overlay for the next statement.
 */
static void
end_read(IndexRead *read, MemoryBudget *budget, jmp_buf *outer_escape,
		 bool succeeded)
{
	budget->escape = NULL;
	cache_budget.escape = outer_escape;
	if (read->cache != NULL)
		overlay_cache_close(read->cache, succeeded);
	read->cache = NULL;
}

/*
 * Makes one attempt at the read.  A filter may call grsp, so this read may be
 * within another, whose cache_budget.escape it restores.
 */
static ReadResult
read_once(ReadAttempt *attempt, MemoryBudget *budget)
{
	IndexRead *read = &attempt->read;
	jmp_buf *outer_escape = cache_budget.escape;
	ReadResult result;

	cache_budget.escape = &read->reader->escape;
	PG_TRY();
	{
		result = reader_run(read->reader, budget, call_make_graph, attempt);
	}
	PG_CATCH();
	{
		end_read(read, budget, outer_escape, false);
		PG_RE_THROW();
	}
	PG_END_TRY();
	end_read(read, budget, outer_escape, result == READ_OK);
	return result;
}

Graph *
index_read(OpenIndex *open, Arena *arena, int tries, IndexReadFunc make_graph,
		   void *arg)
{
	Reader *reader = reader_create(open->index, open->table, open->snapshot);
	ReadResult result = READ_RETRY;
	Graph *graph = NULL;
	Arena scratch;
	ReadAttempt attempt = {.read = {.open = open,
									.reader = reader,
									.scratch = &scratch.host,
									.host = &arena->host},
						   .make_graph = make_graph,
						   .arg = arg};

	Assert(arena->used == 0);
	if (open->filter != NULL)
		visibility_set_filter(&reader->visibility,
							  (ScanState *) open->executor->planstate,
							  open->filter->row_work);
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
