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

Ancestor
hierarchy_read(View *view, Rank rank)
{
	Ancestor ancestor = {.rank = rank};

	host_poll(view->host);
	view->work += WORK_PER_RANK;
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

	view->work += WORK_PER_RANK + count / UPWARD_ARCS_PER_WORK;
	if (changed != NULL)
	{
		/* The record may have been damaged since an earlier call read it. */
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

UpwardSearch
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

void
upward_search_scan(View *view, UpwardSearch *search, int depth)
{
	const Ancestor *low = &search->ancestors[depth];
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
			if (arc->depth < search->highest)
				search->highest = arc->depth;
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

	for (int depth = search.start; depth > 0; depth--)
	{
		upward_search_scan(view, &search, depth);
		search.ancestors[depth - 1] =
			hierarchy_read_parent(view, &search.ancestors[depth]);
	}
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
upward_search_shortcut(View *view, const UpwardSearch *search, int depth)
{
	const Ancestor *low = &search->ancestors[search->previous[depth]];

	return find_shortcut(view, low, hierarchy_read_arcs(view, low),
						 &search->ancestors[depth], search->side);
}

/*
 * Scans both searches up to their lowest common ancestor, and returns its
 * depth; or -1 if the nodes are in different trees.
 */
static int
scan_to_common_ancestor(View *view, UpwardSearch searches[SIDES])
{
	int depths[SIDES] = {searches[FORWARDS].start, searches[BACKWARDS].start};

	while (depths[FORWARDS] != depths[BACKWARDS] ||
		   searches[FORWARDS].ancestors[depths[FORWARDS]].rank !=
			   searches[BACKWARDS].ancestors[depths[BACKWARDS]].rank)
	{
		Side side = depths[FORWARDS] > depths[BACKWARDS] ? FORWARDS : BACKWARDS;
		Ancestor *low = &searches[side].ancestors[depths[side]];

		if (depths[side] == 0)
			return -1;
		upward_search_scan(view, &searches[side], depths[side]--);
		low[-1] = hierarchy_read_parent(view, low);
	}
	return depths[FORWARDS];
}

static double
potential_of(View *view, const Ancestor *ancestor)
{
	return view_adjacency(view, ancestor->record.node).potential;
}

/*
 * Scans the common ancestors from that depth up, and returns the depth at which
 * the best path turns, or -1.
 *
 * No path from u to v is shorter than potential(v) - potential(u).  A rank is
 * not scanned if that rules out a better path, which ends a near query early.
 */
static int
scan_common_ancestors(View *view, UpwardSearch searches[SIDES], int depth,
					  bool shortest)
{
	const HierarchyOverlay *hierarchy = &view->overlay->hierarchy;
	bool can_prune =
		!hierarchy->has_virtual_arcs ||
		hierarchy->potential_version == view->overlay->potential_version;
	const double *forwards = searches[FORWARDS].labels;
	const double *backwards = searches[BACKWARDS].labels;
	double end_potentials[SIDES];
	double best = INFINITY;
	int meeting = -1;
	bool settled;

	for (int i = depth; i >= 0; i--)
		if (forwards[i] + backwards[i] < best)
		{
			best = forwards[i] + backwards[i];
			meeting = i;
		}
	settled = !shortest && meeting >= 0;
	for (Side side = FORWARDS; side < SIDES; side++)
		end_potentials[side] =
			potential_of(view, &searches[side].ancestors[searches[side].start]);

	for (;; depth--)
	{
		Ancestor *ancestor = &searches[FORWARDS].ancestors[depth];

		if (forwards[depth] + backwards[depth] < best)
		{
			best = forwards[depth] + backwards[depth];
			meeting = depth;
		}
		if (!settled && fmin(forwards[depth], backwards[depth]) < INFINITY)
		{
			double potential = can_prune ? potential_of(view, ancestor) : 0;

			for (Side side = FORWARDS; side < SIDES; side++)
			{
				double rest = side_sign(side) *
							  (end_potentials[opposite(side)] - potential);

				if (!can_prune || searches[side].labels[depth] + rest < best)
					upward_search_scan(view, &searches[side], depth);
			}
		}
		if (settled ? depth == meeting
					: depth <= searches[FORWARDS].highest ||
						  depth <= searches[BACKWARDS].highest)
			return meeting;
		ancestor[-1] = searches[BACKWARDS].ancestors[depth - 1] =
			hierarchy_read_parent(view, ancestor);
	}
}

double
hierarchy_find_path(View *view, NodeNum source, NodeNum target, bool shortest,
					Shortcuts *path)
{
	UpwardSearch searches[SIDES] = {
		upward_search_begin(view, source, FORWARDS),
		upward_search_begin(view, target, BACKWARDS)};
	int common = scan_to_common_ancestor(view, searches);
	int meeting = common >= 0
					  ? scan_common_ancestors(view, searches, common, shortest)
					  : -1;
	double distance = meeting >= 0 ? 0 : INFINITY;

	for (Side side = FORWARDS; side < SIDES; side++)
	{
		UpwardSearch *search = &searches[side];

		distance += meeting >= 0 ? search->labels[meeting] : 0;
		for (int depth = meeting; depth >= 0 && depth != search->start;
			 depth = search->previous[depth])
			*vector_push(view->host, path) =
				upward_search_shortcut(view, search, depth);
		upward_search_end(view, search);
	}
	return distance;
}

/* Appends a visible edge that is as light as the arc, if there is one. */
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

/* Replaces a shortcut by its two halves, or by its edge.  False if invisible.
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

bool
hierarchy_unpack(View *view, Shortcuts *path, NodeMap *unpacked,
				 uint64_t max_work, FoundEdges *found)
{
	bool visible = true;

	while (path->count > 0 && visible)
	{
		Shortcut shortcut = path->items[--path->count];

		if (unpacked != NULL)
		{
			if (node_map_find(unpacked, shortcut.number) != NULL)
				continue;
			(void) node_map_add(unpacked, shortcut.number);
		}
		visible =
			view->work < max_work && unpack_once(view, &shortcut, path, found);
	}
	if (!visible && unpacked != NULL)
		node_map_clear(unpacked);
	return visible;
}
