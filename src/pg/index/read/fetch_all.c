/*
 * fetch_all.c
 *	  All the visible edges of an index, as a graph.
 *
 * As a rule the network is copied.  Where it will not do, the entries are fed
 * to an edge list just as a load feeds it rows, which settles the form of the
 * weights by the very same rule.  But an index that is far behind its table
 * gives way to it.
 */
#include "postgres.h"

#include "access/visibilitymap.h"
#include "miscadmin.h"

#include "pg/index/storage/stored_ids.h"
#include "pg/index/read/fetch.h"
#include "core/stored/copy.h"

/* A second try would cost about as much as reading the table. */
#define TRIES 1

/* Divisors of the size of the graph. */
#define SHARE_LONG_LOG 8
#define SHARE_CATCH_UP 8

#define SAMPLES 48

/* Passing over a page of the table saves about the work of so many entries. */
#define ENTRIES_PER_BLOCK 120

typedef struct Job
{
	Direction direction;
	bool tagged;
	Sight *sight;
	EdgeList *list;
	bool failed;
} Job;

static Graph *
copy_network(Consultation *consultation, const Job *job)
{
	Reader *reader = consultation->reader;
	const IdMap *new_ids = &consultation->kept->new_ids;
	Graph *graph = copy_visible(&consultation->network, consultation->host,
								job->direction, job->tagged);

	graph->places = graph->floating ? 0 : reader_base(reader)->places;
	load_stored_ids(reader, consultation->host, new_ids->count > 0,
					&graph->ids);
	for (NodeNum node = 0; node < new_ids->count; node++)
	{
		CHECK_FOR_INTERRUPTS();
		(void) ids_add(&graph->ids, ids_get(new_ids, node));
	}
	if (graph->ids.count != graph->nodes)
		reader_fail(reader);
	return graph;
}

static void
feed_entry(const Entry *entry, void *arg)
{
	Job *job = arg;

	if (!job->failed && entry->form != FORM_WITNESS &&
		sight_sees(job->sight, entry->row))
		job->failed =
			entry_is_obstacle(entry) || !entry_to_list(entry, job->list);
}

/* Are more than a third of the base's edges invisible, by a sample? */
static bool
is_hollow(Reader *reader)
{
	uint64 edges = reader->base.traits.edges;
	int missing = 0;

	for (int i = 0; i < SAMPLES && edges > 0; i++)
	{
		Hop hop;

		reader->base.read_hops(&reader->base, FORWARDS, edges * i / SAMPLES, 1,
							   &hop);
		missing += hop.row.item == 0 || !sight_sees(&reader->sight, hop.row);
	}
	return missing > SAMPLES / 3;
}

/*
 * Both ways have to look at the table's pages that are not all visible.  Where
 * that is most of them, the index wins only by a plain copy of live edges.
 */
static bool
table_is_quicker(Consultation *consultation, bool ready)
{
	Reader *reader = consultation->reader;
	BlockNumber clean;

	if (consultation->size <= LEAST_UPKEEP)
		return false;
	visibilitymap_count(reader->sight.table, &clean, NULL);
	return (uint64) clean * ENTRIES_PER_BLOCK < consultation->size &&
		   (!ready ||
			consultation->loose > consultation->size / SHARE_LONG_LOG ||
			is_hollow(reader));
}

static bool
make_whole(Consultation *consultation)
{
	Reader *reader = consultation->reader;
	Job *job = consultation->arg;
	uint64 catch_up = share_of_work(consultation, SHARE_CATCH_UP, 0);

	/* A long log is left to the searches, which have had their turn. */
	bool ready = consult_network(
		consultation, consultation->loose < catch_up / 4 ? catch_up : 0);

	if (consultation->obstructed || table_is_quicker(consultation, ready))
		return false;
	sight_survey(&reader->sight, consultation->scratch, consultation->size);
	if (ready && consultation->size < MAX_ARCS / 2)
	{
		consultation->graph = copy_network(consultation, job);
		return true;
	}

	job->sight = &reader->sight;
	job->list = begin_part(consultation, job->direction, job->tagged);
	job->failed = false;
	scan_entries(reader, consultation->scratch, feed_entry, job);
	if (job->failed)
		return false;
	consultation->graph = graph_build(job->list);
	return true;
}

Graph *
index_whole(const OpenIndex *open, Direction direction, bool tagged,
			Arena *arena)
{
	return consult(open, arena, TRIES, make_whole,
				   &(Job){.direction = direction, .tagged = tagged});
}
