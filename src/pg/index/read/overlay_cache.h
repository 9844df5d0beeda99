/*
 * overlay_cache.h
 *	  What a backend keeps of an index between statements: the entries of its
 *	  overflow pages and its log, as an overlay on the base.
 *
 * The cache depends on no snapshot.  It is dropped when the base changes or a
 * VACUUM ends, when the index's relcache entry is invalidated, and when a call
 * needs its memory.
 */
#ifndef GRSP_OVERLAY_CACHE_H
#define GRSP_OVERLAY_CACHE_H

#include "lib/ilist.h"

#include "core/stored/overlay.h"
#include "pg/index/storage/entry_scan.h"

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

#endif /* GRSP_OVERLAY_CACHE_H */
