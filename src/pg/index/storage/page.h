/*
 * page.h
 *	  Reading, initializing and reusing the pages of an index.
 */
#ifndef GRSP_PAGE_H
#define GRSP_PAGE_H

#include "commands/vacuum.h"
#include "storage/bufmgr.h"
#include "utils/rel.h"

#include "pg/index/storage/format.h"

/* ReadBuffer, with a hint to REINDEX if the server rejects the page. */
extern Buffer page_read(Relation index, BlockNumber block);

/* Returns the relation's quoted and qualified name, for use in a hint. */
extern char *qualified_name(Relation relation);

/*
 * Raises the error that the index is damaged.  "block" is where the damage was
 * found, or InvalidBlockNumber.
 */
extern void report_damage(Relation index, BlockNumber block)
	__attribute__((noreturn, cold));

/* Like report_damage, but at any error level. */
extern void ereport_damage(int level, Relation index, BlockNumber block);

extern void page_init(Page page, PageKind kind, uint64 identity, uint64 number);

/* Does the page have this opaque data, and a length that can be trusted? */
extern bool page_matches(Page page, PageKind kind, uint64 identity,
						 uint64 number);

/* Returns the number of bytes of contents on the page. */
static inline size_t
page_used(Page page)
{
	return ((PageHeader) page)->pd_lower - PAGE_START;
}

/* Extends the page's contents, and returns the address of the new bytes. */
static inline char *
page_append(Page page, size_t bytes)
{
	char *start = page + ((PageHeader) page)->pd_lower;

	Assert(page_used(page) + bytes <= PAGE_ROOM);
	((PageHeader) page)->pd_lower += bytes;
	return start;
}

/* Locks the metapage.  Raises an error unless it is of this format. */
extern Buffer meta_lock(Relation index, int mode);

/* Returns a copy of the metapage's header. */
extern MetaHeader meta_read(Relation index);

/* Makes the two pages of an index with no entries, in an empty fork. */
extern void create_empty_index(Relation index, ForkNumber fork);

/* Returns a nonzero number to identify a new base and its pages. */
extern uint64 new_identity(void);

/*
 * Returns the block exclusively locked, if it is free and the lock needs no
 * wait.  Otherwise returns InvalidBuffer.
 */
extern Buffer page_lock_if_free(Relation index, BlockNumber block,
								const MetaHeader *meta);

/* Adds a block to the index, and returns it exclusively locked. */
extern Buffer page_extend(Relation index);

/*
 * Copies the image into a locked buffer, writes it to WAL if "logged", and
 * unlocks and releases the buffer.
 */
extern void page_write(Buffer buffer, Page image, bool logged);

/* Lists the free pages in the free space map, and returns their number. */
extern BlockNumber record_free_pages(Relation index);

/* Allows a cancel, and under VACUUM its cost-based delay. */
static inline void
vacuum_delay(void)
{
#if PG_VERSION_NUM >= 180000
	vacuum_delay_point(false);
#else
	vacuum_delay_point();
#endif
}

#endif /* GRSP_PAGE_H */
