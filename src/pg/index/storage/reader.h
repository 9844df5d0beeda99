/*
 * reader.h
 *	  Reading one base of an index, and the log that goes with it.
 *
 * Nothing stops a merge from reusing the pages under a reader.  So all reading
 * is done inside reader_run, which is left by a jump as soon as a page is not
 * the one expected.  The work must hold nothing but the reader's pins and an
 * arena's memory.
 */
#ifndef GRSP_READER_H
#define GRSP_READER_H

#include "pg/host/memory.h"
#include "pg/index/storage/key.h"
#include "pg/index/storage/page.h"
#include "pg/index/storage/visibility.h"

typedef struct Reader
{
	Base base; /* must be first */
	Relation index;
	Key key;
	Visibility visibility;

	/* As they were when the run began.  No later entry is read. */
	Meta meta;
	ChainPosition log_end;

	jmp_buf escape;
	BlockNumber blocks;				   /* the index has at least so many */
	BlockNumber last_block;			   /* that was read; the one to blame */
	Pins pins;						   /* by page of the base */
	char strings[SIDES][MAX_ID_BYTES]; /* see stored_id */
} Reader;

typedef enum ReadResult
{
	READ_OK,
	READ_NO_MEMORY,
	READ_RETRY,		 /* a merge or a VACUUM came between, so try again */
	READ_UNRELIABLE, /* the work was finished, but may have the wrong rows */
	READ_DAMAGED
} ReadResult;

extern Reader *reader_create(Relation index, Relation table, Snapshot snapshot);

/*
 * Reads the metapage, does the work, and checks that what it read still holds.
 * Meanwhile a lack of memory in the budget, or in cache_budget, is no error.
 */
extern ReadResult reader_run(Reader *reader, MemoryBudget *budget,
							 void (*work)(Reader *reader, void *arg),
							 void *arg);

/* Ends the run, since a page is not what it should be.  Hold no page's lock. */
extern void reader_fail(Reader *reader) __attribute__((noreturn, cold));

/* Pins and locks a block, which must have that stamp. */
extern Buffer reader_lock(Reader *reader, BlockNumber block, int mode,
						  PageKind kind, uint64 number);

/* The block of a page of the base. */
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

#endif /* GRSP_READER_H */
