/*
 * writer.h
 *	  Writing a new base to free pages, and switching to it.
 *
 * Until the switch no reader knows of the pages, and a writer that never gets
 * that far leaves nothing to undo: the next one finds them free.  There is one
 * writer at a time, by the lock that a build or VACUUM has on the table.
 */
#ifndef GRSP_WRITER_H
#define GRSP_WRITER_H

#include "pg/index/storage/entry.h"
#include "pg/index/storage/page.h"

typedef struct Writer
{
	Relation index;
	BaseHeader base; /* what has been written so far */

	MetaHeader meta;	 /* which says what is free */
	BlockNumber sweep;	 /* the next block to try */
	BlockNumber old_end; /* where the sweep stops */

	Section *section; /* being written, or NULL */
	PGAlignedBlock page;
	BlockNumber *blocks; /* of the sections' pages */
	uint32 capacity;	 /* of blocks */

	PGAlignedBlock overflow;
	BlockNumber last_overflow;
} Writer;

extern Writer *writer_begin(Relation index);

/* Ends the section before, if there is one. */
extern void section_begin(Writer *writer, SectionKind kind);
extern void section_add(Writer *writer, const void *items, size_t size,
						uint64 count);

/* Has the sections' size passed what the directory can hold? */
static inline bool
writer_is_overfull(const Writer *writer)
{
	return writer->base.pages >= MAX_BASE_PAGES;
}

/* Keeps an entry with the base, but outside its sections.  An EntryVisitor. */
extern void write_overflow_entry(const Entry *entry, void *writer);

/* Makes it the base of the index, which has all the log up to "log_start". */
extern void writer_switch(Writer *writer, ChainPosition log_start);

#endif /* GRSP_WRITER_H */
