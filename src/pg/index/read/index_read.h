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
#include "pg/index/read/overlay_cache.h"

/* An open index, and the snapshot to read it in. */
typedef struct OpenIndex
{
	Relation table;
	Relation index;
	Snapshot snapshot;
} OpenIndex;

typedef struct IndexRead
{
	Reader *reader;
	Host *scratch;	/* memory for the search */
	Host *host;		/* memory for the graph */
	uint64 size;	/* about the number of entries */
	uint64 chained; /* those of them in the overflow pages and the log */

	/* Set by index_read_view. */
	OverlayCache *cache;
	View view;
	bool needs_table; /* a row that only the table can give may be visible */
} IndexRead;

/* Makes the graph of a read, or returns NULL. */
typedef Graph *(*IndexReadFunc)(IndexRead *read, void *arg);

/* How often to begin a cheap read again after a merge or a VACUUM. */
#define SEARCH_TRIES 3

/*
 * Runs "make_graph", up to "tries" times, until no merge or VACUUM interferes.
 * Returns its graph, which is in the arena, or NULL.  The arena must be empty.
 */
extern Graph *index_read(const OpenIndex *open, Arena *arena, int tries,
						 IndexReadFunc make_graph, void *arg);

/*
 * Brings the overlay up to date and sets up read->view, whose work starts at
 * that of reading the log.  Returns false if the view would not have all the
 * visible edges: the log is too long for the work budget, or some visible row
 * cannot be put into the overlay.
 */
extern bool index_read_view(IndexRead *read, uint64 work_budget);

/* Returns size / divisor units of work, and no less than MIN_UPKEEP_WORK. */
static inline uint64
upkeep_budget(const IndexRead *read, uint64 divisor)
{
	return Max(read->size / divisor, MIN_UPKEEP_WORK);
}

/* Returns an empty edge list for the index's types of id and weight. */
extern EdgeList *index_read_edge_list(const IndexRead *read,
									  Direction direction, bool tagged);

/* Adds to the list the edges that a search of the view has found. */
extern void add_found_edges(const IndexRead *read, EdgeList *list,
							const FoundEdges *found);

#endif /* GRSP_INDEX_READ_H */
