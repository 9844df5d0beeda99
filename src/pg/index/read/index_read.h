/*
 * index_read.h
 *	  One read of an index, from its metapage to the check that no VACUUM or
 *	  merge has interfered.
 *
 * A read makes a graph and nothing else.  The graph is complete, and known to
 * be valid, before any row, error or notice comes of it.
 */
#ifndef GRSP_INDEX_READ_H
#define GRSP_INDEX_READ_H

#include "core/stored/view.h"
#include "pg/index/read/open_index.h"
#include "pg/index/read/overlay_cache.h"

typedef struct IndexRead
{
	OpenIndex *open;
	Reader *reader;
	Host *scratch;	   /* memory for the search */
	Host *host;		   /* memory for the graph */
	uint64 size;	   /* about the number of entries */
	uint64 chained;	   /* those of them in the overflow pages and the log */
	uint64 table_work; /* of reading the table instead */

	/* Set by index_read_view. */
	OverlayCache *cache;
	View view;
	const char *table_only; /* why some visible row needs the table, or NULL */
} IndexRead;

#define INVALID_ROW_REASON                                                     \
	"a row is no valid edge, and a call reads the table to say which"

/* Makes the graph of a read, or returns NULL. */
typedef Graph *(*IndexReadFunc)(IndexRead *read, void *arg);

/* How often to begin a cheap read again after a merge or a VACUUM. */
#define SEARCH_TRIES 3

/*
 * Runs "make_graph", up to "tries" times, until no merge or VACUUM interferes.
 * Returns its graph, which is in the arena, or NULL.  The arena must be empty.
 */
extern Graph *index_read(OpenIndex *open, Arena *arena, int tries,
						 IndexReadFunc make_graph, void *arg);

/*
 * Brings the overlay up to date and sets up read->view, whose work starts at
 * that of reading the log.  Returns false if the view would not have all the
 * visible edges: the log is too long for the work budget, or some visible row
 * cannot be put into the overlay.
 */
extern bool index_read_view(IndexRead *read, uint64 work_budget);

/* Returns the work that a call may risk before it takes the whole graph. */
extern uint64 search_work_budget(const IndexRead *read);

/* Returns size / divisor units of work, and no less than MIN_UPKEEP_WORK. */
static inline uint64
upkeep_budget(const IndexRead *read, uint64 divisor)
{
	return Max(read->size / divisor, MIN_UPKEEP_WORK);
}

/* Returns the work that the filter, if any, adds to the test of a row. */
static inline uint64
filter_row_work(const IndexRead *read)
{
	return read->open->filter != NULL ? read->open->filter->row_work : 0;
}

/*
 * With a reverse cost in the key, a row has an entry for each direction.  True
 * if the two are to become one edge, with the lesser weight.
 */
static inline bool
merges_two_way_rows(const IndexRead *read, Direction direction)
{
	return direction == DIRECTION_BOTH &&
		   read->reader->key.columns == MAX_KEY_COLUMNS;
}

/* Returns an empty edge list for the index's types of id and weight. */
extern EdgeList *index_read_edge_list(const IndexRead *read,
									  Direction direction, bool tagged);

/* Adds to the list the edges that a search of the view has found. */
extern void add_found_edges(const IndexRead *read, EdgeList *list,
							const FoundEdges *found);

#endif /* GRSP_INDEX_READ_H */
