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

/* What keeps the index from its usual speed; see obstacle.c. */
typedef enum Obstacle
{
	NO_OBSTACLE,
	OBSTACLE_CYCLE,
	OBSTACLE_NO_POTENTIALS,

	/* A merge may end these. */
	OBSTACLE_LOG,
	OBSTACLE_ARITHMETIC,
	OBSTACLE_POTENTIALS,
	OBSTACLE_HIDDEN_CYCLE,
	OBSTACLE_BOUNDS
} Obstacle;

typedef struct IndexRead
{
	OpenIndex *open;
	Reader *reader;
	Host *scratch;	   /* memory for the search */
	Host *host;		   /* memory for the graph */
	uint64 size;	   /* about the number of entries */
	uint64 chained;	   /* those of them in the overflow pages and the log */
	uint64 table_work; /* of reading the table instead */

	/* Set by index_read_catch_up. */
	OverlayCache *cache;
	View view;
	const char *table_only; /* why some visible row needs the table, or NULL */
	Obstacle obstacle;
	uint64 catch_up_work;
	bool wanted_bounds; /* the hierarchy, or else the landmarks */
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

/* What of a view is up to date.  Each value includes those before it. */
typedef enum Readiness
{
	NOT_READY,		  /* the view would lack some visible edge */
	EDGES_READY,	  /* it has them all */
	POTENTIALS_READY, /* its potentials are feasible for them */
	HIERARCHY_READY	  /* it may use the base's hierarchy */
} Readiness;

/*
 * Sets up read->view, and brings it up to date as far as "wanted".  Returns how
 * far it came, which the work budget or the rows themselves may limit.
 */
extern Readiness index_read_catch_up(IndexRead *read, Readiness wanted);

/*
 * After a search, sets open->slow_reason if there was an obstacle, and asks for
 * a merge in proportion to the work that was lost to it.
 */
extern void index_read_note_loss(IndexRead *read, bool search_failed);

/* Returns an obstacle's description for the user; NULL for NO_OBSTACLE. */
extern const char *obstacle_reason(Obstacle obstacle);

/* Returns the work budget for catching up, before any growth. */
static inline uint64
catch_up_budget(const IndexRead *read)
{
	return Max(read->table_work / SEARCH_DIVISOR, MIN_CATCH_UP_WORK);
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
