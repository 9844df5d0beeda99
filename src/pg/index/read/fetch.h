/*
 * fetch.h
 *	  Fetching a graph from an index.
 */
#ifndef GRSP_FETCH_H
#define GRSP_FETCH_H

#include "lib/ilist.h"

#include "core/solver/solver.h"
#include "core/stored/view.h"
#include "pg/index/read/match.h"
#include "pg/index/storage/reader.h"
#include "pg/index/storage/visibility.h"

/*
 * overlay_cache.c: what a backend keeps of an index between statements: the
 * entries of its overflow pages and its log, as an overlay on the base.
 *
 * The cache depends on no snapshot.  It is dropped when the base changes or a
 * VACUUM ends, when the index's relcache entry is invalidated, and when a call
 * needs its memory.
 */

typedef VECTOR(RowId) RowIds;

typedef struct OverlayCache
{
	dlist_node node;
	Oid index;
	uint64 identity; /* of the base */
	uint64 vacuums;	 /* the VACUUM counter when the cache was made */
	bool in_use;
	bool invalidated; /* while in use: drop it when it is closed */

	Arena arena;
	ChainCursor cursor; /* the first entry that has not been read */
	Overlay overlay;
	IdMap new_ids; /* of the nodes that the base does not have */

	/* See next_budget in catch_up.c. */
	uint64 budget_factor;
	uint64 behind_at; /* IndexRead.chained if the last call ran out; else 0 */

	/* The rows of the entries that are not in the overlay. */
	RowIds invalid;	   /* they are no edges, as with a NULL */
	RowIds oversize;   /* their ids do not fit on a page */
	RowIds other_form; /* their weights do not fit the base's arithmetic */

	/*
	 * Rows whose weights force floating point, where the column's type does
	 * not; see FORM_WITNESS.
	 */
	RowIds witnesses;

	RowIds overflow; /* the rows of the edges in the overflow pages */
} OverlayCache;

/*
 * Finds or makes a cache of the reader's base that no outer read is using. Call
 * it within reader_run.
 */
extern OverlayCache *overlay_cache_open(Reader *reader);

/* The cache is dropped unless it is "intact": no change to it was cut short. */
extern void overlay_cache_close(OverlayCache *cache, bool intact);

/*
 * Adds the entries that the cache lacks, and if there were any, sets *work to
 * the work done.  Returns false if the work budget does not reach the end of
 * the log, or the edges would be too many for a Graph.
 */
extern bool overlay_cache_catch_up(Reader *reader, OverlayCache *cache,
								   uint64 work_budget, uint64 *work);

/* Returns the id's node, or NO_NODE.  The node's edges may all be invisible. */
extern NodeNum overlay_cache_node(Reader *reader, const OverlayCache *cache,
								  Id id);

/* Returns the node's id, which lasts as long as one from stored_id. */
extern Id overlay_cache_id(Reader *reader, const OverlayCache *cache,
						   NodeNum node, Side side);

/*
 * index_read.c: one read of an index, from its metapage to the check that no
 * VACUUM or merge has interfered.
 *
 * A read makes a graph and nothing else.  The graph is complete, and known to
 * be valid, before any row, error or notice comes of it.
 */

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

/* Does the log's length make a copy of the index slower than a table read? */
static inline bool
log_is_long(const IndexRead *read)
{
	return read->chained * WORK_PER_READ > read->size / SEARCH_DIVISOR;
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

/*
 * fetch_subgraph.c, fetch_all.c and fetch_cycle.c
 *
 * Each function takes an empty arena for the graph, and leaves it empty if it
 * returns NULL.  The tags of a fetched graph are TIDs; see edge_ids.c.
 */

/*
 * What a subgraph must contain to give the same answer as the whole graph.
 * Every scope includes those sources and targets that are in a visible edge,
 * except that SCOPE_NEAREST may leave out the targets that are not among the
 * nearest.
 */
typedef enum Scope
{
	SCOPE_NODES,   /* nothing more */
	SCOPE_MATRIX,  /* the distance from each source to each target */
	SCOPE_NEAREST, /* the same for a source's k nearest within the radius */
	SCOPE_PATHS,   /* a shortest path from each source to each target */
	SCOPE_RADIUS,  /* every edge on the way to a node within the radius */
	SCOPE_ROUTES,  /* every walk from source to target within the radius */
	SCOPE_CYCLES,  /* every negative cycle that a source, if any, reaches */
	SCOPE_ALL	   /* every edge */
} Scope;

typedef struct GraphRequest
{
	Scope scope;
	Direction direction;
	bool tagged;			/* tag each edge with its TID */
	bool refuses_negatives; /* any negative weight is an error */
	IdList sources;
	IdList targets;
	double radius; /* in the user's units */
	uint32 k;	   /* for SCOPE_NEAREST, where no targets means every node */
} GraphRequest;

/* The work of fetch_subgraph, in the units of cost_model.h. */
typedef struct FetchWork
{
	uint64 limit;		 /* in: UINT64_MAX leaves the budget to the index */
	uint64 done;		 /* out */
	uint64 scans;		 /* out: nodes */
	bool used_hierarchy; /* out */
	uint64 of_table;	 /* out: what reading the table would take */
} FetchWork;

/*
 * Searches the index for a subgraph that meets the request and has no negative
 * cycle.  Returns NULL if there is none within the work budget.
 */
extern Graph *fetch_subgraph(OpenIndex *open, const GraphRequest *request,
							 Arena *arena, FetchWork *work);

/* Copies all visible edges; or returns NULL, and sets open->declined. */
extern Graph *fetch_all(OpenIndex *open, Direction direction, bool tagged,
						Arena *arena);

/*
 * Returns a graph with no edges if the visible edges have no negative cycle,
 * and else one cycle, which may be negative only by rounding.  Returns NULL if
 * it would take a solve of the whole graph to tell.
 */
extern Graph *fetch_cycle(OpenIndex *open, Arena *arena);

/*
 * Sets open->declined if a call made now would be sure to read the table, and
 * open->slow_reason if it would be slow.  This catches up with the log as far
 * as a route would.
 */
extern void foresee_fetch(OpenIndex *open, Arena *arena);

/* What grsp_index reports. */
typedef struct IndexStats
{
	uint64 edges;	/* entries in the base */
	uint64 pending; /* entries in the log */
} IndexStats;

extern IndexStats index_stats(OpenIndex *open);

/* edge_ids.c: reading the edge ids of the rows that are returned. */

/* Holds the table open, and some of its pages pinned, until edge_ids_end. */
typedef struct EdgeIdReader
{
	const IndexMatch *match;
	Visibility visibility;
} EdgeIdReader;

extern void edge_ids_begin(EdgeIdReader *reader, const IndexMatch *match);
extern void edge_ids_end(EdgeIdReader *reader);

/* Given an EdgeIdReader, converts one tag from a TID to its row's edge id. */
extern EdgeTag edge_ids_read(void *arg, EdgeTag tag);

/*
 * An index stores no edge ids, so the steps of its graphs are tagged with TIDs.
 * This replaces each by the edge id in that row.  "host" is for scratch memory.
 */
extern void fetch_edge_ids(const IndexMatch *match, Step *steps, uint32 count,
						   Host *host);

#endif /* GRSP_FETCH_H */
