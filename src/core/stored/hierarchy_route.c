/*
 * hierarchy_route.c
 *	  Routes among the visible edges, with the hierarchy's help.
 *
 * If the metric's shortest path is all visible, it is the answer.  If not, a
 * short search from both ends comes first, and then A*.  Its heuristic is the
 * metric's distances to the target: the CH-Potentials of Strasser and Zeitz
 * (2021).  They are consistent, so A* scans a node once, also with negative
 * weights.  A rank's distance is computed when first needed, from those of its
 * ancestors.
 *
 * A* may also run backwards, from the target to the source.  Its "goal" is the
 * end that it runs towards.
 */
#include "core/stored/potentials.h"
#include "core/stored/search.h"
#include "core/stored/stored_hierarchy.h"

/*
 * The relative margin on a radius.  It is well beyond any rounding error, since
 * an extra edge does no harm.
 */
#define RADIUS_MARGIN 1e-6

/* A rank whose distance to the goal is known, as are its ancestors'. */
typedef struct KnownRank
{
	const struct KnownRank *parent;
	double distance;
	int depth;
} KnownRank;

typedef struct HierarchyAStar
{
	StoredSearch *search;
	View *view;
	Side side;
	Anchor goal;
	UpwardSearch from_goal;
	NodeMap known;			  /* of KnownRank */
	VECTOR(Ancestor) unknown; /* the ranks that are being computed */

	/*
	 * The branch is the path in the elimination tree from a root down to the
	 * rank computed last.  Its ranks and their distances are indexed by depth.
	 */
	const KnownRank **branch;
	double *distances;
	int branch_depth; /* of its end, or -1 if it is empty */

	uint64_t invisible; /* arcs that A* skipped because they are invisible */
} HierarchyAStar;

/* Makes the branch end at that rank.  Nearby ranks share most of it. */
static void
move_branch(HierarchyAStar *astar, const KnownRank *rank)
{
	int shared = astar->branch_depth;

	astar->branch_depth = rank != NULL ? rank->depth : -1;
	for (; rank != NULL &&
		   (rank->depth > shared || astar->branch[rank->depth] != rank);
		 rank = rank->parent)
	{
		astar->branch[rank->depth] = rank;
		astar->distances[rank->depth] = rank->distance;
	}
}

/* Extends the branch by a child of its end, whose distance it computes. */
static const KnownRank *
extend_branch(HierarchyAStar *astar, const Ancestor *child)
{
	const UpwardSearch *from_goal = &astar->from_goal;
	const UpwardArc *arcs = hierarchy_read_arcs(astar->view, child);
	KnownRank *known = node_map_add(&astar->known, child->rank);
	int depth = child->record.depth;
	double distance = INFINITY;

	if (depth != ++astar->branch_depth)
		astar->view->base->report_damage(astar->view->base);
	if (depth <= from_goal->start &&
		from_goal->ancestors[depth].rank == child->rank)
		distance = from_goal->labels[depth];
	for (const UpwardArc *arc = arcs; arc < arcs + child->record.count; arc++)
	{
		double offer = arc->weight[astar->side] + astar->distances[arc->depth];

		distance = offer < distance ? offer : distance;
	}
	*known = (KnownRank){depth > 0 ? astar->branch[depth - 1] : NULL, distance,
						 depth};
	astar->branch[depth] = known;
	astar->distances[depth] = distance;
	return known;
}

/* A lower bound on a node's distance to the goal; INFINITY if no path. */
static double
heuristic(HierarchyAStar *astar, NodeNum node)
{
	View *view = astar->view;
	const KnownRank *known = NULL;
	Anchor anchor;
	Rank rank;

	/* The goal has an anchor, and so has every node connected to it. */
	if (!hierarchy_anchor(view, node, &anchor))
		return INFINITY;
	view->work++;
	for (rank = view->base->read_rank(view->base, anchor.node);
		 rank != NO_RANK &&
		 (known = node_map_find(&astar->known, rank)) == NULL;)
	{
		Ancestor ancestor = hierarchy_read(view, rank);

		*vector_push(view->host, &astar->unknown) = ancestor;
		rank = ancestor.record.parent;
	}
	if (astar->unknown.count > 0)
		move_branch(astar, known);
	while (astar->unknown.count > 0)
		known =
			extend_branch(astar, &astar->unknown.items[--astar->unknown.count]);
	Assert(known != NULL);
	return known->distance +
		   side_sign(astar->side) * (anchor.offset - astar->goal.offset);
}

static SearchNode *
add_node(HierarchyAStar *astar, NodeNum node)
{
	SearchNode *added = search_add(astar->search, node);

	added->heuristic = heuristic(astar, node);
	return added;
}

/* Relaxes a node's arcs, and appends to "within" those inside the radius. */
static void
scan(HierarchyAStar *astar, SearchNode *from, double radius, FoundEdges *within)
{
	StoredSearch *search = astar->search;
	Side side = astar->side;

	for_each_search_arc(arc, search, from, side, false)
	{
		double label = from->label[side] + arc_cost(astar->view, arc);
		SearchNode *to = node_map_find(&search->nodes, arc->node);
		bool improves;

		if (to == NULL)
			to = add_node(astar, arc->node);
		improves = label < to->label[side] && to->scans[side] == 0;
		if (to->heuristic == INFINITY || label + to->heuristic > radius ||
			(!improves && within == NULL))
			continue;
		if (!view_row_is_visible(astar->view, arc->row))
		{
			astar->invisible++;
			continue;
		}
		if (within != NULL)
			*vector_push(astar->view->host, within) =
				edge_of_arc(from->node, side, *arc);
		if (!improves)
			continue;
		to->parent[side] = from;
		to->parent_arc[side] = *arc;
		search_push(search, side, to, label, label + to->heuristic);
	}
}

/*
 * Runs A* forwards from the source, or backwards from the target.  With an
 * infinite radius it stops at the goal and appends its path.  Otherwise it
 * appends every arc that the bounds allow on a path within the radius.
 */
static bool
run_astar(StoredSearch *search, NodePair ends, Side side, double radius,
		  uint64_t max_work, FoundEdges *found)
{
	View *view = search->view;
	NodeNum start = side == FORWARDS ? ends.source : ends.target;
	NodeNum goal = side == FORWARDS ? ends.target : ends.source;
	HierarchyAStar astar = {.search = search,
							.view = view,
							.side = side,
							.known = node_map(view->host, sizeof(KnownRank)),
							.branch_depth = -1};
	uint64_t overtime = max_work > view->work && !search->more_searches_follow
							? (max_work - view->work) * ASTAR_OVERTIME
							: 0;
	bool exact = true;
	SearchNode *next;

	if (!hierarchy_anchor(view, goal, &astar.goal))
		return false;
	astar.from_goal = upward_search_all(view, astar.goal.node, opposite(side));
	astar.branch = host_alloc(view->host, MAX_DEPTH, sizeof(KnownRank *));
	astar.distances = host_alloc(view->host, MAX_DEPTH, sizeof(double));

	search_reset(search, max_work);
	next = add_node(&astar, start);
	search_push(search, side, next, 0, next->heuristic);
	while (exact && (next = search_pop(search, side)) != NULL)
	{
		bool likely_to_finish =
			astar.invisible * NODES_PER_CLOSURE < search->nodes.count;

		search->max_work = max_work + (likely_to_finish ? overtime : 0);
		if (search_over_budget(search))
			break;
		exact = is_exact_distance(next->label[side]) &&
				is_exact_distance(next->label[side] + next->heuristic);
		if (next->node == goal && radius == INFINITY)
		{
			search_collect_path(search, next, side, found);
			break;
		}
		scan(&astar, next, radius, radius < INFINITY ? found : NULL);
	}

	node_map_clear(&astar.known);
	host_free(view->host, astar.branch);
	host_free(view->host, astar.distances);
	upward_search_end(view, &astar.from_goal);
	return exact && !search_over_budget(search);
}

/*
 * Is the metric's rounding error small beside the weights of the path, which is
 * the found edges from index "first" on?
 */
static bool
is_precise(const View *view, const FoundEdges *found, size_t first)
{
	double size = 0;

	if (view->overlay->whole)
		return true;
	for (size_t i = first; i < found->count; i++)
		size += fabs(arc_cost(view, &found->items[i].arc));
	return (double) (found->count - first) * overlay_rounding(view->overlay) <=
		   POTENTIAL_TOLERANCE * size;
}

/*
 * Chooses the direction for A*.  The need for a detour loosens the bounds only
 * until the search has passed it, so the search should start from the end that
 * is nearer to the invisible edges of the metric's path.
 *
 * That path has "prefix" visible edges, then an invisible one, and then "rest".
 * If the metric gave no path, both are empty and the result is FORWARDS.
 * Leaves "found" as it was.
 */
static Side
choose_side(View *view, size_t prefix, Shortcuts *rest, uint64_t max_work,
			FoundEdges *found)
{
	size_t before = found->count;
	size_t invisible = 1;
	size_t length;

	/* The sum of the invisible edges' positions, counted from the first's. */
	size_t offsets = 0;

	while (hierarchy_unpack(view, rest, NULL, max_work, found) ==
		   UNPACK_INVISIBLE)
	{
		invisible++;
		offsets += found->count - before;
	}
	length = prefix + found->count - before;
	found->count = before;
	return prefix + offsets / invisible > length / 2 ? BACKWARDS : FORWARDS;
}

/*
 * Appends the edges of a shortest visible path.  "path" is scratch space for
 * the metric's shortcuts, which the caller frees.
 */
static bool
find_route(StoredSearch *search, NodePair ends, Shortcuts *path,
		   uint64_t max_work, FoundEdges *found)
{
	View *view = search->view;
	size_t before = found->count;
	size_t prefix;
	Side side;

	if (ends.source < view->base->props.nodes &&
		ends.target < view->base->props.nodes &&
		is_exact_distance(
			hierarchy_find_path(view, ends.source, ends.target, true, path)) &&
		hierarchy_unpack(view, path, NULL, max_work, found) == UNPACKED)
		return is_precise(view, found, before);
	prefix = found->count - before;

	/*
	 * A* would search the whole graph for a goal that is cut off, so first try
	 * a short search from both ends, which soon finds that out.
	 */
	found->count = before;
	if (bidirectional_astar(search, ends.source, ends.target, DIRECTION_OUT,
							MIN_SEARCH_WORK / 2, found))
		return true;
	found->count = before;
	side = choose_side(view, prefix, path, max_work, found);
	return run_astar(search, ends, side, INFINITY, max_work, found) &&
		   is_precise(view, found, before);
}

/* The ends of a route in the direction of its edges. */
static NodePair
route_ends(NodeNum source, NodeNum target, Direction direction)
{
	Assert(direction != DIRECTION_BOTH);
	return direction == DIRECTION_IN ? (NodePair){target, source}
									 : (NodePair){source, target};
}

bool
hierarchy_route(StoredSearch *search, NodeNum source, NodeNum target,
				Direction direction, uint64_t work_budget, FoundEdges *found)
{
	View *view = search->view;
	NodePair ends = route_ends(source, target, direction);
	Shortcuts path = {0};
	bool done;

	view->used_hierarchy = true;
	done = source == target ||
		   find_route(search, ends, &path, view->work + work_budget, found);
	if (path.items != NULL)
		host_free(view->host, path.items);
	return done;
}

bool
hierarchy_routes_within(StoredSearch *search, NodeNum source, NodeNum target,
						Direction direction, double radius,
						uint64_t work_budget, FoundEdges *found)
{
	View *view = search->view;

	Assert(radius < INFINITY);
	view->used_hierarchy = true;
	radius += RADIUS_MARGIN * (fabs(radius) - view->overlay->lowest_potential);
	return run_astar(search, route_ends(source, target, direction), FORWARDS,
					 radius, view->work + work_budget, found);
}
