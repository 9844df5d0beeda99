/*
 * catch_up.c
 *	  Bringing a backend's overlay up to date with the log, and making the view.
 *
 * What a call does here serves the backend's later calls too, so it has a work
 * budget apart from that of the search.  The next call goes on where this one
 * has stopped.
 */
#include "postgres.h"

#include "miscadmin.h"

#include "core/stored/stored_hierarchy.h"
#include "core/stored/view.h"
#include "pg/index/read/fetch.h"

typedef enum Presence
{
	NONE_VISIBLE,
	SOME_VISIBLE,
	TOO_MANY_TO_TEST
} Presence;

/*
 * Tells whether any of the rows is visible.  Tests the newest first, since they
 * are the likeliest to be.
 */
static Presence
test_rows(const IndexRead *read, const RowIds *rows)
{
	uint64 tests =
		catch_up_budget(read) / (WORK_PER_READ + filter_row_work(read));

	for (size_t i = rows->count; i > 0; i--)
	{
		CHECK_FOR_INTERRUPTS();
		if (tests-- == 0)
			return TOO_MANY_TO_TEST;
		if (visibility_test(&read->reader->visibility, rows->items[i - 1]))
			return SOME_VISIBLE;
	}
	return NONE_VISIBLE;
}

/* Returns why the table must be read for a row that is no edge, or NULL. */
static const char *
find_table_only_row(const IndexRead *read)
{
	Presence invalid = test_rows(read, &read->cache->invalid);
	Presence oversize = test_rows(read, &read->cache->oversize);

	if (invalid == SOME_VISIBLE)
		return INVALID_ROW_REASON;
	if (oversize == SOME_VISIBLE)
		return "a row's ids are too long for the index";
	if (invalid != NONE_VISIBLE || oversize != NONE_VISIBLE)
		return "the index has too many entries that the query leaves out";
	return NULL;
}

/*
 * Would a load of the visible rows choose the base's arithmetic?  It adds in
 * floating point only if the column's type or a visible row forces that.
 */
static bool
weights_fit_base(const IndexRead *read)
{
	const Reader *reader = read->reader;

	return test_rows(read, &read->cache->other_form) == NONE_VISIBLE &&
		   (!reader->base.props.floating || reader->key.always_real ||
			test_rows(read, &read->cache->witnesses) == SOME_VISIBLE);
}

/* Each of these three steps ends when the view's work reaches "max_work". */
static bool
catch_up_edges(IndexRead *read, uint64 max_work)
{
	if (!overlay_cache_catch_up(read->reader, read->cache, max_work,
								&read->view.work))
		read->obstacle = OBSTACLE_LOG;
	else if (!weights_fit_base(read))
		read->obstacle = OBSTACLE_ARITHMETIC;
	read->table_only = find_table_only_row(read);
	return read->obstacle == NO_OBSTACLE && read->table_only == NULL;
}

static bool
catch_up_potentials(IndexRead *read, uint64 max_work)
{
	View *view = &read->view;
	FoundEdges cycle = {0};
	Feasibility result =
		repair_potentials(view, max_work - Min(max_work, view->work),
						  catch_up_budget(read), &cycle);

	if (result == INFEASIBLE)
		read->obstacle = OBSTACLE_CYCLE;
	else if (!view->base->props.has_potentials)
		read->obstacle = OBSTACLE_NO_POTENTIALS;
	else if (view->overlay->processed < view->overlay->additions.count)
		read->obstacle = OBSTACLE_LOG;
	else if (result == FEASIBILITY_UNKNOWN)
		read->obstacle = OBSTACLE_POTENTIALS;
	else if (view->has_private_arcs)
		read->obstacle = OBSTACLE_HIDDEN_CYCLE;
	return result == FEASIBLE;
}

static bool
catch_up_hierarchy(IndexRead *read, uint64 max_work)
{
	View *view = &read->view;
	const BaseProperties *props = &view->base->props;

	if (view->has_private_arcs)
		return false;
	if (hierarchy_repair(view, max_work - Min(max_work, view->work)))
		return true;
	if (view->overlay->hierarchy.valid)
		read->obstacle = OBSTACLE_LOG;
	else if (props->has_hierarchy || (props->landmark_unit > 0 &&
									  __builtin_popcount(landmarks_valid_slots(
										  view)) < LANDMARK_SLOTS / 2))
		read->obstacle = OBSTACLE_BOUNDS;
	return false;
}

static Readiness
take_steps(IndexRead *read, Readiness wanted, uint64 max_work)
{
	if (!catch_up_edges(read, max_work))
		return NOT_READY;
	if (wanted == EDGES_READY || !catch_up_potentials(read, max_work))
		return EDGES_READY;
	if (wanted == POTENTIALS_READY || !catch_up_hierarchy(read, max_work))
		return POTENTIALS_READY;
	return HIERARCHY_READY;
}

/*
 * Returns the budget of a call.  It is small at first, so that a backend which
 * makes only one call pays little.  It doubles once that has run out.  No fixed
 * budget is sure to gain on a growing log, so it then grows with each call, and
 * steeply, since new entries undo a partial repair of the hierarchy.
 *
 * A call that wants no more than EDGES_READY is likely to need the whole graph.
 * If the log is long it then reads the table even after catching up, so its
 * budget starts smaller.
 */
static uint64
next_budget(const IndexRead *read, Readiness wanted)
{
	OverlayCache *cache = read->cache;
	uint64 initial = catch_up_budget(read);

	if (wanted == EDGES_READY && log_is_long(read))
		initial = Max(initial / SEARCH_DIVISOR, MIN_CATCH_UP_WORK);
	if (cache->behind_at > 0)
		cache->budget_factor = read->chained > cache->behind_at
								   ? cache->budget_factor * 16
								   : Max(cache->budget_factor, 2);
	return initial * cache->budget_factor;
}

Readiness
index_read_catch_up(IndexRead *read, Readiness wanted)
{
	OpenIndex *open = read->open;
	uint64 budget;
	Readiness reached;

	Assert(wanted != NOT_READY);
	read->cache = overlay_cache_open(read->reader);
	view_init(&read->view, read->scratch, &read->reader->base,
			  &read->cache->overlay);
	read->obstacle = NO_OBSTACLE;
	read->wanted_bounds = wanted == HIERARCHY_READY;

	budget = open->behind ? MIN_CATCH_UP_WORK : next_budget(read, wanted);
	reached = take_steps(read, wanted, budget);
	if (!open->behind)
	{
		open->behind = reached < wanted && read->view.work >= budget;
		read->cache->behind_at = open->behind ? read->chained : 0;
	}
	read->catch_up_work = read->view.work;
	read->view.work = 0;
	return reached;
}
