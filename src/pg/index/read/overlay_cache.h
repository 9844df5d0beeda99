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

typedef struct Kept
{
	dlist_node node;
	Oid index;
	uint64 identity;
	uint64 vacuums;
	bool in_use;
	bool doomed;

	Arena arena;
	Cursor cursor; /* the first entry that is not here */
	Overlay overlay;
	uint64 far_questions; /* that found the bounds wanting */
	IdMap new_ids;		  /* of the nodes that follow the base's */

	/* Entries that are not in the overlay. */
	Rows obstacles;
	Rows misfits; /* whose weights have no form like the base's */

	/* Rows that make the sums floating point, where the type does not. */
	Rows witnesses;
} Kept;

/* Within reader_run.  Sets *kept before anything can jump. */
extern void kept_open(Reader *reader, Kept **kept);

/* If it is not "sound", since work on it was cut short, it is dropped. */
extern void kept_close(Kept *kept, bool sound);

/*
 * Reads on in the log, and sets *work if there was any.  False if the allowance
 * does not reach its end.
 */
extern bool kept_catch_up(Reader *reader, Kept *kept, uint64 allowance,
						  uint64 *work);

/* The id's node, or NO_NODE.  Its edges may all be invisible. */
extern NodeNum kept_node(Reader *reader, const Kept *kept, Id id);

/* As stored_id. */
extern Id kept_id(Reader *reader, const Kept *kept, NodeNum node, Side side);

#endif /* GRSP_OVERLAY_CACHE_H */
