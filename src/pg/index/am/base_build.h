/*
 * base_build.h
 *	  Building a base from entries, in memory.
 *
 * A build stays within grsp.max_memory, and raises no error at that limit.  It
 * leaves out potentials, components, landmarks and the hierarchy if memory or
 * work runs short.  If the edges themselves do not fit, base_build_finish
 * returns false.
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
	bool report_progress;  /* to pg_stat_progress_create_index */
	Visibility visibility; /* under SnapshotSelf */

	MemoryBudget budget;
	Arena arena;
	Arena scratch; /* reset after each step */

	/*
	 * The edges, with each weight still in its entry's own form.  An arc's tag
	 * holds that form and the TID.
	 */
	EdgeList *list;
	Graph *graph;
	bool failed; /* the edges did not fit */

	double *potentials; /* or NULL */
	NodeList component; /* from large_component */
} BaseBuild;

/* Starts a build, and a Writer for it. */
extern BaseBuild *base_build_begin(Relation index, Relation table,
								   const Key *key, bool report_progress);

/* An EntryVisitor.  Lack of memory sets "failed", and never longjmps out. */
extern void base_build_add(const Entry *entry, void *build);

/*
 * Writes the base and frees the memory; the caller then calls writer_switch.
 * Returns false if the base does not fit, and the writer must be abandoned.
 */
extern bool base_build_finish(BaseBuild *build);

/* Frees the memory of a build that will not be finished. */
extern void base_build_free(BaseBuild *build);

#endif /* GRSP_BASE_BUILD_H */
