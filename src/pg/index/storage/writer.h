/*
 * writer.h
 *	  Writing a new base to free pages, and switching to it.
 *
 * No reader knows of the new pages until writer_switch installs the base in the
 * metapage.  A writer that fails before that leaves nothing to undo: the next
 * writer finds its pages free.  The lock that a build or VACUUM holds on the
 * table allows one writer at a time.
 */
#ifndef GRSP_WRITER_H
#define GRSP_WRITER_H

#include "pg/index/storage/entry.h"
#include "pg/index/storage/page.h"

typedef struct Writer
{
	Relation index;
	BaseHeader base; /* what has been written so far */

	MetaHeader meta;		/* a copy, to tell which pages are free */
	BlockNumber next_block; /* the next block to try to reuse */
	BlockNumber old_end;	/* the index's size in blocks at the start */

	Section *section;	 /* the section being written, or NULL */
	PGAlignedBlock page; /* its page being filled */
	BlockNumber *blocks; /* the block of each stored page of the sections */
	uint32 capacity;	 /* allocated length of "blocks" */

	PGAlignedBlock overflow;   /* the overflow page being filled */
	BlockNumber last_overflow; /* the block of the previous one */
} Writer;

extern Writer *writer_begin(Relation index);

/* Starts a section on a new page, and ends the previous section. */
extern void section_begin(Writer *writer, SectionKind kind);

/* Appends "count" items of "size" bytes each to the current section. */
extern void section_add(Writer *writer, const void *items, size_t size,
						uint64 count);

/* Have the sections used all the pages that the directory can list? */
static inline bool
writer_is_overfull(const Writer *writer)
{
	return writer->base.pages >= MAX_BASE_PAGES;
}

/* An EntryVisitor that appends the entry to the base's overflow pages. */
extern void write_overflow_entry(const Entry *entry, void *writer);

/* Installs the new base, which must cover the log up to "log_start". */
extern void writer_switch(Writer *writer, ChainPosition log_start);

#endif /* GRSP_WRITER_H */
