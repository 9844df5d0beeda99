/*
 * fetch_subgraph.c
 *	  Choosing and running the searches that find the subgraph for a request.
 *
 * The steps share one work budget.  It is so small that a call which spends it
 * in vain, and then takes the whole graph, is little slower than it would be
 * without the index.  A matrix and the hierarchy's repair get more, and so may
 * a small graph; see core/stored/cost_model.h.
 */
#include "postgres.h"

#include <math.h>

#include "miscadmin.h"

#include "core/solver/solver.h"
#include "core/stored/potential_repair.h"
#include "core/stored/stored_hierarchy.h"
#include "core/stored/subgraph_search.h"
#include "pg/index/read/fetch.h"

typedef struct SubgraphFetch
{
	const GraphRequest *request;
	FetchWork *work;
	IndexRead *read;
	View *view;
	uint64 work_budget; /* for all steps together */
	StoredSearch search;
	NodeList sources; /* those that are in a visible edge */
	NodeList targets;
	bool feasible; /* no visible edge has a negative reduced cost */
	FoundEdges found;

	/* "found" has shortcuts, whose rounded weights may close a cycle. */
	bool has_shortcuts;
} SubgraphFetch;

/* Returns table_work / divisor, or what is left of the budget if less. */
static uint64
step_budget(const SubgraphFetch *fetch, uint64 divisor)
{
	uint64 left =
		fetch->work_budget - Min(fetch->work_budget, fetch->view->work);

	return Min(fetch->read->table_work / divisor, left);
}

/* As step_budget, raised to MIN_SEARCH_WORK, then cut to FetchWork.limit. */
static uint64
search_budget(const SubgraphFetch *fetch, uint64 divisor)
{
	return Min(Max(step_budget(fetch, divisor), MIN_SEARCH_WORK),
			   fetch->work->limit);
}

/*
 * Returns the nodes of those ids that are in a visible edge.  Appends a loop of
 * weight zero for each, which puts it into the subgraph and changes no answer.
 */
static NodeList
find_nodes(SubgraphFetch *fetch, IdList ids, FoundEdges *loops)
{
	IndexRead *read = fetch->read;
	NodeList nodes = {host_alloc(read->scratch, ids.count, sizeof(NodeNum)), 0};

	for (uint32 i = 0; i < ids.count; i++)
	{
		NodeNum node =
			overlay_cache_node(read->reader, read->cache, ids.ids[i]);

		CHECK_FOR_INTERRUPTS();
		if (node != NO_NODE && view_has_node(fetch->view, node))
		{
			nodes.nodes[nodes.count++] = node;
			*vector_push(read->scratch, loops) =
				(FoundEdge){node, {.node = node}};
		}
	}
	return nodes;
}

/*
 * Finds a shortest path for each of these pairs.  Gives up as soon as the pairs
 * so far have overdrawn their share of the budget.
 */
static bool
route_pairs(SubgraphFetch *fetch, RouteSearch route, NodePairs pairs,
			uint64 budget)
{
	View *view = fetch->view;
	uint64 start = view->work;

	for (size_t i = 0; i < pairs.count; i++)
	{
		uint64 limit = start + Min(budget, budget / pairs.count *
											   (i + 1 + BORROWED_SHARES));

		fetch->search.more_searches_follow = i + 1 < pairs.count;
		if (view->work >= limit ||
			!route(&fetch->search, pairs.items[i].source, pairs.items[i].target,
				   fetch->request->direction, limit - view->work,
				   &fetch->found))
			return false;
	}
	return true;
}

/* Finds a shortest path from each source to each target. */
static bool
search_pairs(SubgraphFetch *fetch, RouteSearch route, uint64 divisor)
{
	uint64 budget = search_budget(fetch, divisor);
	NodePairs pairs = {0};

	fetch->found.count = 0;
	if ((uint64) fetch->sources.count * fetch->targets.count >
		budget / WORK_PER_ID)
		return false;
	for (uint32 i = 0; i < fetch->sources.count; i++)
		for (uint32 j = 0; j < fetch->targets.count; j++)
		{
			CHECK_FOR_INTERRUPTS();
			*vector_push(fetch->read->scratch, &pairs) =
				(NodePair){fetch->sources.nodes[i], fetch->targets.nodes[j]};
		}
	return route_pairs(fetch, route, pairs, budget);
}

static bool
can_use_hierarchy(const SubgraphFetch *fetch)
{
	return fetch->view->overlay->hierarchy.valid &&
		   fetch->request->direction != DIRECTION_BOTH;
}

/*
 * Repairs the hierarchy, and returns whether the view may use it.  The repair
 * serves later calls too, so it is not charged to this call's budget.
 */
static bool
repair_hierarchy(SubgraphFetch *fetch)
{
	View *view = fetch->view;
	uint64 before = view->work;
	bool repaired = hierarchy_repair(
		view, Max(fetch->read->table_work / REPAIR_DIVISOR, MIN_UPKEEP_WORK));

	fetch->work_budget += view->work - before;
	return repaired;
}

/* Searches a hierarchy that is up to date. */
static bool
search_repaired_hierarchy(SubgraphFetch *fetch)
{
	View *view = fetch->view;
	uint64 budgets =
		Min(1 + fetch->sources.count / SOURCES_PER_BUDGET, MAX_MATRIX_BUDGETS);
	uint64 max_work =
		view->work +
		Min(budgets * search_budget(fetch, SEARCH_DIVISOR), fetch->work->limit);
	NodePairs unsolved = {0};

	if (fetch->request->scope != SCOPE_MATRIX ||
		fetch->sources.count + fetch->targets.count < MIN_MATRIX_ENDS)
		return search_pairs(fetch, hierarchy_route, SEARCH_DIVISOR);
	fetch->found.count = 0;
	fetch->has_shortcuts = true;
	return hierarchy_matrix(view, fetch->sources, fetch->targets,
							fetch->request->direction, max_work - view->work,
							&fetch->found, &unsolved) &&
		   route_pairs(fetch, hierarchy_route, unsolved, max_work - view->work);
}

/*
 * Searches with the hierarchy, once it is repaired.  If that takes long, a
 * short search without it comes first, so that near pairs do not wait.
 */
static bool
search_hierarchy(SubgraphFetch *fetch)
{
	if (!hierarchy_repair(fetch->view, QUICK_REPAIR_WORK) &&
		search_pairs(fetch, bidirectional_astar, PROBE_DIVISOR))
		return true;
	return repair_hierarchy(fetch)
			   ? search_repaired_hierarchy(fetch)
			   : search_pairs(fetch, bidirectional_astar, LONG_SHOT_DIVISOR);
}

/* Finds the edges for SCOPE_PATHS or SCOPE_MATRIX. */
static bool
search_paths(SubgraphFetch *fetch)
{
	if (fetch->sources.count == 0 || fetch->targets.count == 0)
		return true;
	if (can_use_hierarchy(fetch))
		return search_hierarchy(fetch);
	return search_pairs(fetch, bidirectional_astar, SEARCH_DIVISOR);
}

/* Fills fetch->found with the edges that the request's scope calls for. */
static bool
search_scope(SubgraphFetch *fetch)
{
	const GraphRequest *request = fetch->request;
	const Reader *reader = fetch->read->reader;
	bool has_radius =
		request->scope == SCOPE_RADIUS || request->scope == SCOPE_ROUTES;
	double radius = request->radius;
	FoundEdges cycle = {0};

	if (request->scope == SCOPE_NODES)
		return true;
	fetch->feasible =
		(!has_radius || radius < INFINITY) &&
		repair_potentials(
			fetch->view,
			Max(step_budget(fetch, SEARCH_DIVISOR), MIN_UPKEEP_WORK),
			upkeep_budget(fetch->read, LONG_SHOT_DIVISOR), &cycle) == FEASIBLE;

	/*
	 * Fall back on the subgraph reachable from the sources.  It answers every
	 * request but a cycle search with no source.
	 */
	if (!fetch->feasible)
		return (request->scope != SCOPE_CYCLES || request->sources.count > 0) &&
			   bounded_dijkstra(
				   &fetch->search, fetch->sources, request->direction, INFINITY,
				   search_budget(fetch, PROBE_DIVISOR), &fetch->found);

	/* Feasible potentials prove that there is no negative cycle. */
	if (request->scope == SCOPE_CYCLES)
		return true;
	if (request->scope == SCOPE_PATHS || request->scope == SCOPE_MATRIX)
		return search_paths(fetch);

	/* Convert the radius from the user's units to the stored ones. */
	if (!reader->base.props.floating)
		radius *= pow(10, reader_base(reader)->places + reader->key.shift);
	if (request->scope == SCOPE_ROUTES && radius < INFINITY &&
		fetch->sources.count == 1 && fetch->targets.count == 1 &&
		can_use_hierarchy(fetch) && repair_hierarchy(fetch))
		return hierarchy_routes_within(
			&fetch->search, fetch->sources.nodes[0], fetch->targets.nodes[0],
			request->direction, radius, search_budget(fetch, SEARCH_DIVISOR),
			&fetch->found);
	return bounded_dijkstra(&fetch->search, fetch->sources, request->direction,
							radius, search_budget(fetch, SEARCH_DIVISOR),
							&fetch->found);
}

/* Keeps only the lightest found edge of each row; see merges_two_way_rows. */
static void
keep_lightest_per_row(FoundEdges *found, const IndexRead *read)
{
	IdMap rows; /* numbers each row by its place among the edges that stay */

	ids_init(&rows, read->scratch, false);
	for (size_t i = 0; i < found->count; i++)
	{
		FoundEdge edge = found->items[i];
		uint32 known = rows.count;
		uint32 place =
			ids_add(&rows, integer_id(row_to_tag(edge.arc.row).value));
		Weight kept = found->items[place].arc.weight;

		CHECK_FOR_INTERRUPTS();
		if (place == known || (read->view.base->props.floating
								   ? edge.arc.weight.real < kept.real
								   : edge.arc.weight.units < kept.units))
			found->items[place] = edge;
	}
	found->count = rows.count;
}

/*
 * False only if the graph has no negative cycle in exact arithmetic.  A solve
 * in floating point would not prove that, since what its sums round away
 * depends on the source.  So a copy of the weights is rounded down to fixed
 * point.
 */
static bool
may_have_negative_cycle(Graph graph, Host *scratch)
{
	if (!graph.negative)
		return false;
	graph.host = scratch;
	if (graph.floating)
		graph_round_down(&graph);
	return solver_solve(solver_create(&graph),
						&(Problem){.sources = graph_all_nodes(
									   &graph, scratch)}) != SOLVED;
}

static Graph *
make_subgraph(IndexRead *read, void *arg)
{
	SubgraphFetch fetch = *(SubgraphFetch *) arg;
	const GraphRequest *request = fetch.request;
	uint64 ids = (uint64) request->sources.count + request->targets.count;
	FoundEdges loops = {0};
	EdgeList *list;
	Graph *graph;
	bool finished;

	fetch.work_budget = search_work_budget(read);
	fetch.read = read;
	fetch.view = &read->view;
	fetch.view->work = 0;
	fetch.work->of_table = read->table_work;
	if (ids * WORK_PER_ID > search_budget(&fetch, SEARCH_DIVISOR) ||
		!index_read_view(read, fetch.work_budget))
		return NULL;

	/* For these requests a visible negative edge matters, however far off. */
	if (fetch.view->overlay->negative && request->scope != SCOPE_NODES &&
		(request->refuses_negatives || read->open->refuses_negatives ||
		 request->direction == DIRECTION_BOTH))
		return NULL;

	fetch.sources = find_nodes(&fetch, request->sources, &loops);
	fetch.targets = find_nodes(&fetch, request->targets, &loops);
	search_init(&fetch.search, fetch.view);
	finished = search_scope(&fetch);
	fetch.work->done = fetch.view->work;
	fetch.work->scans = fetch.view->scans;
	fetch.work->used_hierarchy = fetch.view->used_hierarchy;
	if (!finished)
		return NULL;

	list = index_read_edge_list(read, request->direction, request->tagged);
	add_found_edges(read, list, &loops);
	if (merges_two_way_rows(read, request->direction))
		keep_lightest_per_row(&fetch.found, read);
	add_found_edges(read, list, &fetch.found);
	graph = graph_build(list);

	/*
	 * Give up on a subgraph with a negative cycle.  The whole graph decides
	 * whether there is an error, and which cycle it names.
	 */
	if ((!fetch.feasible || fetch.has_shortcuts) &&
		may_have_negative_cycle(*graph, read->scratch))
		return NULL;
	return graph;
}

Graph *
fetch_subgraph(OpenIndex *open, const GraphRequest *request, Arena *arena,
			   FetchWork *work)
{
	return index_read(open, arena, SEARCH_TRIES, make_subgraph,
					  &(SubgraphFetch){.request = request, .work = work});
}
