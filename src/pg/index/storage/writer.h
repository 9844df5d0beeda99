/*
 * writer.h
 *	  Writing an index's base.
 *
 * No reader knows of the new pages until writer_switch installs the base in the
 * metapage.  A writer that fails before that leaves nothing to undo: the next
 * writer finds its pages free.  The lock that a build or VACUUM holds on the
 * table allows one writer at a time.
 */
#ifndef GRSP_WRITER_H
#define GRSP_WRITER_H

#include "pg/index/storage/key.h"
#include "pg/index/storage/page.h"
#include "pg/index/storage/reader.h"

/* writer.c */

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

/* stored_ids.c: the map between ids and nodes, on the pages of a base. */

/* Writes the map's sections.  The hash table is built in the host's memory. */
extern void write_ids(Writer *writer, const IdMap *ids, Host *host);

/* Returns the id's node in the base, or NO_NODE. */
extern NodeNum stored_node(Reader *reader, Id id);

/*
 * Returns the node's id.  A string is copied to the reader's buffer for "side",
 * so that both ends of an edge can be held at once.  It is valid until that
 * buffer's next use, here or by stored_node or load_stored_ids.
 */
extern Id stored_id(Reader *reader, NodeNum node, Side side);

/* Loads the whole map.  "growing" means that the caller will add ids. */
extern void load_stored_ids(Reader *reader, Host *host, bool growing,
							IdMap *ids);

#endif /* GRSP_WRITER_H */
