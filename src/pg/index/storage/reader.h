/*
 * reader.h
 *	  Reading one base of an index, and the log that goes with it.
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

#endif /* GRSP_READER_H */
