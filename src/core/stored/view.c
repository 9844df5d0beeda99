/*
 * view.c
 *	  Reading a node from the base and the overlay as one.
 */
#include "core/stored/view.h"

void
network_init(Network *network, Host *host, Base *base, Overlay *overlay)
{
	*network = (Network){.host = host,
						 .base = base,
						 .overlay = overlay,
						 .serial = ++overlay->serial,
						 .lowered = node_table(host, sizeof(double))};
}

Place
network_place(Network *network, NodeNum node)
{
	Base *base = network->base;
	const Patch *patch = node_table_find(&network->overlay->patches, node);
	const double *lowered = node_table_find(&network->lowered, node);
	NodeRecord records[2] = {0};
	Place place;

	network->work += WORK_PER_READ;
	if (node < base->traits.nodes)
		base->read_nodes(base, node, 2, records);

	for (Side side = FORWARDS; side < SIDES; side++)
	{
		place.first[side] = records[0].first[side];
		place.end[side] = records[1].first[side];
		place.newest[side] = patch != NULL ? patch->newest[side] : NO_ADDITION;
	}
	place.potential = records[0].potential;
	if (patch != NULL && patch->potential < place.potential)
		place.potential = patch->potential;
	if (lowered != NULL)
		place.potential = *lowered;
	return place;
}

bool
hops_refill(Hops *hops)
{
	Network *network = hops->network;
	uint32_t count = 0;

	host_poll(network->host);
	if (hops->next < hops->end)
	{
		count = hops->end - hops->next;
		count = count < HOP_BATCH ? count : HOP_BATCH;
		network->base->read_hops(network->base, hops->side, hops->next, count,
								 hops->batch);
		hops->next += count;
		network->work += WORK_PER_READ + count;
	}
	while (hops->addition != NO_ADDITION && count < HOP_BATCH)
	{
		const Addition *addition =
			&network->overlay->additions.items[hops->addition];

		host_poll(network->host);
		network->work++;
		hops->addition = addition->next[hops->side];
		if (hops->all || addition->admitted >= network->serial)
			hops->batch[count++] = addition_hop(addition, hops->side);
	}
	hops->at = 0;
	hops->count = count;
	return count > 0;
}

bool
network_has_node(Network *network, NodeNum node)
{
	Place place = network_place(network, node);

	for (Side side = FORWARDS; side < SIDES; side++)
	{
		Hops hops;
		const Hop *hop;

		hops_begin(&hops, network, &place, side, true);
		while ((hop = hops_next(&hops)) != NULL)
			if (row_is_visible(network, hop->row))
				return true;
	}
	return false;
}
