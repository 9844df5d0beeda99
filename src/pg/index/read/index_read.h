/*
 * index_read.h
 *	  One question's use of an index, from its first page to the last check.
 *
 * A consultation makes a graph and nothing else.  That graph is complete, and
 * known to be valid, before any row, error or notice comes of it.
 */
#ifndef GRSP_INDEX_READ_H
#define GRSP_INDEX_READ_H

#include "pg/index/read/overlay_cache.h"
#include "core/stored/view.h"

/* An index that is open, and the snapshot to read it in. */
typedef struct OpenIndex
{
	Relation table;
	Relation index;
	Snapshot snapshot;
} OpenIndex;

typedef struct IndexRead
{
	Reader *reader;
	OverlayCache *cache; /* NULL until index_read_view */
	View view;
	Host *scratch;	 /* for the work */
	Host *host;		 /* for the graph */
	uint64 size;	 /* about the number of entries */
	uint64 loose;	 /* of those, the ones that are not in the base */
	bool obstructed; /* a row that only the table can give may be visible */
	void *arg;
	Graph *graph;
} IndexRead;

/* Sets the consultation's graph, or returns false. */
typedef bool (*IndexReadFunc)(IndexRead *read);

/*
 * The graph that the work makes, in the arena, which must be empty; or NULL. If
 * a merge or a VACUUM comes between, it is tried up to so many times.
 */
extern Graph *index_read(const OpenIndex *open, Arena *arena, int tries,
						 IndexReadFunc work, void *arg);

/*
 * Sets up the network.  False if it would not be the caller's graph: the log is
 * too long to read within the allowance, or some visible row is not in it as it
 * is.  The network's work begins with that of reading the log.
 */
extern bool index_read_view(IndexRead *read, uint64 work_budget);

/*
 * So large a share of the size, as an allowance of work; but at least "least".
 */
static inline uint64
share_of_work(const IndexRead *read, uint64 divisor, uint64 least)
{
	return Max(read->size / divisor, least);
}

/* Work that a backend does once takes so little that it is always allowed. */
#define MIN_UPKEEP_WORK 50000

/* A list for a graph that will have the weights of the network's base. */
extern EdgeList *index_read_edge_list(const IndexRead *read,
									  Direction direction, bool tagged);
extern void add_found_edges(const IndexRead *read, EdgeList *list,
							const FoundEdges *found);

/* Puts the id in the graph, by a loop that no answer uses. */
extern void add_bare_node(const IndexRead *read, EdgeList *list, Id id);

#endif /* GRSP_INDEX_READ_H */
