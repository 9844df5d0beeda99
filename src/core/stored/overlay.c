/*
 * overlay.c
 *	  Adding an edge to a base.
 */
#include "core/stored/overlay.h"

#include <math.h>

#define NO_RANK UINT32_MAX

void
overlay_init(Overlay *overlay, Host *host, const Traits *traits)
{
	*overlay = (Overlay){.host = host,
						 .nodes = traits->nodes,
						 .patches = node_table(host, sizeof(Patch)),
						 .whole = traits->whole,
						 .negative = traits->negative,
						 .lowest_potential = traits->lowest_potential,
						 .ranks_hold = traits->has_components,
						 .islands_hold = traits->has_components,
						 .sound_lanes = traits->unit > 0 ? ALL_LANES : 0};
}

Patch *
overlay_patch(Overlay *overlay, NodeNum node)
{
	Patch *patch = node_table_find(&overlay->patches, node);

	if (patch == NULL)
	{
		patch = node_table_add(&overlay->patches, node);
		*patch = (Patch){{NO_ADDITION, NO_ADDITION}, INFINITY, {NO_RANK, 0}};
	}
	return patch;
}

static Component
component_of(Overlay *overlay, Base *base, NodeNum node)
{
	return node < base->traits.nodes ? base->read_component(base, node)
									 : overlay_patch(overlay, node)->component;
}

/*
 * A new node joins the component of its first neighbour.  An edge that goes
 * against the ranks or the islands ends their use, until the next base.
 */
static void
check_components(Overlay *overlay, Base *base, NodeNum tail, NodeNum head)
{
	Component from = component_of(overlay, base, tail);
	Component to = component_of(overlay, base, head);

	if (from.rank == NO_RANK)
		overlay_patch(overlay, tail)->component = from =
			to.rank == NO_RANK ? (Component){0, 0} : to;
	if (to.rank == NO_RANK)
		overlay_patch(overlay, head)->component = to = from;
	overlay->ranks_hold &= from.rank <= to.rank;
	overlay->islands_hold &= from.island == to.island;
}

void
overlay_add(Overlay *overlay, Base *base, NodeNum tail, Hop hop)
{
	uint32_t number = (uint32_t) overlay->additions.count;
	Addition *addition = vector_push(overlay->host, &overlay->additions);
	double cost = cost_of(&base->traits, hop.weight);

	*addition = (Addition){
		.from = {tail, hop.node}, .weight = hop.weight, .row = hop.row};
	for (Side side = FORWARDS; side < SIDES; side++)
	{
		NodeNum node = addition->from[side];
		Patch *patch = overlay_patch(overlay, node);

		addition->next[side] = patch->newest[side];
		patch->newest[side] = number;
		if (node >= overlay->nodes)
			overlay->nodes = node + 1;
	}
	overlay->whole &= is_whole(cost);
	overlay->negative |= cost < 0;
	if (overlay->ranks_hold || overlay->islands_hold)
		check_components(overlay, base, tail, hop.node);
}

void
overlay_drop_units(Overlay *overlay)
{
	if (overlay->units == NULL)
		return;
	host_free(overlay->host, overlay->units->arcs);
	host_free(overlay->host, overlay->units->first);
	host_free(overlay->host, overlay->units);
	overlay->units = NULL;
}

bool
overlay_separates(Overlay *overlay, Base *base, NodeNum source, NodeNum target)
{
	Component from;
	Component to;

	if (!overlay->ranks_hold && !overlay->islands_hold)
		return false;
	from = component_of(overlay, base, source);
	to = component_of(overlay, base, target);
	return (overlay->ranks_hold && from.rank > to.rank) ||
		   (overlay->islands_hold && from.island != to.island);
}
