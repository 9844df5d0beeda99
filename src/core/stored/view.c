/*
 * view.c
 *	  Reading a node's arcs from the base and the overlay.
 */
#include "core/stored/view.h"

void
view_init(View *view, Host *host, Base *base, Overlay *overlay)
{
	*view = (View){.host = host,
				   .base = base,
				   .overlay = overlay,
				   .serial = ++overlay->serial,
				   .private_potentials = node_map(host, sizeof(double))};
}

Adjacency
view_adjacency(View *view, NodeNum node)
{
	Base *base = view->base;
	const OverlayNode *changed =
		node_map_find(&view->overlay->changed_nodes, node);
	const double *private_potential =
		node_map_find(&view->private_potentials, node);
	NodeRecord records[2] = {0};
	Adjacency adjacency;

	Assert(view->serial == view->overlay->serial);
	view->work += WORK_PER_READ;
	if (node < base->props.nodes)
		base->read_nodes(base, node, 2, records);

	for (Side side = FORWARDS; side < SIDES; side++)
	{
		adjacency.first[side] = records[0].first[side];
		adjacency.end[side] = records[1].first[side];
		adjacency.newest[side] =
			changed != NULL ? changed->newest[side] : NO_OVERLAY_ARC;
	}
	adjacency.potential = records[0].potential;
	if (changed != NULL && changed->potential < adjacency.potential)
		adjacency.potential = changed->potential;
	if (private_potential != NULL)
		adjacency.potential = *private_potential;
	return adjacency;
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
		if (iter->all || addition->feasible_in >= view->serial)
			iter->batch[count++] = overlay_arc(addition, iter->side);
	}
	iter->at = 0;
	iter->count = count;
	return count > 0;
}

bool
view_has_node(View *view, NodeNum node)
{
	Adjacency adjacency = view_adjacency(view, node);

	for (Side side = FORWARDS; side < SIDES; side++)
	{
		ArcIterator iter;
		const StoredArc *arc;

		arcs_begin(&iter, view, &adjacency, side, true);
		while ((arc = arcs_next(&iter)) != NULL)
			if (view_row_is_visible(view, arc->row))
				return true;
	}
	return false;
}
