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
	StoredSearch search;  /* a label is a lowered potential */
	bool for_good;		  /* among all edges, and for all questions */
	uint32_t work_budget; /* of work, for one edge */
	bool lenient;		  /* lower no further than the slack requires */
	SearchNode *tail;
	FoundEdges *cycle;
} Repair;

typedef VECTOR(OverlayArc *) OverlayArcs;

/* Lowers the far end of a hop, if the near end leaves it uncovered. */
static Feasibility
offer(Repair *repair, SearchNode *from, double potential, const StoredArc *arc)
{
	View *view = repair->search.view;
	SearchNode *to = search_visit(&repair->search, arc->node);
	double limit =
		potential_limit(&view->base->props, potential, arc_cost(view, arc));

	if (limit >= fmin(to->label[FORWARDS], to->place.potential) ||
		(!repair->for_good && !view_row_is_visible(view, arc->row)))
		return FEASIBLE;
	if (limit <= 1 - MAX_COST)
		return FEASIBILITY_UNKNOWN;
	if (to == repair->tail)
	{
		if (!repair->for_good)
		{
			*vector_push(view->host, repair->cycle) =
				(FoundEdge){from->node, *arc};
			search_collect_path(&repair->search, from, FORWARDS, repair->cycle);
		}
		return INFEASIBLE;
	}

	if (!repair->lenient)
		limit = fmin(limit, potential + arc_cost(view, arc));
	to->label[FORWARDS] = limit;
	to->parent[FORWARDS] = from;
	to->via[FORWARDS] = *arc;
	search_push(&repair->search, FORWARDS, limit - to->place.potential, to);
	return FEASIBLE;
}

static Feasibility
spread(Repair *repair, uint64_t max_work)
{
	StoredSearch *search = &repair->search;
	View *view = search->view;
	Feasibility cover = FEASIBLE;

	while (cover == FEASIBLE && search->frontier[FORWARDS].count > 0)
	{
		Waiting next = search_pop(search, FORWARDS);
		SearchNode *visit = next.visit;
		double potential = visit->label[FORWARDS];
		ArcIterator iter;
		const StoredArc *arc;

		if (next.key > potential - visit->place.potential)
			continue;
		if (++visit->scanned[FORWARDS] > MAX_SCANS)
			return FEASIBILITY_UNKNOWN;
		arcs_begin(&iter, view, &visit->place, FORWARDS, false);
		while (cover == FEASIBLE && (arc = arcs_next(&iter)) != NULL)
			cover = view->work < max_work ? offer(repair, visit, potential, arc)
										  : FEASIBILITY_UNKNOWN;
	}
	return cover;
}

static void
keep_potentials(Repair *repair)
{
	View *view = repair->search.view;
	Overlay *overlay = view->overlay;
	double *lowest =
		repair->for_good ? &overlay->lowest_potential : &view->lowest_potential;

	for (SearchNode *visit = repair->search.newest; visit != NULL;
		 visit = visit->older)
	{
		double potential = visit->label[FORWARDS];
		double *lowered;

		host_poll(view->host);
		if (potential == INFINITY)
			continue;
		*lowest = fmin(*lowest, potential);
		if (repair->for_good)
		{
			overlay_node(overlay, visit->node)->potential = potential;
			landmarks_note_cheaper(overlay, visit->node);
			continue;
		}
		lowered = node_map_find(&view->lowered, visit->node);
		if (lowered == NULL)
			lowered = node_map_add(&view->lowered, visit->node);
		*lowered = potential;
	}
}

static Feasibility
try_repair(Repair *repair, const OverlayArc *addition, bool lenient)
{
	View *view = repair->search.view;
	StoredArc arc = overlay_arc(addition, FORWARDS);
	Feasibility cover;

	repair->lenient = lenient;
	repair->cycle->count = 0;
	search_reset(&repair->search);
	repair->tail = search_add(&repair->search, addition->from[FORWARDS]);
	cover = offer(repair, repair->tail, repair->tail->place.potential, &arc);
	return cover == FEASIBLE ? spread(repair, view->work + repair->work_budget)
							 : cover;
}

/*
 * Changes nothing unless it returns FEASIBLE.  Slack that is taken up blurs the
 * order of paths, so it is kept for a cycle that needs it.
 */
static Feasibility
admit(Repair *repair, OverlayArc *addition)
{
	View *view = repair->search.view;
	const BaseProperties *props = &view->base->props;
	Feasibility cover;

	host_poll(view->host);
	if (fabs(cost_of(props, addition->weight)) >= MAX_SAFE_COST)
		return FEASIBILITY_UNKNOWN;
	cover = try_repair(repair, addition, false);
	if (cover == INFEASIBLE && !view->overlay->whole)
		cover = try_repair(repair, addition, true);
	if (cover != FEASIBLE)
		return cover;

	keep_potentials(repair);
	addition->admitted = repair->for_good ? ADMITTED_FOR_GOOD : view->serial;
	return FEASIBLE;
}

static bool
admit_for_good(Repair *repair, OverlayArc *addition)
{
	Feasibility cover = admit(repair, addition);

	addition->failed_at =
		cover == FEASIBILITY_UNKNOWN ? repair->work_budget : 0;
	if (cover == FEASIBLE)
		landmarks_note_cheaper(repair->search.view->overlay,
							   addition->from[FORWARDS]);
	return cover == FEASIBLE;
}

/* Lists the visible additions that remain aside.  False if out of work. */
static bool
examine_additions(Repair *repair, uint64_t max_work, OverlayArcs *visible)
{
	View *view = repair->search.view;
	Overlay *overlay = view->overlay;

	for (; overlay->examined < overlay->additions.count; overlay->examined++)
	{
		host_poll(view->host);
		if (view->work >= max_work)
			return false;
		if (!admit_for_good(repair,
							&overlay->additions.items[overlay->examined]))
			*vector_push(overlay->host, &overlay->aside) = overlay->examined;
	}

	max_work = view->work + repair->work_budget;
	for (size_t i = 0; i < overlay->aside.count; i++)
	{
		OverlayArc *addition =
			&overlay->additions.items[overlay->aside.items[i]];

		host_poll(view->host);
		view->work += WORK_PER_READ;
		if (view->work >= max_work)
			return false;
		if (addition->admitted == ADMITTED_FOR_GOOD ||
			!view_row_is_visible(view, addition->row))
			continue;

		/* It gets another try only with much more work. */
		if (addition->failed_at > repair->work_budget / 2)
			return false;
		if (addition->failed_at == 0 || !admit_for_good(repair, addition))
			*vector_push(view->host, visible) = addition;
	}
	return true;
}

Feasibility
repair_potentials(View *view, uint64_t total, uint64_t each, FoundEdges *cycle)
{
	Repair repair = {.for_good = true,
					 .work_budget = each < UINT32_MAX ? each : UINT32_MAX,
					 .cycle = cycle};
	OverlayArcs visible = {0};
	Feasibility cover = FEASIBLE;
	uint64_t max_work;

	search_init(&repair.search, view);
	if (!view->base->props.has_potentials ||
		!examine_additions(&repair, view->work + total, &visible))
		return FEASIBILITY_UNKNOWN;

	repair.for_good = false;
	view->admitted_more = visible.count > 0;
	max_work = view->work + total;
	for (size_t i = 0; i < visible.count && cover == FEASIBLE; i++)
		cover = view->work < max_work ? admit(&repair, visible.items[i])
									  : FEASIBILITY_UNKNOWN;
	return cover;
}
