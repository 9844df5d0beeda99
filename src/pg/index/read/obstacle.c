/*
 * obstacle.c
 *	  The states that slow an index down, and asking for a merge to end them.
 *
 * A call that has lost work to such a state asks for a share of a merge in
 * proportion.  So a merge comes once the calls of all backends have lost about
 * as much as it costs.  Only a loss that the merge would end may count, or the
 * index would be merged again and again.
 */
#include "postgres.h"

#include "miscadmin.h"
#include "utils/snapmgr.h"

#include "pg/index/am/am.h"
#include "pg/index/read/fetch.h"

#define UNTIL_MERGE ", until the next merge"

static const char *const reasons[] = {
	[NO_OBSTACLE] = NULL,
	[OBSTACLE_CYCLE] = "the edges have a negative cycle",
	[OBSTACLE_NO_POTENTIALS] =
		"the index has no potentials, as its last merge or build met negative cycles, huge weights or too little memory",
	[OBSTACLE_LOG] = "this connection has yet to catch up with the index's log",
	[OBSTACLE_ARITHMETIC] =
		"the weights need another arithmetic than the index has, such as more decimal places",
	[OBSTACLE_POTENTIALS] =
		"new edges have changed the index's potentials too far" UNTIL_MERGE,
	[OBSTACLE_HIDDEN_CYCLE] =
		"the edges form a negative cycle with rows that the call does not see, such as their own old versions",
	[OBSTACLE_BOUNDS] =
		"new or lighter edges have spoiled the index's hierarchy or landmarks" UNTIL_MERGE};

const char *
obstacle_reason(Obstacle obstacle)
{
	return reasons[obstacle];
}

/*
 * A merge suits the base to the rows that are live, whatever a snapshot or a
 * filter sees of them.  The last merge has put the entries that did not suit it
 * in the overflow pages.  Returns false if this read depends on a row that the
 * next merge would treat no better.
 */
static bool
merge_suits_read(IndexRead *read)
{
	const OverlayCache *cache = read->cache;
	bool arithmetic = read->obstacle == OBSTACLE_ARITHMETIC;
	bool suits = cache->overflow.count <= catch_up_budget(read) / WORK_PER_READ;
	Visibility live;

	visibility_init(&live, read->open->table, SnapshotSelf);

	/* A live witness keeps the base in floating point. */
	for (size_t i = 0; i < cache->witnesses.count && arithmetic && suits; i++)
	{
		CHECK_FOR_INTERRUPTS();
		suits = !visibility_test(&live, cache->witnesses.items[i]);
	}

	/*
	 * An overflow entry stays one if its row is dead, if its weight does not
	 * fit, or if it is on a cycle of live rows, which a filter may hide.
	 */
	for (size_t i = 0; i < cache->overflow.count && suits; i++)
	{
		RowId row = cache->overflow.items[i];

		CHECK_FOR_INTERRUPTS();
		if (visibility_test(&read->reader->visibility, row))
			suits = !arithmetic && read->open->filter == NULL &&
					visibility_test(&live, row);
	}
	visibility_release(&live);
	return suits;
}

/* Does the filter hide so many rows that no bounds would guide a search? */
static bool
filter_is_harsh(const IndexRead *read)
{
	const Visibility *visibility = &read->reader->visibility;

	return visibility->filtered_out * NODES_PER_CLOSURE > visibility->fetches;
}

void
index_read_note_loss(IndexRead *read, bool search_failed)
{
	const Overlay *overlay = &read->cache->overlay;
	bool harsh = filter_is_harsh(read);
	uint64 loss = 0;

	/* Bounds that are only weakened are blamed only for a search that fails. */
	if (search_failed && read->obstacle == NO_OBSTACLE && read->wanted_bounds &&
		!harsh &&
		(overlay->hierarchy.has_virtual_arcs ||
		 (read->view.base->props.landmark_unit > 0 &&
		  overlay->valid_slots != ALL_SLOTS)))
		read->obstacle = OBSTACLE_BOUNDS;
	if (read->obstacle != NO_OBSTACLE)
		read->open->slow_reason = obstacle_reason(read->obstacle);

	/* A merge would also spare a new overlay all its catching up. */
	if (read->obstacle >= OBSTACLE_LOG || overlay->serial == 1)
		loss += read->catch_up_work;
	if (read->obstacle >= OBSTACLE_LOG)
		loss += read->view.work + (search_failed ? read->table_work : 0);

	if (loss > MIN_SEARCH_WORK && !harsh &&
		count_log_entries(read->reader) > 0 &&
		autovacuum_can_merge(read->open->table, &read->reader->meta.header) &&
		merge_suits_read(read))
		request_merge(read->open->table,
					  (double) (loss - MIN_SEARCH_WORK) /
						  (double) (WORK_PER_MERGED_ENTRY * read->size));
}
