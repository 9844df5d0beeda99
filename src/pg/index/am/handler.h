/*
 * handler.h
 *	  The access method, as PostgreSQL calls it.
 */
#ifndef GRSP_HANDLER_H
#define GRSP_HANDLER_H

#include "access/amapi.h"
#include "commands/vacuum.h"
#include "nodes/execnodes.h"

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

/* Would autovacuum, if asked, merge an index of so many entries? */
extern bool autovacuum_can_merge(Relation table, uint64 entries);

/* Brings autovacuum's next merge closer.  Shares that add up to 1 bring it. */
extern void request_merge(Relation table, double share);

#endif /* GRSP_HANDLER_H */
