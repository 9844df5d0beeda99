/*
 * am.h
 *	  The access method: building, inserting, vacuuming and merging.
 */
#ifndef GRSP_AM_H
#define GRSP_AM_H

#include "access/amapi.h"
#include "commands/vacuum.h"
#include "nodes/execnodes.h"

#include "pg/host/memory.h"
#include "pg/index/storage/key.h"
#include "pg/index/storage/visibility.h"
#include "pg/index/storage/writer.h"

/* handler.c: the access method, as PostgreSQL calls it. */

/*
 * The phases of a build, as shown in pg_stat_progress_create_index.  Number 1
 * is PROGRESS_CREATEIDX_SUBPHASE_INITIALIZE.
 */
typedef enum BuildPhase
{
	PHASE_SCANNING = 2,
	PHASE_SORTING,
	PHASE_POTENTIALS,
	PHASE_WRITING,
	PHASE_LANDMARKS,
	PHASE_HIERARCHY
} BuildPhase;

/* The number of entries that this backend has inserted, into any index. */
extern uint64 entries_inserted;

extern IndexAmRoutine *make_access_method(void);

/* Is this a grsp index whose key passes key_is_usable? */
extern bool is_usable_grsp_index(Relation index);

/* definition.c */
extern void watch_index_definitions(void);
extern void require_heap(Relation table);

/* build.c */
extern IndexBuildResult *grsp_build(Relation table, Relation index,
									IndexInfo *info);
extern void grsp_build_empty(Relation index);

/* insert.c */
extern bool grsp_insert(Relation index, Datum *values, bool *nulls,
						ItemPointer tid, Relation table,
						IndexUniqueCheck unique, bool unchanged,
						IndexInfo *info);

/* vacuum.c */
extern IndexBulkDeleteResult *grsp_bulk_delete(IndexVacuumInfo *info,
											   IndexBulkDeleteResult *stats,
											   IndexBulkDeleteCallback is_dead,
											   void *state);

/* merge.c */
extern IndexBulkDeleteResult *grsp_vacuum_cleanup(IndexVacuumInfo *info,
												  IndexBulkDeleteResult *stats);

/* Would autovacuum, if asked, merge the index that has this metapage? */
extern bool autovacuum_can_merge(Relation table, const MetaHeader *meta);

/* Brings autovacuum's next merge closer.  Shares that add up to 1 bring it. */
extern void request_merge(Relation table, double share);

/*
 * base_build.c: building a base from entries, in memory.
 *
 * A build stays within grsp.max_memory, and raises no error at that limit.  It
 * leaves out potentials, components, landmarks and the hierarchy if memory or
 * work runs short.  If the edges themselves do not fit, base_build_finish
 * returns false.
 */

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

#endif /* GRSP_AM_H */
