/*
 * hierarchy_repair.c
 *	  Keeping the metric a lower bound as edges are added: partial customization
 *	  (Dibbelt, Strasser and Wagner, 2016).
 *
 * An added edge whose ends the hierarchy joins lowers that arc, if it is the
 * lighter.  The change is then passed up through the arc's triangles, lowest
 * rank first, in copies that the overlay keeps.
 *
 * A "new road" is an added edge whose ends no arc joins.  Some path between its
 * ends is lowered to its weight instead.  That path's arcs are then virtual: no
 * edge has their weight, so they cannot be unpacked, and only steer A*.  No arc
 * is lowered below a reduced cost of zero, so this makes no negative cycle.
 *
 * A new node is anchored at the first neighbor that has an anchor (see Anchor),
 * with the offset that makes their reduced distances equal.
 */
#include "core/stored/stored_hierarchy.h"

bool
hierarchy_anchor(const View *view, NodeNum node, Anchor *anchor)
{
	const Anchor *known;

	*anchor = (Anchor){node, 0};
	if (node < view->base->props.nodes)
		return true;
	known = node_map_find(&view->overlay->hierarchy.anchors, node);
	if (known != NULL)
		*anchor = *known;
	return known != NULL;
}

static double
potential_of(View *view, NodeNum node)
{
	return view_adjacency(view, node).potential;
}

/* Returns the overlay's copy of a rank's arcs, which is made from "arcs". */
static ChangedRank *
copy_rank(View *view, const Ancestor *low, const UpwardArc *arcs)
{
	Overlay *overlay = view->overlay;
	ChangedRank *changed =
		node_map_find(&overlay->hierarchy.changed, low->rank);
	size_t count = low->record.count;
	UpwardArc *copy;

	if (changed != NULL)
		return changed;
	view->work += WORK_PER_READ;
	copy = host_alloc(overlay->host, count, sizeof(UpwardArc) + sizeof(bool));
	changed = node_map_add(&overlay->hierarchy.changed, low->rank);
	*changed = (ChangedRank){low->record,
							 memcpy(copy, arcs, count * sizeof(UpwardArc)),
							 memset(copy + count, false, count), false};
	return changed;
}

static void
queue_rank(View *view, Rank rank, ChangedRank *changed)
{
	if (!changed->queued)
		pqueue_push(&view->overlay->hierarchy.dirty_ranks,
					(QueueItem){.key.units = rank, .index = rank});
	changed->queued = true;
}

/* Lowers the arc between two ranks to that weight.  False if there is none. */
static bool
lower_arc(View *view, const Ancestor ends[SIDES], double weight)
{
	Side side =
		ends[FORWARDS].rank < ends[BACKWARDS].rank ? FORWARDS : BACKWARDS;
	const Ancestor *low = &ends[side];
	const Ancestor *high = &ends[opposite(side)];
	const UpwardArc *arcs = hierarchy_read_arcs(view, low);
	int arc = find_upward_arc(arcs, low->record.count, high->record.depth);
	Ancestor ancestor = *low;
	ChangedRank *changed;

	/*
	 * An arc names its head only by depth, so check that "high" is the ancestor
	 * of "low" at that depth.
	 */
	while (arc >= 0 && ancestor.record.depth > high->record.depth)
		ancestor = hierarchy_read_parent(view, &ancestor);
	if (arc < 0 || ancestor.rank != high->rank)
		return false;
	if (arcs[arc].weight[side] <= weight)
		return true;

	changed = copy_rank(view, low, arcs);
	changed->arcs[arc].weight[side] = weight;
	changed->arcs[arc].via[side] = NO_RANK;
	changed->dirty[arc] = true;
	queue_rank(view, low->rank, changed);
	return true;
}

static void
note_virtual_arc(Overlay *overlay)
{
	if (!overlay->hierarchy.has_virtual_arcs)
		overlay->hierarchy.potential_version = overlay->potential_version;
	overlay->hierarchy.has_virtual_arcs = true;
}

/*
 * Lowers some path from tail to head to that weight, unless the path is no
 * heavier already.  False if there is no path, if its reduced costs cannot go
 * so low, or if new roads have taken too much work (see WORK_PER_NEW_ROAD).
 */
static bool
lower_path(View *view, NodeNum tail, NodeNum head, double weight)
{
	Overlay *overlay = view->overlay;
	uint64_t start = view->work;
	Shortcuts path = {0};
	double distance = hierarchy_find_path(view, tail, head, false, &path);

	/* The total reduced cost that the path's remaining arcs may keep. */
	double spare = weight + potential_of(view, tail) - potential_of(view, head);

	if (distance > weight)
	{
		note_virtual_arc(overlay);
		overlay->hierarchy.new_road_overdraft +=
			(int64_t) (view->work - start) - WORK_PER_NEW_ROAD;
	}
	for (size_t i = 0; i < path.count && distance > weight; i++)
	{
		const Shortcut *arc = &path.items[i];
		double least = potential_of(view, arc->ends[BACKWARDS].record.node) -
					   potential_of(view, arc->ends[FORWARDS].record.node);
		double limit = least + fmax(spare, 0);
		double kept = fmin(arc->weight, overlay->whole ? ceil(limit) : limit);

		if (kept < arc->weight && !lower_arc(view, arc->ends, kept))
			view->base->report_damage(view->base);
		spare -= kept - least;
	}
	if (path.items != NULL)
		host_free(view->host, path.items);
	return distance <= weight ||
		   (distance < INFINITY &&
			spare >= -(double) path.count * overlay_rounding(overlay) &&
			overlay->hierarchy.new_road_overdraft <= NEW_ROAD_GRACE);
}

/*
 * Finds the anchors of both ends of an addition, and gives an end that has none
 * the node of the other's.  False if neither end has one yet.
 */
static bool
anchor_ends(View *view, const OverlayArc *addition, Anchor anchors[SIDES])
{
	bool placed[SIDES];

	for (Side side = FORWARDS; side < SIDES; side++)
		placed[side] =
			hierarchy_anchor(view, addition->from[side], &anchors[side]);
	for (Side side = FORWARDS; side < SIDES; side++)
		if (!placed[side] && placed[opposite(side)])
		{
			NodeNum node = addition->from[side];
			NodeNum anchor = anchors[opposite(side)].node;
			double offset =
				potential_of(view, anchor) - potential_of(view, node);

			anchors[side] = (Anchor){anchor, offset};
			*(Anchor *) node_map_add(&view->overlay->hierarchy.anchors, node) =
				anchors[side];
		}
	return placed[FORWARDS] || placed[BACKWARDS];
}

/*
 * Puts an addition into the metric, or gives the hierarchy up if it cannot.
 * False if the addition has to wait, for feasible shared potentials or for an
 * anchor.
 */
static bool
apply_addition(View *view, uint32_t number)
{
	Overlay *overlay = view->overlay;
	const OverlayArc *addition = &overlay->additions.items[number];
	Anchor anchors[SIDES];
	Ancestor ends[SIDES];
	double weight;

	host_poll(view->host);
	view->work++;
	if (addition->feasible_in != ALL_VIEWS ||
		!anchor_ends(view, addition, anchors))
		return false;
	weight = cost_of(&view->base->props, addition->weight) +
			 anchors[BACKWARDS].offset - anchors[FORWARDS].offset;

	for (Side side = FORWARDS; side < SIDES; side++)
	{
		if (anchors[side].node != addition->from[side])
			note_virtual_arc(overlay);
		ends[side] = hierarchy_read_node(view, anchors[side].node);
	}
	if (ends[FORWARDS].rank == ends[BACKWARDS].rank)
		overlay->hierarchy.valid = weight >= -overlay_rounding(overlay);
	else if (!lower_arc(view, ends, weight))
		overlay->hierarchy.valid = lower_path(view, anchors[FORWARDS].node,
											  anchors[BACKWARDS].node, weight);
	return true;
}

/*
 * Applies every addition that need not wait.  False if it stops early, because
 * the work has run out or the hierarchy was given up.
 */
static bool
apply_additions(View *view, uint64_t max_work)
{
	HierarchyOverlay *hierarchy = &view->overlay->hierarchy;
	bool progress = true;

	for (; hierarchy->seen < view->overlay->additions.count; hierarchy->seen++)
	{
		if (view->work >= max_work || !hierarchy->valid)
			return false;
		if (!apply_addition(view, hierarchy->seen))
			*vector_push(view->overlay->host, &hierarchy->waiting) =
				hierarchy->seen;
	}

	/* One addition may anchor a node that another is waiting for. */
	while (progress)
	{
		progress = false;
		for (size_t i = hierarchy->waiting.count; i-- > 0;)
		{
			uint32_t *waiting = hierarchy->waiting.items;

			if (view->work >= max_work || !hierarchy->valid)
				return false;
			if (!apply_addition(view, waiting[i]))
				continue;
			waiting[i] = waiting[--hierarchy->waiting.count];
			progress = true;
		}
	}
	return true;
}

/*
 * Relaxes "upper", the arcs of some rank, by their triangles with the lower
 * rank "via".  lower[0] is via's arc to that rank, and the rest of the "count"
 * are via's later arcs.  Sets changed[i] where upper[i] gets lighter, and
 * returns whether any did.
 */
static bool
relax_triangles(Rank via, const UpwardArc *lower, int count, UpwardArc *upper,
				int upper_count, bool *changed)
{
	bool any = false;

	/* The upper rank has an arc to every further head of the lower one. */
	for (int i = 1, j = 0; i < count && j < upper_count; j++)
	{
		if (upper[j].depth != lower[i].depth)
			continue;
		for (Side side = FORWARDS; side < SIDES; side++)
		{
			double sum =
				lower[0].weight[opposite(side)] + lower[i].weight[side];

			if (sum < upper[j].weight[side])
			{
				upper[j].weight[side] = sum;
				upper[j].via[side] = via;
				changed[j] = true;
				any = true;
			}
		}
		i++;
	}
	return any;
}

/*
 * Moves "head" up to its ancestor at that depth, and returns the overlay's copy
 * of that rank.  Most ranks on the way have a copy, which spares their pages.
 */
static ChangedRank *
climb_to(View *view, Ancestor *head, int depth)
{
	ChangedRank *changed = NULL;

	while (head->record.depth > depth)
	{
		Rank parent = head->record.parent;

		view->work++;
		changed = node_map_find(&view->overlay->hierarchy.changed, parent);
		if (changed != NULL && changed->record.depth + 1 != head->record.depth)
			view->base->report_damage(view->base);
		*head = changed != NULL ? (Ancestor){parent, changed->record}
								: hierarchy_read_parent(view, head);
	}
	if (changed == NULL)
		return copy_rank(view, head, hierarchy_read_arcs(view, head));
	view->work += 1 + head->record.count / UPWARD_ARCS_PER_WORK;
	return changed;
}

/*
 * Relaxes the triangles of a rank's dirty arcs, and queues the ranks that this
 * changes.  Such a triangle consists of two arcs of the rank, and the arc
 * between their heads, which belongs to the lower head.
 */
static void
pass_up(View *view, Rank rank)
{
	HierarchyOverlay *hierarchy = &view->overlay->hierarchy;
	ChangedRank *lower = node_map_find(&hierarchy->changed, rank);
	Ancestor head = hierarchy_read(view, rank);
	const UpwardArc *arcs = hierarchy_read_arcs(view, &head);
	int count = head.record.count;
	int last_dirty = count - 1;

	Assert(arcs == lower->arcs);
	while (!lower->dirty[last_dirty])
		last_dirty--;
	for (int i = 0; i <= last_dirty; i++)
	{
		ChangedRank *upper;

		hierarchy->valid &=
			is_usable_arc(arcs[i].weight[FORWARDS], arcs[i].weight[BACKWARDS],
						  overlay_rounding(view->overlay));
		lower->dirty[i] = false;
		if (i + 1 == count)
			break;
		upper = climb_to(view, &head, arcs[i].depth);
		if (relax_triangles(rank, &arcs[i], count - i, upper->arcs,
							head.record.count, upper->dirty))
			queue_rank(view, head.rank, upper);
	}
	lower->queued = false;
}

bool
hierarchy_repair(View *view, uint64_t work_budget)
{
	HierarchyOverlay *hierarchy = &view->overlay->hierarchy;
	uint64_t max_work = view->work + work_budget;

	/*
	 * The metric lacks the deferred arcs, and relies on the shared potentials.
	 */
	if (view->has_private_arcs || !apply_additions(view, max_work))
		return false;
	while (hierarchy->valid && hierarchy->dirty_ranks.count > 0)
	{
		if (view->work >= max_work)
			return false;
		pass_up(view, (Rank) pqueue_pop(&hierarchy->dirty_ranks).index);
	}
	return hierarchy->valid;
}
