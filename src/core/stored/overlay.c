/*
 * overlay.c
 *	  Adding edges to an overlay, and keeping track of the components.
 */
#include "core/stored/view.h"

#include <math.h>

#define NO_COMPONENT UINT32_MAX

void
overlay_init(Overlay *overlay, Host *host, const BaseProperties *props)
{
	*overlay =
		(Overlay){.host = host,
				  .nodes = props->nodes,
				  .changed_nodes = node_map(host, sizeof(OverlayNode)),
				  .whole = props->whole,
				  .negative = props->negative,
				  .lowest_potential = props->lowest_potential,
				  .ranks_valid = props->has_components,
				  .weak_components_valid = props->has_components,
				  .valid_slots = props->landmark_unit > 0 ? ALL_SLOTS : 0};
	overlay->hierarchy =
		(HierarchyOverlay){.valid = props->has_hierarchy,
						   .anchors = node_map(host, sizeof(Anchor)),
						   .changed = node_map(host, sizeof(ChangedRank)),
						   .dirty_ranks = pqueue_empty(host, false)};
}

OverlayNode *
overlay_node(Overlay *overlay, NodeNum node)
{
	OverlayNode *changed = node_map_find(&overlay->changed_nodes, node);

	if (changed == NULL)
	{
		changed = node_map_add(&overlay->changed_nodes, node);
		*changed = (OverlayNode){
			{NO_OVERLAY_ARC, NO_OVERLAY_ARC}, INFINITY, {NO_COMPONENT, 0}};
	}
	return changed;
}

static Component
component_of(Overlay *overlay, Base *base, NodeNum node)
{
	return node < base->props.nodes ? base->read_component(base, node)
									: overlay_node(overlay, node)->component;
}

/*
 * A new node joins the component of its first neighbor.  An edge that leads to
 * a lower Component.rank, or to another weak component, disables that test of
 * reachability until the next base.
 */
static void
check_components(Overlay *overlay, Base *base, NodeNum tail, NodeNum head)
{
	Component from = component_of(overlay, base, tail);
	Component to = component_of(overlay, base, head);

	if (from.rank == NO_COMPONENT)
		overlay_node(overlay, tail)->component = from =
			to.rank == NO_COMPONENT ? (Component){0, 0} : to;
	if (to.rank == NO_COMPONENT)
		overlay_node(overlay, head)->component = to = from;
	overlay->ranks_valid &= from.rank <= to.rank;
	overlay->weak_components_valid &= from.weak_component == to.weak_component;
}

void
overlay_add(Overlay *overlay, Base *base, NodeNum tail, StoredArc arc)
{
	uint32_t number = (uint32_t) overlay->additions.count;
	OverlayArc *addition = vector_push(overlay->host, &overlay->additions);
	double cost = cost_of(&base->props, arc.weight);

	*addition = (OverlayArc){
		.from = {tail, arc.node}, .weight = arc.weight, .row = arc.row};
	for (Side side = FORWARDS; side < SIDES; side++)
	{
		NodeNum node = addition->from[side];
		OverlayNode *changed = overlay_node(overlay, node);

		addition->next[side] = changed->newest[side];
		changed->newest[side] = number;
		if (node >= overlay->nodes)
			overlay->nodes = node + 1;
	}
	overlay->whole &= is_whole(cost);
	overlay->negative |= cost < 0;
	if (overlay->ranks_valid || overlay->weak_components_valid)
		check_components(overlay, base, tail, arc.node);
}

bool
overlay_separates(Overlay *overlay, Base *base, NodeNum source, NodeNum target)
{
	Component from;
	Component to;

	if (!overlay->ranks_valid && !overlay->weak_components_valid)
		return false;
	from = component_of(overlay, base, source);
	to = component_of(overlay, base, target);
	return (overlay->ranks_valid && from.rank > to.rank) ||
		   (overlay->weak_components_valid &&
			from.weak_component != to.weak_component);
}
