/*
 * entry_scan.h
 *	  Sequential scans of the entries of an index.
 *
 * Scans skip the entries that VACUUM has removed.  A visitor is called with no
 * page locked, and its entry is valid only during the call.
 */
#ifndef GRSP_ENTRY_SCAN_H
#define GRSP_ENTRY_SCAN_H

#include "pg/index/storage/reader.h"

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

#endif /* GRSP_ENTRY_SCAN_H */
