/*
 * view.h
 *	  A base and its overlay together, for the length of one question.
 *
 * Searches here are worth their while only as long as they touch little, so
 * each stops at a limit on its work.  A unit of work takes about as long as
 * reading one row of a table.
 */
#ifndef GRSP_VIEW_H
#define GRSP_VIEW_H

#include "core/stored/overlay.h"

/* The work of reading a record at random.  Each hop counts one more. */
#define WORK_PER_READ 3

typedef struct Network
{
	Host *host; /* for what the question alone needs */
	Base *base;
	Overlay *overlay;
	uint64_t serial;
	uint64_t work;

	/* Potentials that were lowered for this question alone; see
	 * potential_repair.c. */
	NodeTable lowered;
	double lowest_potential;
	bool admitted_more; /* than the overlay has for good */
} Network;

/* Where a node's hops are, and its potential. */
typedef struct Place
{
	uint32_t first[SIDES];
	uint32_t end[SIDES];
	uint32_t newest[SIDES]; /* addition */
	double potential;
} Place;

#define HOP_BATCH 32

/* A pass over one node's hops. */
typedef struct Hops
{
	Network *network;
	Side side;
	bool all; /* also those that the potentials do not cover */
	uint32_t next;
	uint32_t end;
	uint32_t addition;
	uint32_t at;
	uint32_t count;
	Hop batch[HOP_BATCH];
} Hops;

/* An edge that a search has picked out. */
typedef struct Pick
{
	NodeNum tail;
	Hop hop;
} Pick;

typedef VECTOR(Pick) Picks;

extern void network_init(Network *network, Host *host, Base *base,
						 Overlay *overlay);
extern Place network_place(Network *network, NodeNum node);

/* Is the node in a visible edge? */
extern bool network_has_node(Network *network, NodeNum node);

/* The slow half of hops_next.  False at the end. */
extern bool hops_refill(Hops *hops);

static inline uint64_t
network_edges(const Network *network)
{
	return network->base->traits.edges + network->overlay->additions.count;
}

static inline double
hop_cost(const Network *network, const Hop *hop)
{
	return cost_of(&network->base->traits, hop->weight);
}

static inline bool
row_is_visible(Network *network, RowId row)
{
	Base *base = network->base;
	bool visible = base->is_visible(base, row);

	network->work += base->extra_work;
	base->extra_work = 0;
	return visible;
}

static inline void
hops_begin(Hops *hops, Network *network, const Place *place, Side side,
		   bool all)
{
	hops->network = network;
	hops->side = side;
	hops->all = all;
	hops->next = place->first[side];
	hops->end = place->end[side];
	hops->addition = place->newest[side];
	hops->at = hops->count = 0;
}

/* The next hop that still has a row, or NULL. */
static inline const Hop *
hops_next(Hops *hops)
{
	while (hops->at < hops->count || hops_refill(hops))
	{
		const Hop *hop = &hops->batch[hops->at++];

		if (hop->row.item != 0)
			return hop;
	}
	return NULL;
}

/* The edge that a hop from that node, on that side, stands for. */
static inline Pick
pick_of(NodeNum node, Side side, Hop hop)
{
	Pick pick = {node, hop};

	if (side == BACKWARDS)
	{
		pick.tail = hop.node;
		pick.hop.node = node;
	}
	return pick;
}

#endif /* GRSP_VIEW_H */
