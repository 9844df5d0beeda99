/*
 * reader.h
 *	  Reading an index's base and log.
 *
 * Nothing stops a merge from reusing the pages under a reader.  So all reading
 * is done in a "run": a call of reader_run, which is left by longjmp as soon as
 * a page is not the one expected.  The function that is run must therefore hold
 * no resource but the reader's pins and an arena's memory.
 */
#ifndef GRSP_READER_H
#define GRSP_READER_H

#include "pg/host/memory.h"
#include "pg/index/storage/key.h"
#include "pg/index/storage/page.h"
#include "pg/index/storage/visibility.h"

/* reader.c */

typedef struct Reader
{
	Base base; /* must be first */
	Relation index;
	Key key;
	Visibility visibility;

	/* The state when the run began.  No later entry is read. */
	Meta meta;
	ChainPosition log_end;

	jmp_buf escape;
	BlockNumber blocks;				   /* a lower bound on the index's size */
	BlockNumber last_block;			   /* last read, for a report of damage */
	Pins pins;						   /* by page of the base */
	char strings[SIDES][MAX_ID_BYTES]; /* see stored_id */
} Reader;

typedef enum ReadResult
{
	READ_OK,
	READ_NO_MEMORY,
	READ_RETRY,		 /* a merge or a VACUUM intervened */
	READ_UNRELIABLE, /* the snapshot is too old, or the index dropped */
	READ_DAMAGED
} ReadResult;

extern Reader *reader_create(Relation index, Relation table, Snapshot snapshot);

/*
 * Reads the metapage, calls "work", and checks that what was read still holds.
 * Exceeding "budget", which may be NULL, ends the run with READ_NO_MEMORY
 * instead of an error.
 */
extern ReadResult reader_run(Reader *reader, MemoryBudget *budget,
							 void (*work)(Reader *reader, void *arg),
							 void *arg);

/* Ends the run at an unexpected page.  The caller must hold no buffer lock. */
extern void reader_fail(Reader *reader) __attribute__((noreturn, cold));

/* Pins and locks a block.  Ends the run unless its opaque data matches. */
extern Buffer reader_lock(Reader *reader, BlockNumber block, int mode,
						  PageKind kind, uint64 number);

/* Looks up a page of the base in the directory. */
extern BlockNumber reader_block(Reader *reader, uint64 page);

/* Copies items out of a section. */
extern void reader_items(Reader *reader, SectionKind kind, size_t size,
						 uint64 first, uint64 count, void *items);

static inline const BaseHeader *
reader_base(const Reader *reader)
{
	return &reader->meta.header.base;
}

static inline uint64
section_items(const Reader *reader, SectionKind kind)
{
	return reader_base(reader)->sections[kind].items;
}

/*
 * entry_scan.c: sequential scans of the entries of an index.
 *
 * Scans skip the entries that VACUUM has removed.  A visitor is called with no
 * page locked, and its entry is valid only during the call.
 */

/* A cursor on the chain: the base's overflow pages, and then the log. */
typedef struct ChainCursor
{
	PageKind kind; /* PAGE_OVERFLOW or PAGE_LOG */
	ChainPosition position;
} ChainCursor;

extern ChainCursor chain_start(const Reader *reader);

/* Estimates the number of entries from the cursor to the end of the log. */
extern uint64 count_chain_entries(const Reader *reader,
								  const ChainCursor *cursor);

/* Estimates the number of entries in the log. */
static inline uint64
count_log_entries(const Reader *reader)
{
	return count_chain_entries(
		reader, &(ChainCursor){PAGE_LOG, reader->meta.header.log_start});
}

/* Locks the cursor's page, and sets *end to where its entries end. */
extern Buffer cursor_lock(Reader *reader, const ChainCursor *cursor, int mode,
						  size_t *end);

/* Moves to the next page, given this page's link.  False at the log's end. */
extern bool cursor_advance(const Reader *reader, ChainCursor *cursor,
						   BlockNumber next);

/* Visits the rest of the cursor's page, and advances.  False at the end. */
extern bool scan_chain_page(Reader *reader, ChainCursor *cursor,
							EntryVisitor visit, void *arg);

/*
 * Visits every entry: the base's arcs, and then the chain.  Given a "host", the
 * scan first loads the id map into that memory, which makes it much faster.
 * Given NULL, it allocates nothing.
 */
extern void scan_entries(Reader *reader, Host *host, EntryVisitor visit,
						 void *arg);

#endif /* GRSP_READER_H */
