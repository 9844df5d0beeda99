/*
 * overlay_cache.h
 *	  What a backend keeps of an index between statements: its loose entries, as
 *	  an overlay on the base.
 *
 * No snapshot enters it.  It is dropped when the base changes or a VACUUM ends,
 * when the index's relcache entry is invalidated, and when a call needs its
 * memory.
 */
#ifndef GRSP_OVERLAY_CACHE_H
#define GRSP_OVERLAY_CACHE_H

#include "lib/ilist.h"

#include "pg/index/storage/entry_scan.h"
#include "core/stored/overlay.h"

typedef VECTOR(RowId) Rows;

typedef struct OverlayCache
{
	dlist_node node;
	Oid index;
	uint64 identity;
	uint64 vacuums;
	bool in_use;
	bool doomed;

	Arena arena;
	ChainCursor cursor; /* the first entry that is not here */
	Overlay overlay;
	uint64 far_questions; /* that found the bounds wanting */
	IdMap new_ids;		  /* of the nodes that follow the base's */

	/* Entries that are not in the overlay. */
	Rows obstacles;
	Rows misfits; /* whose weights have no form like the base's */

	/* Rows that make the sums floating point, where the type does not. */
	Rows witnesses;
} OverlayCache;

/* Within reader_run.  Sets *kept before anything can jump. */
extern void overlay_cache_open(Reader *reader, OverlayCache **cache);

/* If it is not "sound", since work on it was cut short, it is dropped. */
extern void overlay_cache_close(OverlayCache *cache, bool sound);

/*
 * Reads on in the log, and sets *work if there was any.  False if the allowance
 * does not reach its end.
 */
extern bool overlay_cache_catch_up(Reader *reader, OverlayCache *cache,
								   uint64 work_budget, uint64 *work);

/* The id's node, or NO_NODE.  Its edges may all be invisible. */
extern NodeNum overlay_cache_node(Reader *reader, const OverlayCache *cache,
								  Id id);

/* As stored_id. */
extern Id overlay_cache_id(Reader *reader, const OverlayCache *cache,
						   NodeNum node, Side side);

#endif /* GRSP_OVERLAY_CACHE_H */
