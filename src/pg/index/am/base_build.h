/*
 * base_build.h
 *	  Making a base from entries, in memory.
 *
 * All of it is under grsp.max_memory, and none of it raises an error for that.
 * What a base can do without is left out if memory or work runs short; and if
 * the edges themselves do not fit, the caller is told.
 */
#ifndef GRSP_BASE_BUILD_H
#define GRSP_BASE_BUILD_H

#include "pg/host/memory.h"
#include "pg/index/storage/key.h"
#include "pg/index/storage/visibility.h"
#include "pg/index/storage/writer.h"

typedef struct BaseBuild
{
	Writer *writer;
	const Key *key;
	bool reports;		   /* its phases, as CREATE INDEX does */
	Visibility visibility; /* of the rows that are alive now */

	MemoryBudget budget;
	Arena arena;
	Arena scratch; /* for one step */

	/* A weight is as its entry had it, and its tag has the form and the row. */
	EdgeList *list;
	Graph *graph;
	bool failed;

	double *potentials; /* or NULL */
} BaseBuild;

/* Begins a writer, too. */
extern BaseBuild *base_build_begin(Relation index, Relation table,
								   const Key *key, bool reports);

/* An EntryVisitor.  It never jumps, so it may be called from anywhere. */
extern void base_build_add(const Entry *entry, void *build);

/*
 * Writes the base, all but the switch, and frees the memory.  False if it does
 * not fit; the writer must then be abandoned.
 */
extern bool base_build_finish(BaseBuild *build);

/* Frees the memory of a draft that will not be finished. */
extern void base_build_abandon(BaseBuild *build);

#endif /* GRSP_BASE_BUILD_H */
