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
	Visibility *visibility;
	EdgeList *list;
	bool failed;
} Job;

static Graph *
copy_view(IndexRead *read, const Job *job)
{
	Reader *reader = read->reader;
	const IdMap *new_ids = &read->cache->new_ids;
	Graph *graph =
		copy_visible(&read->view, read->host, job->direction, job->tagged);

	graph->places = graph->floating ? 0 : reader_base(reader)->places;
	load_stored_ids(reader, read->host, new_ids->count > 0, &graph->ids);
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
		visibility_test(job->visibility, entry->row))
		job->failed =
			entry_needs_table(entry) || !entry_to_list(entry, job->list);
}

/* Are more than a third of the base's edges invisible, by a sample? */
static bool
is_hollow(Reader *reader)
{
	uint64 edges = reader->base.props.edges;
	int missing = 0;

	for (int i = 0; i < SAMPLES && edges > 0; i++)
	{
		StoredArc arc;

		reader->base.read_arcs(&reader->base, FORWARDS, edges * i / SAMPLES, 1,
							   &arc);
		missing +=
			arc.row.item == 0 || !visibility_test(&reader->visibility, arc.row);
	}
	return missing > SAMPLES / 3;
}

/*
 * Both ways have to look at the table's pages that are not all visible.  Where
 * that is most of them, the index wins only by a plain copy of live edges.
 */
static bool
table_is_quicker(IndexRead *read, bool ready)
{
	Reader *reader = read->reader;
	BlockNumber clean;

	if (read->size <= MIN_UPKEEP_WORK)
		return false;
	visibilitymap_count(reader->visibility.table, &clean, NULL);
	return (uint64) clean * ENTRIES_PER_BLOCK < read->size &&
		   (!ready || read->loose > read->size / SHARE_LONG_LOG ||
			is_hollow(reader));
}

static bool
make_whole(IndexRead *read)
{
	Reader *reader = read->reader;
	Job *job = read->arg;
	uint64 catch_up = share_of_work(read, SHARE_CATCH_UP, 0);

	/* A long log is left to the searches, which have had their turn. */
	bool ready =
		index_read_view(read, read->loose < catch_up / 4 ? catch_up : 0);

	if (read->obstructed || table_is_quicker(read, ready))
		return false;
	visibility_prescan(&reader->visibility, read->scratch, read->size);
	if (ready && read->size < MAX_ARCS / 2)
	{
		read->graph = copy_view(read, job);
		return true;
	}

	job->visibility = &reader->visibility;
	job->list = index_read_edge_list(read, job->direction, job->tagged);
	job->failed = false;
	scan_entries(reader, read->scratch, feed_entry, job);
	if (job->failed)
		return false;
	read->graph = graph_build(job->list);
	return true;
}

Graph *
fetch_all(const OpenIndex *open, Direction direction, bool tagged, Arena *arena)
{
	return index_read(open, arena, TRIES, make_whole,
					  &(Job){.direction = direction, .tagged = tagged});
}
