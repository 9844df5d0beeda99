/*
 * page.h
 *	  Reading, stamping and reusing the pages of an index.
 */
#ifndef GRSP_PAGE_H
#define GRSP_PAGE_H

#include "commands/vacuum.h"
#include "storage/bufmgr.h"
#include "utils/rel.h"

#include "pg/index/storage/format.h"

/* ReadBuffer, with advice should the page fail the server's own checks. */
extern Buffer page_read(Relation index, BlockNumber block);

/* Quoted, for a statement in a hint. */
extern char *qualified_name(Relation relation);

extern void report_damage(Relation index, BlockNumber block)
	__attribute__((noreturn, cold));

extern void warn_of_damage(Relation index);

extern void page_init(Page page, PageKind kind, uint64 identity, uint64 number);

/* Is it the page that was expected, with a length that can be trusted? */
extern bool page_matches(Page page, PageKind kind, uint64 identity,
						 uint64 number);

static inline size_t
page_used(Page page)
{
	return ((PageHeader) page)->pd_lower - PAGE_START;
}

/* Yields the address of so many more bytes, for which there must be room. */
static inline char *
page_append(Page page, size_t bytes)
{
	char *start = page + ((PageHeader) page)->pd_lower;

	((PageHeader) page)->pd_lower += bytes;
	return start;
}

/* The locked metapage.  Raises an error unless it is one of this format. */
extern Buffer meta_lock(Relation index, int mode);

/* A copy of the metapage's header. */
extern MetaHeader meta_read(Relation index);

/* Makes the two pages of an index with no entries, in an empty fork. */
extern void create_empty_index(Relation index, ForkNumber fork);

extern uint64 new_identity(void);

/* Does neither the base, nor one being written, nor the log need the page? */
extern bool page_is_free(Page page, const MetaHeader *meta);

/* The block, locked for writing, if it is free and no one has it locked. */
extern Buffer page_claim(Relation index, BlockNumber block,
						 const MetaHeader *meta);

/* A new block at the end, locked for writing. */
extern Buffer page_extend(Relation index);

/* Puts the image into a locked buffer, logs it, and lets the buffer go. */
extern void page_replace(Relation index, Buffer buffer, Page image);

/* Lists the free pages in the free space map, and returns their number. */
extern BlockNumber record_free_pages(Relation index);

/* Allows a cancel, and under VACUUM its cost-based delay. */
static inline void
vacuum_pause(void)
{
#if PG_VERSION_NUM >= 180000
	vacuum_delay_point(false);
#else
	vacuum_delay_point();
#endif
}

#endif /* GRSP_PAGE_H */
