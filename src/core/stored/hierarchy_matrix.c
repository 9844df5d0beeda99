/*
 * hierarchy_matrix.c
 *	  Many-to-many distances from a stored hierarchy (Knopp, Sanders, Schultes,
 *	  Schulz and Wagner, 2007): one upward search per source and per target, and
 *	  then O(common ancestors) per pair.
 *
 * A pair's distance in the metric holds only if its path is visible.  The paths
 * of a matrix overlap, so the shortcuts that have been unpacked and tested are
 * remembered, until a test fails.  None is tested if every edge is visible.
 * The shortcuts themselves are the result, which keeps it small.  A pair whose
 * path is not visible is searched as a route.
 */
#include "core/stored/search.h"
#include "core/stored/stored_hierarchy.h"

/* A source or a target. */
typedef struct End
{
	NodeNum node;
	UpwardSearch search; /* only if the node is in the base */
	bool *is_added; /* by depth: is the path to that ancestor in the result? */
} End;

typedef struct HierarchyMatrix
{
	View *view;
	FoundEdges *found; /* the result */

	/* See work_left. */
	uint64_t budget;
	uint64_t start;		 /* View.work at the beginning */
	uint64_t route_work; /* spent since then on routes */
	uint64_t max_work;	 /* the View.work at which unpacking stops */

	bool skip_unpacking; /* every shortcut is known to be a visible path */

	NodeMap unpacked; /* the shortcuts whose edges are known to be visible */
	Shortcuts path;	  /* those that add_half_path is about to unpack */
	FoundEdges edges; /* what they unpack to, which is not kept */
} HierarchyMatrix;

static End
end_begin(View *view, NodeNum node, Side side)
{
	End end = {.node = node};

	if (node < view->base->props.nodes)
	{
		end.search = upward_search_all(view, node, side);
		end.is_added = array_filled(view->host, end.search.start + 1, 1, false);
		end.is_added[end.search.start] = true;
	}
	return end;
}

static void
end_free(View *view, End *end)
{
	if (end->is_added == NULL)
		return;
	upward_search_end(view, &end->search);
	host_free(view->host, end->is_added);
}

/* The depth at which the best path turns down, or -1 if there is no path. */
static int
find_meeting(View *view, const UpwardSearch *from, const UpwardSearch *to)
{
	int deepest = from->start < to->start ? from->start : to->start;
	double best = INFINITY;
	int meeting = -1;
	int depth = 0;

	for (; depth <= deepest &&
		   from->ancestors[depth].rank == to->ancestors[depth].rank;
		 depth++)
		if (from->labels[depth] + to->labels[depth] < best)
		{
			best = from->labels[depth] + to->labels[depth];
			meeting = depth;
		}
	view->work += depth / UPWARD_ARCS_PER_WORK;
	return meeting;
}

static FoundEdge
shortcut_as_edge(const View *view, const Shortcut *shortcut)
{
	FoundEdge edge = {shortcut->ends[FORWARDS].record.node,
					  {.node = shortcut->ends[BACKWARDS].record.node}};

	if (view->base->props.floating)
		edge.arc.weight.real = shortcut->weight;
	else
		edge.arc.weight.units = (int64_t) shortcut->weight;
	return edge;
}

/*
 * Adds the path between an end and its ancestor at that depth to the result.
 * False if the path is not visible, or the work runs out.
 */
static bool
add_half_path(HierarchyMatrix *matrix, End *end, int meeting)
{
	View *view = matrix->view;
	UpwardSearch *search = &end->search;
	size_t before = matrix->found->count;

	matrix->path.count = matrix->edges.count = 0;
	for (int depth = meeting; !end->is_added[depth];
		 depth = search->previous[depth])
	{
		Shortcut shortcut = upward_search_shortcut(view, search, depth);

		*vector_push(view->host, &matrix->path) = shortcut;
		*vector_push(view->host, matrix->found) =
			shortcut_as_edge(view, &shortcut);
	}
	if (!matrix->skip_unpacking &&
		hierarchy_unpack(view, &matrix->path, &matrix->unpacked,
						 matrix->max_work, &matrix->edges) != UNPACKED)
	{
		matrix->found->count = before;
		return false;
	}
	for (int depth = meeting; !end->is_added[depth];
		 depth = search->previous[depth])
		end->is_added[depth] = true;
	return true;
}

/*
 * Adds a shortest path to the result.  False if an end is not in the base, if
 * the path is not visible or not reliable, or if the work runs out.
 */
static bool
add_pair(HierarchyMatrix *matrix, End *from, End *to)
{
	View *view = matrix->view;
	double cancellation =
		view->overlay->whole ? 0 : -view->overlay->lowest_potential;
	int meeting;

	host_poll(view->host);
	view->work++;
	if (from->is_added == NULL || to->is_added == NULL)
		return false;
	meeting = find_meeting(view, &from->search, &to->search);
	return meeting < 0 || (is_reliable_distance(from->search.labels[meeting] +
													to->search.labels[meeting],
												cancellation) &&
						   add_half_path(matrix, from, meeting) &&
						   add_half_path(matrix, to, meeting));
}

/*
 * If the search gives up, the caller solves the matrix on the whole graph, for
 * about half of the budget.  So the search goes on only while its remaining
 * work, at its pace so far, is less than that.  The pace is judged apart for
 * the shortcuts, whose work goes with the ends, and for the routes, whose work
 * goes with the pairs.
 *
 * Returns what one of those may still do, if it has "spent" so much on the
 * fraction "progress" of its task.
 */
static uint64_t
work_left(const HierarchyMatrix *matrix, uint64_t spent, double progress)
{
	double budget = (double) matrix->budget;
	double in_all = budget - (double) (matrix->view->work - matrix->start);
	double done_over_rest =
		(progress + MATRIX_PACE_SLACK) / (1 - progress + MATRIX_PACE_SLACK);
	double on_pace = budget / 2 * done_over_rest - (double) spent;

	return (uint64_t) fmax(fmin(in_all, on_pace), 0);
}

/*
 * Adds the edges of a shortest visible path.  "progress" is the fraction of all
 * pairs that will then be done.  False if that cannot be had.
 */
static bool
add_route(HierarchyMatrix *matrix, StoredSearch *search, NodeNum source,
		  NodeNum target, double progress)
{
	uint64_t before = matrix->view->work;
	uint64_t left = work_left(matrix, matrix->route_work, progress);
	bool found =
		left > 0 && hierarchy_route(search, source, target, DIRECTION_OUT, left,
									matrix->found);

	matrix->route_work += matrix->view->work - before;
	return found;
}

bool
hierarchy_matrix(StoredSearch *search, NodeList sources, NodeList targets,
				 Direction direction, uint64_t work_budget, FoundEdges *found)
{
	View *view = search->view;
	Side side = direction == DIRECTION_IN ? BACKWARDS : FORWARDS;
	HierarchyMatrix matrix = {.view = view,
							  .found = found,
							  .budget = work_budget,
							  .start = view->work,
							  .skip_unpacking =
								  !view->overlay->hierarchy.has_virtual_arcs &&
								  view->base->all_are_visible(view->base),
							  .unpacked = node_map(view->host, 0)};
	double per_end = 1 / ((double) sources.count + targets.count);
	VECTOR(End) ends = {0}; /* the targets, begun during the first row */

	Assert(direction != DIRECTION_BOTH && sources.count > 0);
	view->used_hierarchy = true;
	search->more_searches_follow = true;
	for (uint32_t row = 0; row < sources.count; row++)
	{
		End source = end_begin(view, sources.nodes[row], side);

		for (uint32_t column = 0; column < targets.count; column++)
		{
			End *pair[SIDES];
			uint64_t left;

			if (row == 0)
			{
				End target =
					end_begin(view, targets.nodes[column], opposite(side));

				*vector_push(view->host, &ends) = target;
			}
			left = work_left(&matrix,
							 view->work - matrix.start - matrix.route_work,
							 (double) (row + 1 + ends.count) * per_end);
			matrix.max_work = view->work + left;
			pair[side] = &source;
			pair[opposite(side)] = &ends.items[column];
			if (left == 0 ||
				(!add_pair(&matrix, pair[FORWARDS], pair[BACKWARDS]) &&
				 !add_route(&matrix, search, pair[FORWARDS]->node,
							pair[BACKWARDS]->node,
							(row + (column + 1.0) / targets.count) /
								sources.count)))
				return false;
		}
		end_free(view, &source);
	}
	return true;
}
