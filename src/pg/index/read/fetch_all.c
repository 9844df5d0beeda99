/*
 * fetch_all.c
 *	  Copying all the visible edges of an index into a graph.
 *
 * As a rule the view is copied, since it is in CSR order already.  If the view
 * lacks some visible edge, the entries are added to an edge list as a load adds
 * rows, so the same rule chooses the arithmetic.  An index that is far behind
 * its table gives way to the table.
 */
#include "postgres.h"

#include "access/visibilitymap.h"
#include "miscadmin.h"

#include "core/stored/copy.h"
#include "pg/index/read/fetch.h"
#include "pg/index/storage/stored_ids.h"

#define VISIBILITY_SAMPLES 48

typedef struct FullCopy
{
	Direction direction;
	bool tagged;

	/* For add_entry. */
	Visibility *visibility;
	EdgeList *list; /* NULL once an entry could not be added */
} FullCopy;

static Graph *
copy_from_view(IndexRead *read, const FullCopy *copy)
{
	Reader *reader = read->reader;
	const IdMap *new_ids = &read->cache->new_ids;
	Graph *graph =
		copy_visible(&read->view, read->host, copy->direction, copy->tagged);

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
add_entry(const Entry *entry, void *arg)
{
	FullCopy *copy = arg;

	if (copy->list != NULL && entry->form != FORM_WITNESS &&
		visibility_test(copy->visibility, entry->row) &&
		(entry_needs_table(entry) || !entry_to_list(entry, copy->list)))
		copy->list = NULL;
}

/* Is more than a third of a sample of the base's edges invisible? */
static bool
many_edges_invisible(Reader *reader)
{
	uint64 edges = reader->base.props.edges;
	int invisible = 0;

	for (int i = 0; i < VISIBILITY_SAMPLES && edges > 0; i++)
	{
		StoredArc arc;

		reader->base.read_arcs(&reader->base, FORWARDS,
							   edges * i / VISIBILITY_SAMPLES, 1, &arc);
		invisible +=
			arc.row.item == 0 || !visibility_test(&reader->visibility, arc.row);
	}
	return invisible > VISIBILITY_SAMPLES / 3;
}

/*
 * A copy has to read the heap pages that are not all-visible, as a load does.
 * Where that is most of them, the index wins only if it can copy a view that
 * has a short log and few dead entries.
 */
static bool
table_is_quicker(IndexRead *read, bool has_view)
{
	BlockNumber all_visible;

	if (read->size <= MIN_UPKEEP_WORK)
		return false;
	visibilitymap_count(read->reader->visibility.table, &all_visible, NULL);
	return (uint64) all_visible * WORK_PER_BLOCK < read->size &&
		   (!has_view || read->chained > read->size / UPKEEP_DIVISOR ||
			many_edges_invisible(read->reader));
}

static Graph *
make_full_graph(IndexRead *read, void *arg)
{
	Reader *reader = read->reader;
	FullCopy *copy = arg;
	uint64 work_budget = read->size / UPKEEP_DIVISOR;

	/* A long log is left to fetch_subgraph, which has just read some of it. */
	bool has_view = index_read_view(
		read, read->chained * WORK_PER_ENTRY < work_budget ? work_budget : 0);

	if (read->needs_table || table_is_quicker(read, has_view))
		return NULL;

	visibility_prescan(&reader->visibility, read->scratch, read->size);
	if (has_view && read->size < MAX_ARCS / 2)
		return copy_from_view(read, copy);

	copy->visibility = &reader->visibility;
	copy->list = index_read_edge_list(read, copy->direction, copy->tagged);
	scan_entries(reader, read->scratch, add_entry, copy);
	return copy->list != NULL ? graph_build(copy->list) : NULL;
}

Graph *
fetch_all(const OpenIndex *open, Direction direction, bool tagged, Arena *arena)
{
	/* A second try would cost about as much as reading the table. */
	return index_read(open, arena, 1, make_full_graph,
					  &(FullCopy){.direction = direction, .tagged = tagged});
}
