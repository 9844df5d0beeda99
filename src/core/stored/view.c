/*
 * view.c
 *	  Reading a node from the base and the overlay as one.
 */
#include "core/stored/view.h"

void
view_init(View *view, Host *host, Base *base, Overlay *overlay)
{
	*view = (View){.host = host,
				   .base = base,
				   .overlay = overlay,
				   .serial = ++overlay->serial,
				   .lowered = node_map(host, sizeof(double))};
}

Adjacency
view_adjacency(View *view, NodeNum node)
{
	Base *base = view->base;
	const OverlayNode *patch = node_map_find(&view->overlay->patches, node);
	const double *lowered = node_map_find(&view->lowered, node);
	NodeRecord records[2] = {0};
	Adjacency place;

	view->work += WORK_PER_READ;
	if (node < base->props.nodes)
		base->read_nodes(base, node, 2, records);

	for (Side side = FORWARDS; side < SIDES; side++)
	{
		place.first[side] = records[0].first[side];
		place.end[side] = records[1].first[side];
		place.newest[side] =
			patch != NULL ? patch->newest[side] : NO_OVERLAY_ARC;
	}
	place.potential = records[0].potential;
	if (patch != NULL && patch->potential < place.potential)
		place.potential = patch->potential;
	if (lowered != NULL)
		place.potential = *lowered;
	return place;
}

bool
arcs_refill(ArcIterator *iter)
{
	View *view = iter->view;
	uint32_t count = 0;

	host_poll(view->host);
	if (iter->next < iter->end)
	{
		count = iter->end - iter->next;
		count = count < ARC_BATCH ? count : ARC_BATCH;
		view->base->read_arcs(view->base, iter->side, iter->next, count,
							  iter->batch);
		iter->next += count;
		view->work += WORK_PER_READ + count;
	}
	while (iter->addition != NO_OVERLAY_ARC && count < ARC_BATCH)
	{
		const OverlayArc *addition =
			&view->overlay->additions.items[iter->addition];

		host_poll(view->host);
		view->work++;
		iter->addition = addition->next[iter->side];
		if (iter->all || addition->admitted >= view->serial)
			iter->batch[count++] = overlay_arc(addition, iter->side);
	}
	iter->at = 0;
	iter->count = count;
	return count > 0;
}

bool
view_has_node(View *view, NodeNum node)
{
	Adjacency place = view_adjacency(view, node);

	for (Side side = FORWARDS; side < SIDES; side++)
	{
		ArcIterator iter;
		const StoredArc *arc;

		arcs_begin(&iter, view, &place, side, true);
		while ((arc = arcs_next(&iter)) != NULL)
			if (view_row_is_visible(view, arc->row))
				return true;
	}
	return false;
}
