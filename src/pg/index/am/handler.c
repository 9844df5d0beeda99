/*
 * handler.c
 *	  The IndexAmRoutine of the access method, and its trivial callbacks.
 *
 * The access method has no operators and supports no scans, so the planner
 * never uses it.  Only grsp's own functions read an index.
 */
#include "postgres.h"

#include "commands/progress.h"
#include "nodes/pathnodes.h"
#include "optimizer/cost.h"
#include "utils/rel.h"

#include "pg/index/am/am.h"
#include "pg/index/storage/key.h"

static void
estimate_cost(PlannerInfo *root, IndexPath *path, double loops, Cost *startup,
			  Cost *total, Selectivity *selectivity, double *correlation,
			  double *pages)
{
	*startup = *total = disable_cost;
	*selectivity = 1;
	*correlation = *pages = 0;
}

static bytea *
parse_options(Datum options, bool validate)
{
	if (validate && DatumGetPointer(options) != NULL)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
				errmsg("a grsp index has no storage parameters"));
	return NULL;
}

static char *
phase_name(int64 phase)
{
	switch (phase)
	{
		case PROGRESS_CREATEIDX_SUBPHASE_INITIALIZE:
			return "initializing";
		case PHASE_SCANNING:
			return "scanning table";
		case PHASE_SORTING:
			return "sorting edges";
		case PHASE_POTENTIALS:
			return "finding potentials";
		case PHASE_WRITING:
			return "writing edges";
		case PHASE_LANDMARKS:
			return "choosing landmarks";
		case PHASE_HIERARCHY:
			return "building hierarchy";
		default:
			return NULL;
	}
}

/* An operator class has no members that could be wrong. */
static bool
validate_class(Oid class)
{
	return true;
}

static IndexScanDesc
begin_scan(Relation index, int keys, int orderings)
{
	ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
			errmsg("index \"%s\" can be read only by grsp's functions",
				   RelationGetRelationName(index)));
	return NULL;
}

/* amapi.h requires these two, though no scan can begin. */
static void
restart_scan(IndexScanDesc scan, ScanKey keys, int key_count, ScanKey orderings,
			 int ordering_count)
{
}

static void
end_scan(IndexScanDesc scan)
{
}

IndexAmRoutine *
make_access_method(void)
{
	IndexAmRoutine *routine = makeNode(IndexAmRoutine);

	/* This runs before any grsp index is created, so the hook is in time. */
	watch_index_definitions();

	routine->amcanmulticol = true;
	routine->amparallelvacuumoptions = VACUUM_OPTION_NO_PARALLEL;

	routine->ambuild = grsp_build;
	routine->ambuildempty = grsp_build_empty;
	routine->aminsert = grsp_insert;
	routine->ambulkdelete = grsp_bulk_delete;
	routine->amvacuumcleanup = grsp_vacuum_cleanup;
	routine->amcostestimate = estimate_cost;
	routine->amoptions = parse_options;
	routine->ambuildphasename = phase_name;
	routine->amvalidate = validate_class;
	routine->ambeginscan = begin_scan;
	routine->amrescan = restart_scan;
	routine->amendscan = end_scan;
	return routine;
}

bool
is_usable_grsp_index(Relation index)
{
	return index->rd_indam != NULL && index->rd_indam->ambuild == grsp_build &&
		   key_is_usable(index);
}
