/*
 * potential_repair.c
 *	  Making the potentials cover one more edge.
 *
 * If they do not cover it already, its head is lowered until they do, and then
 * whatever that uncovers.  The other edges have non-negative reduced costs, so
 * this is Dijkstra's method with the greatest fall first, and it costs what
 * the edge disturbs.  If the fall comes round to the edge's own tail, the edge
 * closes a negative cycle.
 *
 * Such an edge is set aside, since the cycle may consist of rows that no one
 * sees together.  A question that can see the edge tries again, among the
 * edges it can see, and keeps that repair to itself.
 */
#include "core/stored/potential_repair.h"

#include "core/stored/landmark_repair.h"
#include "core/stored/potentials.h"
#include "core/stored/search.h"

/* Only rounding brings a node back, and it could do so for ever. */
#define MAX_SCANS 8

typedef struct Repair
{
	Search search;		/* a label is a lowered potential */
	bool for_good;		/* among all edges, and for all questions */
	uint32_t allowance; /* of work, for one edge */
	bool lenient;		/* lower no further than the slack requires */
	Visit *tail;
	Picks *cycle;
} Repair;

typedef VECTOR(Addition *) Additions;

/* Lowers the far end of a hop, if the near end leaves it uncovered. */
static Cover
offer(Repair *repair, Visit *from, double potential, const Hop *hop)
{
	Network *network = repair->search.network;
	Visit *to = search_visit(&repair->search, hop->node);
	double limit = potential_limit(&network->base->traits, potential,
								   hop_cost(network, hop));

	if (limit >= fmin(to->label[FORWARDS], to->place.potential) ||
		(!repair->for_good && !row_is_visible(network, hop->row)))
		return COVERED;
	if (limit <= 1 - MAX_COST)
		return COVER_UNKNOWN;
	if (to == repair->tail)
	{
		if (!repair->for_good)
		{
			*vector_push(network->host, repair->cycle) =
				(Pick){from->node, *hop};
			search_pick_path(&repair->search, from, FORWARDS, repair->cycle);
		}
		return COVER_CYCLE;
	}

	if (!repair->lenient)
		limit = fmin(limit, potential + hop_cost(network, hop));
	to->label[FORWARDS] = limit;
	to->parent[FORWARDS] = from;
	to->via[FORWARDS] = *hop;
	search_push(&repair->search, FORWARDS, limit - to->place.potential, to);
	return COVERED;
}

static Cover
spread(Repair *repair, uint64_t max_work)
{
	Search *search = &repair->search;
	Network *network = search->network;
	Cover cover = COVERED;

	while (cover == COVERED && search->frontier[FORWARDS].count > 0)
	{
		Waiting next = search_pop(search, FORWARDS);
		Visit *visit = next.visit;
		double potential = visit->label[FORWARDS];
		Hops hops;
		const Hop *hop;

		if (next.key > potential - visit->place.potential)
			continue;
		if (++visit->scanned[FORWARDS] > MAX_SCANS)
			return COVER_UNKNOWN;
		hops_begin(&hops, network, &visit->place, FORWARDS, false);
		while (cover == COVERED && (hop = hops_next(&hops)) != NULL)
			cover = network->work < max_work
						? offer(repair, visit, potential, hop)
						: COVER_UNKNOWN;
	}
	return cover;
}

static void
keep_potentials(Repair *repair)
{
	Network *network = repair->search.network;
	Overlay *overlay = network->overlay;
	double *lowest = repair->for_good ? &overlay->lowest_potential
									  : &network->lowest_potential;

	for (Visit *visit = repair->search.newest; visit != NULL;
		 visit = visit->older)
	{
		double potential = visit->label[FORWARDS];
		double *lowered;

		host_poll(network->host);
		if (potential == INFINITY)
			continue;
		*lowest = fmin(*lowest, potential);
		if (repair->for_good)
		{
			overlay_patch(overlay, visit->node)->potential = potential;
			bounds_note_cheaper(overlay, visit->node);
			continue;
		}
		lowered = node_table_find(&network->lowered, visit->node);
		if (lowered == NULL)
			lowered = node_table_add(&network->lowered, visit->node);
		*lowered = potential;
	}
}

static Cover
try_repair(Repair *repair, const Addition *addition, bool lenient)
{
	Network *network = repair->search.network;
	Hop hop = addition_hop(addition, FORWARDS);
	Cover cover;

	repair->lenient = lenient;
	repair->cycle->count = 0;
	search_reset(&repair->search);
	repair->tail = search_add(&repair->search, addition->from[FORWARDS]);
	cover = offer(repair, repair->tail, repair->tail->place.potential, &hop);
	return cover == COVERED ? spread(repair, network->work + repair->allowance)
							: cover;
}

/*
 * Changes nothing unless it returns COVERED.  Slack that is taken up blurs the
 * order of paths, so it is kept for a cycle that needs it.
 */
static Cover
admit(Repair *repair, Addition *addition)
{
	Network *network = repair->search.network;
	const Traits *traits = &network->base->traits;
	Cover cover;

	host_poll(network->host);
	if (fabs(cost_of(traits, addition->weight)) >= MAX_SAFE_COST)
		return COVER_UNKNOWN;
	cover = try_repair(repair, addition, false);
	if (cover == COVER_CYCLE && !network->overlay->whole)
		cover = try_repair(repair, addition, true);
	if (cover != COVERED)
		return cover;

	keep_potentials(repair);
	addition->admitted = repair->for_good ? ADMITTED_FOR_GOOD : network->serial;
	return COVERED;
}

static bool
admit_for_good(Repair *repair, Addition *addition)
{
	Cover cover = admit(repair, addition);

	addition->failed_at = cover == COVER_UNKNOWN ? repair->allowance : 0;
	if (cover == COVERED)
		bounds_note_cheaper(repair->search.network->overlay,
							addition->from[FORWARDS]);
	return cover == COVERED;
}

/* Lists the visible additions that remain aside.  False if out of work. */
static bool
examine_additions(Repair *repair, uint64_t max_work, Additions *visible)
{
	Network *network = repair->search.network;
	Overlay *overlay = network->overlay;

	for (; overlay->examined < overlay->additions.count; overlay->examined++)
	{
		host_poll(network->host);
		if (network->work >= max_work)
			return false;
		if (!admit_for_good(repair,
							&overlay->additions.items[overlay->examined]))
			*vector_push(overlay->host, &overlay->aside) = overlay->examined;
	}

	max_work = network->work + repair->allowance;
	for (size_t i = 0; i < overlay->aside.count; i++)
	{
		Addition *addition = &overlay->additions.items[overlay->aside.items[i]];

		host_poll(network->host);
		network->work += WORK_PER_READ;
		if (network->work >= max_work)
			return false;
		if (addition->admitted == ADMITTED_FOR_GOOD ||
			!row_is_visible(network, addition->row))
			continue;

		/* It gets another try only with much more work. */
		if (addition->failed_at > repair->allowance / 2)
			return false;
		if (addition->failed_at == 0 || !admit_for_good(repair, addition))
			*vector_push(network->host, visible) = addition;
	}
	return true;
}

Cover
cover_visible(Network *network, uint64_t total, uint64_t each, Picks *cycle)
{
	Repair repair = {.for_good = true,
					 .allowance = each < UINT32_MAX ? each : UINT32_MAX,
					 .cycle = cycle};
	Additions visible = {0};
	Cover cover = COVERED;
	uint64_t max_work;

	search_init(&repair.search, network);
	if (!network->base->traits.has_potentials ||
		!examine_additions(&repair, network->work + total, &visible))
		return COVER_UNKNOWN;

	repair.for_good = false;
	network->admitted_more = visible.count > 0;
	max_work = network->work + total;
	for (size_t i = 0; i < visible.count && cover == COVERED; i++)
		cover = network->work < max_work ? admit(&repair, visible.items[i])
										 : COVER_UNKNOWN;
	return cover;
}
