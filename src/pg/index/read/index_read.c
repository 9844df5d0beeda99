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
	Consultation consultation;
	Consult work;
} Run;

static void
run_work(Reader *reader, void *arg)
{
	Run *run = arg;
	Consultation *consultation = &run->consultation;
	Cursor start = first_loose_entry(reader);

	consultation->loose = count_loose_entries(reader, &start);
	consultation->size = reader->base.traits.edges + consultation->loose;
	if (!run->work(consultation))
		consultation->graph = NULL;
}

static void
end_run(Consultation *consultation, Budget *budget, bool sound)
{
	budget->escape = kept_budget.escape = NULL;
	if (consultation->kept != NULL)
		kept_close(consultation->kept, sound);
	consultation->kept = NULL;
}

/* An error must not leave a half-changed overlay behind. */
static Ending
run_once(Run *run, Budget *budget)
{
	volatile Ending ending;

	PG_TRY();
	{
		ending = reader_run(run->consultation.reader, budget, run_work, run);
	}
	PG_CATCH();
	{
		end_run(&run->consultation, budget, false);
		PG_RE_THROW();
	}
	PG_END_TRY();
	end_run(&run->consultation, budget, ending == ENDED_WELL);
	return ending;
}

Graph *
consult(const OpenIndex *open, Arena *arena, int tries, Consult work, void *arg)
{
	Reader *reader = reader_create(open->index, open->table, open->snapshot);
	Ending ending = ENDED_STALE;
	Graph *graph = NULL;
	Arena scratch;
	Run run = {{.reader = reader,
				.scratch = &scratch.host,
				.host = &arena->host,
				.arg = arg},
			   work};

	arena_create(&scratch, CurrentMemoryContext, "grsp search", arena->budget);
	for (; tries > 0 && ending == ENDED_STALE; tries--)
	{
		size_t peak;

		ending = run_once(&run, arena->budget);
		if (ending == ENDED_DAMAGED)
			report_damage(open->index, reader->last_block);
		graph = ending == ENDED_WELL ? run.consultation.graph : NULL;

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
any_is_visible(const Consultation *consultation, const Rows *rows,
			   bool otherwise)
{
	uint64 allowance =
		share_of_work(consultation, 8, LEAST_UPKEEP) / WORK_PER_READ;

	for (size_t i = rows->count; i > 0; i--)
	{
		CHECK_FOR_INTERRUPTS();
		if (allowance-- == 0)
			return otherwise;
		if (sight_sees(&consultation->reader->sight, rows->items[i - 1]))
			return true;
	}
	return false;
}

bool
consult_network(Consultation *consultation, uint64 allowance)
{
	Reader *reader = consultation->reader;
	Kept *kept;
	uint64 work = 0;
	bool caught_up;

	kept_open(reader, &consultation->kept);
	kept = consultation->kept;
	caught_up =
		kept_catch_up(reader, kept, Max(allowance, LEAST_UPKEEP), &work);
	consultation->obstructed =
		any_is_visible(consultation, &kept->obstacles, true);
	if (!caught_up || consultation->obstructed ||
		any_is_visible(consultation, &kept->misfits, true))
		return false;

	/* Visible rows alone choose the arithmetic. */
	if (reader->base.traits.floating && !reader->key.always_real &&
		!any_is_visible(consultation, &kept->witnesses, false))
		return false;

	network_init(&consultation->network, consultation->scratch, &reader->base,
				 &kept->overlay);
	consultation->network.work = work;
	return true;
}

EdgeList *
begin_part(const Consultation *consultation, Direction direction, bool tagged)
{
	const Key *key = &consultation->reader->key;

	return edges_create(consultation->host, direction, key_has_strings(key),
						tagged, key->noise);
}

static inline uint8
form_of_base(const Reader *reader)
{
	return reader->base.traits.floating ? FORM_REAL
										: reader_base(reader)->places;
}

void
add_picks(const Consultation *consultation, EdgeList *list, const Picks *picks)
{
	Reader *reader = consultation->reader;

	for (const Pick *pick = picks->items; pick < picks->items + picks->count;
		 pick++)
	{
		Entry entry = {.row = pick->hop.row,
					   .form = form_of_base(reader),
					   .weight = pick->hop.weight};

		CHECK_FOR_INTERRUPTS();
		entry.ends[FORWARDS] =
			kept_id(reader, consultation->kept, pick->tail, FORWARDS);
		entry.ends[BACKWARDS] =
			kept_id(reader, consultation->kept, pick->hop.node, BACKWARDS);
		(void) entry_to_list(&entry, list);
	}
}

void
add_bare_node(const Consultation *consultation, EdgeList *list, Id id)
{
	(void) entry_to_list(
		&(Entry){.form = form_of_base(consultation->reader), .ends = {id, id}},
		list);
}
