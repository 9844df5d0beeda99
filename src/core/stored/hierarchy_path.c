/*
 * hierarchy_path.c
 *	  The elimination tree query (Dibbelt, Strasser and Wagner, 2016), in
 *	  O(upward arcs of the two nodes' ancestors), and unpacking its path.
 *
 * Some shortest path goes up the source's ancestors and down the target's. Both
 * are scanned from below, which is a topological order, so there is no heap and
 * weights may be negative.
 */
#include "core/stored/stored_hierarchy.h"

/* The search for one path. */
typedef struct PathQuery
{
	View *view;
	UpwardSearch searches[SIDES];
	int common;	 /* the depth of the lowest common ancestor, or -1 */
	double best; /* the length of the shortest path so far */
	int meeting; /* the depth at which that path turns down, or -1 */

	/*
	 * For label_limit.  Virtual arcs respect only the potentials under which
	 * they were made, so pruning is off once those have changed.
	 */
	bool can_prune;
	double end_potentials[SIDES]; /* of the source and the target */
} PathQuery;

Ancestor
hierarchy_read(View *view, Rank rank)
{
	Ancestor ancestor = {.rank = rank};

	host_poll(view->host);
	view->work++;
	view->base->read_rank_records(view->base, rank, 1, &ancestor.record);
	return ancestor;
}

Ancestor
hierarchy_read_node(View *view, NodeNum node)
{
	view->work += WORK_PER_READ;
	return hierarchy_read(view, view->base->read_rank(view->base, node));
}

Ancestor
hierarchy_read_parent(View *view, const Ancestor *ancestor)
{
	Ancestor parent = hierarchy_read(view, ancestor->record.parent);

	if (parent.record.depth + 1 != ancestor->record.depth)
		view->base->report_damage(view->base);
	return parent;
}

const UpwardArc *
hierarchy_read_arcs(View *view, const Ancestor *low)
{
	const ChangedRank *changed =
		node_map_find(&view->overlay->hierarchy.changed, low->rank);
	size_t count = low->record.count;

	view->work += 1 + count / UPWARD_ARCS_PER_WORK;
	if (changed != NULL)
	{
		/* Records never change, so one unlike its copy is damaged. */
		if (memcmp(&changed->record, &low->record, sizeof(RankRecord)) != 0)
			view->base->report_damage(view->base);
		return changed->arcs;
	}
	if (count >= view->upward_arcs.capacity)
	{
		view->upward_arcs.capacity = 2 * count + 1;
		view->upward_arcs.items =
			array_grow(view->host, view->upward_arcs.items, 0, 2 * count + 1,
					   sizeof(UpwardArc));
	}
	view->base->read_upward_arcs(view->base, &low->record,
								 view->upward_arcs.items);
	return view->upward_arcs.items;
}

static UpwardSearch
upward_search_begin(View *view, NodeNum node, Side side)
{
	Ancestor start = hierarchy_read_node(view, node);
	int depth = start.record.depth;
	UpwardSearch search = {side,
						   depth,
						   depth,
						   host_alloc(view->host, depth + 1, sizeof(Ancestor)),
						   host_alloc(view->host, depth + 1, sizeof(double)),
						   host_alloc(view->host, depth + 1, sizeof(uint16_t))};

	for (int i = 0; i < depth; i++)
		search.labels[i] = INFINITY;
	search.labels[depth] = 0;
	search.ancestors[depth] = start;
	return search;
}

/* Reads the search's ancestors as far up as that depth. */
static const Ancestor *
read_ancestor(View *view, UpwardSearch *search, int depth)
{
	for (; search->read > depth; search->read--)
		search->ancestors[search->read - 1] =
			hierarchy_read_parent(view, &search->ancestors[search->read]);
	return &search->ancestors[depth];
}

/* Keeps the path that turns down at that depth, if it is the best so far. */
static inline void
try_meeting(PathQuery *query, int depth)
{
	double length;

	if (depth > query->common)
		return;
	length = query->searches[FORWARDS].labels[depth] +
			 query->searches[BACKWARDS].labels[depth];
	if (length < query->best)
	{
		query->best = length;
		query->meeting = depth;
	}
}

/* Relaxes the arcs of the ancestor at that depth.  "query" may be NULL. */
static ALWAYS_INLINE void
scan_ancestor(View *view, UpwardSearch *search, int depth, PathQuery *query)
{
	const Ancestor *low = read_ancestor(view, search, depth);
	double label = search->labels[depth];
	const UpwardArc *arcs;

	if (label == INFINITY || low->record.count == 0)
		return;
	view->scans++;
	arcs = hierarchy_read_arcs(view, low);
	for (const UpwardArc *arc = arcs; arc < arcs + low->record.count; arc++)
	{
		double offer = label + arc->weight[search->side];

		if (offer < search->labels[arc->depth])
		{
			search->labels[arc->depth] = offer;
			search->previous[arc->depth] = (uint16_t) depth;
			if (query != NULL)
				try_meeting(query, arc->depth);
		}
	}
}

void
upward_search_end(View *view, UpwardSearch *search)
{
	host_free(view->host, search->ancestors);
	host_free(view->host, search->labels);
	host_free(view->host, search->previous);
}

UpwardSearch
upward_search_all(View *view, NodeNum node, Side side)
{
	UpwardSearch search = upward_search_begin(view, node, side);

	for (int depth = search.start; depth >= 0; depth--)
		scan_ancestor(view, &search, depth, NULL);
	return search;
}

/* The arc between "low" and its ancestor "high", taken up or down. */
static Shortcut
find_shortcut(View *view, const Ancestor *low, const UpwardArc *arcs,
			  const Ancestor *high, Side side)
{
	int arc = find_upward_arc(arcs, low->record.count, high->record.depth);
	Shortcut shortcut;

	if (arc < 0)
		view->base->report_damage(view->base);
	shortcut.ends[side] = *low;
	shortcut.ends[opposite(side)] = *high;
	shortcut.weight = arcs[arc].weight[side];
	shortcut.via = arcs[arc].via[side];
	shortcut.number = (low->record.first + arc) * SIDES + side;
	return shortcut;
}

Shortcut
upward_search_shortcut(View *view, UpwardSearch *search, int depth)
{
	const Ancestor *low = &search->ancestors[search->previous[depth]];
	const Ancestor *high = read_ancestor(view, search, depth);

	return find_shortcut(view, low, hierarchy_read_arcs(view, low), high,
						 search->side);
}

/* The depth of the lowest common ancestor, or -1 if the trees differ. */
static int
find_common_ancestor(View *view, UpwardSearch searches[SIDES])
{
	int depth = searches[FORWARDS].start < searches[BACKWARDS].start
					? searches[FORWARDS].start
					: searches[BACKWARDS].start;

	while (depth >= 0 &&
		   read_ancestor(view, &searches[FORWARDS], depth)->rank !=
			   read_ancestor(view, &searches[BACKWARDS], depth)->rank)
		depth--;
	return depth;
}

/*
 * Only a label below this can lead to a better path, at an ancestor with that
 * potential.  No path from u to v is shorter than potential(v) - potential(u).
 */
static inline double
label_limit(const PathQuery *query, Side side, double potential)
{
	if (!query->can_prune)
		return INFINITY;
	return query->best -
		   side_sign(side) *
			   (query->end_potentials[opposite(side)] - potential);
}

/*
 * Returns the depth of the side's next ancestor worth scanning, from "depth"
 * towards the root; or -1.  All potentials lie between the lowest and zero, so
 * most labels are decided without reading the ancestor's own potential.
 */
static int
next_to_scan(PathQuery *query, Side side, int depth)
{
	View *view = query->view;
	UpwardSearch *search = &query->searches[side];
	double at_zero = label_limit(query, side, 0);
	double at_lowest =
		label_limit(query, side, view->overlay->lowest_potential);
	double least_limit = side == FORWARDS ? at_lowest : at_zero;
	double greatest_limit = side == FORWARDS ? at_zero : at_lowest;

	for (; depth >= 0; depth--)
	{
		double label = search->labels[depth];
		NodeNum node;

		if (label >= greatest_limit)
			continue;
		if (label < least_limit)
			break;
		node = read_ancestor(view, search, depth)->record.node;
		if (label <
			label_limit(query, side, view_adjacency(view, node).potential))
			break;
	}
	return depth;
}

/* Scans from the deeper side each time, so that the two meet early. */
static void
run_query(PathQuery *query, bool shortest)
{
	int depths[SIDES] = {query->searches[FORWARDS].start,
						 query->searches[BACKWARDS].start};

	try_meeting(query, query->common);
	while (depths[FORWARDS] >= 0 || depths[BACKWARDS] >= 0)
	{
		Side side = depths[FORWARDS] > depths[BACKWARDS] ? FORWARDS : BACKWARDS;

		if (!shortest && query->meeting >= 0 && depths[side] <= query->common)
			break;
		scan_ancestor(query->view, &query->searches[side], depths[side], query);
		depths[side] = next_to_scan(query, side, depths[side] - 1);
	}
}

/* Appends a side's shortcuts, from the meeting down, and ends its search. */
static void
append_half(PathQuery *query, Side side, Shortcuts *path)
{
	UpwardSearch *search = &query->searches[side];

	for (int depth = query->meeting; depth >= 0 && depth != search->start;
		 depth = search->previous[depth])
		*vector_push(query->view->host, path) =
			upward_search_shortcut(query->view, search, depth);
	upward_search_end(query->view, search);
}

double
hierarchy_find_path(View *view, NodeNum source, NodeNum target, bool shortest,
					Shortcuts *path)
{
	const HierarchyOverlay *hierarchy = &view->overlay->hierarchy;
	PathQuery query = {
		.view = view,
		.searches = {upward_search_begin(view, source, FORWARDS),
					 upward_search_begin(view, target, BACKWARDS)},
		.best = INFINITY,
		.meeting = -1,
		.can_prune =
			!hierarchy->has_virtual_arcs ||
			hierarchy->potential_version == view->overlay->potential_version,
		.end_potentials = {view_adjacency(view, source).potential,
						   view_adjacency(view, target).potential}};

	query.common = find_common_ancestor(view, query.searches);
	if (query.common >= 0)
		run_query(&query, shortest);
	Assert(path->count == 0);
	append_half(&query, BACKWARDS, path);
	for (size_t i = 0; i < path->count / 2; i++)
	{
		Shortcut first = path->items[i];

		path->items[i] = path->items[path->count - 1 - i];
		path->items[path->count - 1 - i] = first;
	}
	append_half(&query, FORWARDS, path);
	return query.best;
}

/*
 * Appends a visible edge between the shortcut's ends that is no heavier than
 * the shortcut.  False if there is none.
 */
static bool
find_edge(View *view, const Shortcut *shortcut, FoundEdges *found)
{
	NodeNum tail = shortcut->ends[FORWARDS].record.node;
	Adjacency adjacency = view_adjacency(view, tail);
	const StoredArc *arc;
	ArcIterator iter;

	view->scans++;
	arcs_begin(&iter, view, &adjacency, FORWARDS, false);
	while ((arc = arcs_next(&iter)) != NULL)
		if (arc->node == shortcut->ends[BACKWARDS].record.node &&
			arc_cost(view, arc) <= shortcut->weight &&
			view_row_is_visible(view, arc->row))
		{
			*vector_push(view->host, found) = (FoundEdge){tail, *arc};
			return true;
		}
	return false;
}

/*
 * Appends a shortcut's two halves to "path", or else its edge to "found".
 * False if it has neither halves nor a visible edge.
 */
static bool
unpack_once(View *view, const Shortcut *shortcut, Shortcuts *path,
			FoundEdges *found)
{
	const UpwardArc *arcs;
	Ancestor via;

	if (shortcut->via == NO_RANK)
		return find_edge(view, shortcut, found);
	via = hierarchy_read(view, shortcut->via);
	arcs = hierarchy_read_arcs(view, &via);
	for (Side side = FORWARDS; side < SIDES; side++)
		*vector_push(view->host, path) = find_shortcut(
			view, &via, arcs, &shortcut->ends[opposite(side)], side);
	return true;
}

Unpacking
hierarchy_unpack(View *view, Shortcuts *path, NodeMap *unpacked,
				 uint64_t max_work, FoundEdges *found)
{
	Unpacking result = UNPACKED;

	while (path->count > 0 && result == UNPACKED)
	{
		Shortcut shortcut = path->items[--path->count];

		if (unpacked != NULL)
		{
			if (node_map_find(unpacked, shortcut.number) != NULL)
				continue;
			(void) node_map_add(unpacked, shortcut.number);
		}
		if (view->work >= max_work)
			result = UNPACK_OUT_OF_WORK;
		else if (!unpack_once(view, &shortcut, path, found))
			result = UNPACK_INVISIBLE;
	}
	if (result != UNPACKED && unpacked != NULL)
		node_map_clear(unpacked);
	return result;
}
