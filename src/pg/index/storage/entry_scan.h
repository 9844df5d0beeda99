/*
 * entry_scan.h
 *	  Reading the entries of an index one after another.
 *
 * An entry that VACUUM has killed is passed over.  A visitor's entry lasts only
 * for the call, and no page is locked meanwhile.
 */
#ifndef GRSP_ENTRY_SCAN_H
#define GRSP_ENTRY_SCAN_H

#include "pg/index/storage/reader.h"

/* A place among the loose entries: the base's leftovers, and then the log. */
typedef struct ChainCursor
{
	PageKind kind;
	ChainPosition position;
} ChainCursor;

extern ChainCursor chain_start(const Reader *reader);

/* About how many loose entries there are from the cursor on. */
extern uint64 count_chain_entries(const Reader *reader,
								  const ChainCursor *cursor);

/* Locks the cursor's page.  Its entries end at the offset "*end". */
extern Buffer cursor_lock(Reader *reader, const ChainCursor *cursor, int mode,
						  size_t *end);

/* Moves past a page whose stamp has that "next".  False at the log's end. */
extern bool cursor_advance(const Reader *reader, ChainCursor *cursor,
						   BlockNumber next);

/* entry_get, for this index.  Returns 0 if the bytes are no entry. */
extern size_t read_entry(const Reader *reader, const char *bytes, size_t length,
						 Entry *entry);

/* Visits the rest of the cursor's page.  False if no page follows. */
extern bool scan_chain_page(Reader *reader, ChainCursor *cursor,
							EntryVisitor visit, void *arg);

/*
 * Visits every entry.  With a "host" to hold
 * the ids this is much quicker; without, it needs no memory.
 */
extern void scan_entries(Reader *reader, Host *host, EntryVisitor visit,
						 void *arg);

#endif /* GRSP_ENTRY_SCAN_H */
