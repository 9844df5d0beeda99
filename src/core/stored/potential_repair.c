/*
 * potential_repair.c
 *	  Restoring a feasible potential after an arc is inserted, as in Ramalingam,
 *	  Song, Joskowicz and Miller, "Solving systems of difference constraints
 *	  incrementally" (1999).
 *
 * The potential of the arc's head is lowered as far as the arc requires, and
 * the decrease is propagated.  The other arcs have non-negative reduced costs,
 * so this is Dijkstra's algorithm with the greatest decrease first.  It takes
 * O(m log m) time for the m arcs of the nodes lowered.  If the decrease reaches
 * the new arc's own tail, the arc closes a negative cycle.
 *
 * A shared repair follows all arcs, visible or not, and its result is kept in
 * the overlay.  If it fails, the arc is deferred, since the cycle may consist
 * of rows that no snapshot sees together.  A view that sees a deferred arc
 * makes a private repair, which follows only visible arcs and is kept in the
 * view.
 */
#include "core/stored/view.h"

#include "core/stored/potentials.h"
#include "core/stored/search.h"

/* Only rounding makes a node be scanned again, and it could do so forever. */
#define MAX_SCANS 8

typedef struct PotentialRepair
{
	StoredSearch search;  /* a label is a lowered potential */
	bool shared;		  /* or else private */
	uint32_t work_budget; /* for one inserted arc */
	bool use_slack;		  /* lower a potential only to potential_limit */
	SearchNode *tail;	  /* of the inserted arc */
	FoundEdges *cycle;
} PotentialRepair;

typedef VECTOR(OverlayArc *) OverlayArcs;

/* Lowers the arc's head as far as the given potential of its tail requires. */
static Feasibility
relax(PotentialRepair *repair, SearchNode *from, double potential,
	  const StoredArc *arc)
{
	View *view = repair->search.view;
	SearchNode *to = search_find_or_add(&repair->search, arc->node);
	double limit =
		potential_limit(&view->base->props, potential, arc_cost(view, arc));

	if (limit >= fmin(to->label[FORWARDS], to->adjacency.potential) ||
		(!repair->shared && !view_row_is_visible(view, arc->row)))
		return FEASIBLE;
	if (limit <= 1 - MAX_COST)
		return FEASIBILITY_UNKNOWN;
	if (to == repair->tail)
	{
		if (!repair->shared)
		{
			*vector_push(view->host, repair->cycle) =
				(FoundEdge){from->node, *arc};
			search_collect_path(&repair->search, from, FORWARDS, repair->cycle);
		}
		return INFEASIBLE;
	}

	if (!repair->use_slack)
		limit = fmin(limit, potential + arc_cost(view, arc));
	to->parent[FORWARDS] = from;
	to->parent_arc[FORWARDS] = *arc;
	search_push(&repair->search, FORWARDS, to, limit,
				limit - to->adjacency.potential);
	return FEASIBLE;
}

/* Finds the new potentials, and leaves them in the search's labels. */
static Feasibility
propagate(PotentialRepair *repair, const OverlayArc *addition, bool use_slack)
{
	StoredSearch *search = &repair->search;
	StoredArc inserted = overlay_arc(addition, FORWARDS);
	Feasibility result;
	SearchNode *from;

	repair->use_slack = use_slack;
	repair->cycle->count = 0;
	search_reset(search, search->view->work + repair->work_budget);
	repair->tail = search_add(search, addition->from[FORWARDS]);
	result = relax(repair, repair->tail, repair->tail->adjacency.potential,
				   &inserted);
	if (result != FEASIBLE)
		return result;

	while ((from = search_pop(search, FORWARDS)) != NULL)
	{
		double potential = from->label[FORWARDS];

		if (from->scans[FORWARDS] > MAX_SCANS)
			return FEASIBILITY_UNKNOWN;
		for_each_search_arc(arc, search, from, FORWARDS, false)
		{
			result = relax(repair, from, potential, arc);
			if (result != FEASIBLE)
				return result;
		}
	}
	return search_over_budget(search) ? FEASIBILITY_UNKNOWN : FEASIBLE;
}

static void
store_potentials(PotentialRepair *repair)
{
	View *view = repair->search.view;
	Overlay *overlay = view->overlay;
	double *lowest =
		repair->shared ? &overlay->lowest_potential : &view->lowest_potential;

	for (SearchNode *reached = repair->search.newest; reached != NULL;
		 reached = reached->older)
	{
		double potential = reached->label[FORWARDS];
		double *stored;

		host_poll(view->host);
		if (potential == INFINITY)
			continue;
		Assert(potential < reached->adjacency.potential);
		if (repair->shared)
		{
			stored = &overlay_node(overlay, reached->node)->potential;
			overlay->potential_version++;

			/* Landmark distances are reduced by the base's potentials. */
			overlay->valid_slots = 0;
		}
		else
			stored = node_map_find(&view->private_potentials, reached->node);
		if (stored == NULL)
			stored = node_map_add(&view->private_potentials, reached->node);
		*stored = potential;
		*lowest = fmin(*lowest, potential);
	}
}

/*
 * Makes the potential feasible for one more arc, or else leaves it unchanged.
 * Using the slack of potential_limit blurs the order of nearly equal paths, so
 * that is tried only once a cycle has been found without it.
 */
static Feasibility
insert_arc(PotentialRepair *repair, OverlayArc *addition)
{
	View *view = repair->search.view;
	double cost = cost_of(&view->base->props, addition->weight);
	Feasibility result = FEASIBILITY_UNKNOWN;

	Assert(addition->feasible_in != ALL_VIEWS);
	host_poll(view->host);
	if (fabs(cost) < MAX_SAFE_COST)
		result = propagate(repair, addition, false);
	if (result == INFEASIBLE && !view->overlay->whole)
		result = propagate(repair, addition, true);
	if (repair->shared)
		addition->failed_budget =
			result == FEASIBILITY_UNKNOWN ? repair->work_budget : 0;
	if (result != FEASIBLE)
		return result;

	store_potentials(repair);
	addition->feasible_in = repair->shared ? ALL_VIEWS : view->serial;
	if (repair->shared)
	{
		const SearchNode *head =
			search_find_or_add(&repair->search, addition->from[BACKWARDS]);

		landmarks_check(view, addition,
						cost + (repair->tail->adjacency.potential -
								head->adjacency.potential));
	}
	return FEASIBLE;
}

/*
 * Makes the shared repairs, and lists the deferred arcs that are visible.
 * False if the budget runs out.
 */
static bool
repair_shared(PotentialRepair *repair, uint64_t max_work, OverlayArcs *visible)
{
	View *view = repair->search.view;
	Overlay *overlay = view->overlay;
	OverlayArc *additions = overlay->additions.items;

	for (; overlay->processed < overlay->additions.count; overlay->processed++)
	{
		if (view->work >= max_work)
			return false;
		if (insert_arc(repair, &additions[overlay->processed]) != FEASIBLE)
			*vector_push(overlay->host, &overlay->deferred) =
				overlay->processed;
	}

	max_work = view->work + repair->work_budget;
	for (size_t i = 0; i < overlay->deferred.count; i++)
	{
		OverlayArc *addition = &additions[overlay->deferred.items[i]];

		host_poll(view->host);
		view->work += WORK_PER_READ;
		if (view->work >= max_work)
			return false;
		if (addition->feasible_in == ALL_VIEWS ||
			!view_row_is_visible(view, addition->row))
			continue;

		/* Retry an unfinished repair only with at least twice the budget. */
		if (addition->failed_budget > repair->work_budget / 2)
			return false;
		if (addition->failed_budget == 0 ||
			insert_arc(repair, addition) != FEASIBLE)
			*vector_push(view->host, visible) = addition;
	}
	return true;
}

void
defer_potential_repair(Overlay *overlay)
{
	Assert(overlay->processed + 1 == overlay->additions.count);

	/* As if a repair had given up at once, so that any budget retries it. */
	overlay->additions.items[overlay->processed].failed_budget = 1;
	*vector_push(overlay->host, &overlay->deferred) = overlay->processed;
	overlay->processed++;
}

Feasibility
repair_potentials(View *view, uint64_t total, uint64_t each, FoundEdges *cycle)
{
	PotentialRepair repair = {.shared = true,
							  .work_budget =
								  each < UINT32_MAX ? each : UINT32_MAX,
							  .cycle = cycle};
	OverlayArcs visible = {0};
	Feasibility result = FEASIBLE;
	uint64_t max_work;

	search_init(&repair.search, view);
	if (!view->base->props.has_potentials ||
		!repair_shared(&repair, view->work + total, &visible))
		return FEASIBILITY_UNKNOWN;

	repair.shared = false;
	view->has_private_arcs = visible.count > 0;
	max_work = view->work + total;
	for (size_t i = 0; i < visible.count && result == FEASIBLE; i++)
		result = view->work < max_work ? insert_arc(&repair, visible.items[i])
									   : FEASIBILITY_UNKNOWN;
	return result;
}
