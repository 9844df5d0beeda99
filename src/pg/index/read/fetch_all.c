/*
 * fetch_all.c
 *	  Copying all the visible edges of an index into a graph.
 *
 * As a rule the view is copied, since it is sorted by node already.  If the
 * view lacks some visible edge, the entries are added to an edge list as a load
 * adds rows, so the same rule chooses the arithmetic.  If so much was written
 * since the last VACUUM that a copy would be slower, the table is read instead.
 */
#include "postgres.h"

#include "access/visibilitymap.h"
#include "miscadmin.h"

#include "core/stored/view.h"
#include "pg/index/read/fetch.h"
#include "pg/index/storage/writer.h"

#define VISIBILITY_SAMPLES 48
#define SOLVER_BYTES_PER_NODE 64 /* at most */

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
	if (reader->base.props.has_hierarchy)
		graph->order = copy_order(&read->view, read->host);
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

static Graph *
copy_from_entries(IndexRead *read, FullCopy *copy)
{
	copy->visibility = &read->reader->visibility;
	copy->list = index_read_edge_list(read, copy->direction, copy->tagged);
	scan_entries(read->reader, read->scratch, add_entry, copy);
	return copy->list != NULL ? graph_build(copy->list) : NULL;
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
is_far_behind(IndexRead *read, bool has_view)
{
	BlockNumber all_visible = 0;

	if (read->size <= MIN_CATCH_UP_WORK)
		return false;
	if (read->open->filter == NULL)
		visibilitymap_count(read->open->table, &all_visible, NULL);
	return (uint64) all_visible * WORK_PER_BLOCK < read->size &&
		   (!has_view || log_is_long(read) ||
			many_edges_invisible(read->reader));
}

/* Returns why the table is to be read in place of a copy, or NULL. */
static const char *
reason_to_decline(IndexRead *read, bool has_view)
{
	if (read->table_only != NULL)
		return read->table_only;
	if (!is_far_behind(read, has_view))
		return NULL;
	if (read->obstacle == OBSTACLE_ARITHMETIC)
		return obstacle_reason(read->obstacle);
	return has_view && read->open->filter != NULL
			   ? TABLE_PLAN_REASON
			   : "the index is far behind its table, until VACUUM or ANALYZE";
}

static Graph *
decline(IndexRead *read, const char *reason)
{
	read->open->declined = reason;
	return NULL;
}

static Graph *
make_full_graph(IndexRead *read, void *arg)
{
	Reader *reader = read->reader;
	FullCopy *copy = arg;
	bool has_view;
	Graph *graph;

	if (read->open->filter != NULL && !read->open->filter->copy_pays)
		return decline(read, TABLE_PLAN_REASON);
	if (merges_two_way_rows(read, copy->direction))
		return decline(
			read,
			"a copy of the index cannot pair each edge with its way back");

	has_view = index_read_catch_up(read, EDGES_READY) != NOT_READY;
	read->open->declined = reason_to_decline(read, has_view);
	if (read->open->declined != NULL)
		return NULL;

	visibility_prescan(&reader->visibility, read->scratch, read->size);
	graph = has_view && read->size < MAX_ARCS / 2
				? copy_from_view(read, copy)
				: copy_from_entries(read, copy);
	if (graph != NULL && graph->negative && read->open->refuses_negatives)
		return decline(read, INVALID_ROW_REASON);

	/*
	 * A copy also has the nodes of rows that fail the filter.  If the solver's
	 * memory for all of them may not fit, read the table instead.
	 */
	if (graph != NULL && read->open->filter != NULL &&
		!budget_allows(((Arena *) read->host)->budget,
					   (size_t) graph->nodes * SOLVER_BYTES_PER_NODE))
		return NULL;
	return graph;
}

Graph *
fetch_all(OpenIndex *open, Direction direction, bool tagged, Arena *arena)
{
	Graph *graph;

	/* A second try would cost about as much as reading the table. */
	open->declined = NULL;
	graph = index_read(open, arena, 1, make_full_graph,
					   &(FullCopy){.direction = direction, .tagged = tagged});
	if (graph == NULL && open->declined == NULL)
		open->declined =
			"the index could not be copied: it changed meanwhile, lacks a row, or needs too much memory";
	return graph;
}

/* The IndexReadFunc of foresee_fetch.  It only sets the reasons in "open". */
static Graph *
foresee_decline(IndexRead *read, void *arg)
{
	Readiness readiness = index_read_catch_up(read, HIERARCHY_READY);

	read->open->slow_reason = obstacle_reason(read->obstacle);

	/* Without a view there is no search, so a call would ask for a copy. */
	if (readiness == NOT_READY)
		return decline(read, reason_to_decline(read, false));

	/* Only a copy tells whether a negative entry is visible. */
	if (read->open->refuses_negatives && read->view.overlay->negative &&
		copy_visible(&read->view, read->scratch, DIRECTION_OUT, false)
			->negative)
		return decline(read, INVALID_ROW_REASON);
	return decline(read, NULL);
}

void
foresee_fetch(OpenIndex *open, Arena *arena)
{
	(void) index_read(open, arena, SEARCH_TRIES, foresee_decline, NULL);
}
