/*
 * fetch_subgraph.c
 *	  Choosing and running the searches that find the subgraph for a request.
 *
 * search_index shows what is tried.  The work budget is so small that a call
 * which spends it in vain, and then takes the whole graph, is little slower
 * than it would be without the index.
 */
#include "postgres.h"

#include <math.h>

#include "miscadmin.h"

#include "core/solver/solver.h"
#include "core/stored/search.h"
#include "pg/index/read/fetch.h"

typedef struct SubgraphFetch
{
	const GraphRequest *request;
	FetchWork *work;
	IndexRead *read;
	View *view;
	StoredSearch search;
	NodeList sources; /* those that are in a visible edge */
	NodeList targets;
	Readiness readiness;
	FoundEdges found;

	/* "found" has shortcuts, whose rounded weights may close a cycle. */
	bool has_shortcuts;
} SubgraphFetch;

/* Returns the work that a search may do: table_work / divisor, as a rule. */
static uint64
search_budget(const SubgraphFetch *fetch, uint64 divisor)
{
	const Filter *filter = fetch->read->open->filter;
	uint64 budget = fetch->read->table_work / divisor;

	/* If the search fails, a filter must be planned and started again. */
	if (filter != NULL)
		budget -= Min(budget, filter->startup_work + WORK_PER_LOAD);
	return Min(Max(budget, MIN_SEARCH_WORK), fetch->work->limit);
}

/*
 * Returns the nodes of those ids that are in a visible edge.  Appends a loop of
 * weight zero for each, which puts it into the subgraph and changes no answer.
 * If "loops" is NULL, returns the nodes of invisible edges too, which is
 * quicker.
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
		if (node == NO_NODE ||
			(loops != NULL && !view_has_node(fetch->view, node)))
			continue;
		nodes.nodes[nodes.count++] = node;
		if (loops != NULL)
			*vector_push(read->scratch, loops) =
				(FoundEdge){node, {.node = node}};
	}
	return nodes;
}

/* Finds a shortest path from each source to each target. */
static bool
search_pairs(SubgraphFetch *fetch, RouteSearch route)
{
	NodeList sources = fetch->sources;
	NodeList targets = fetch->targets;
	uint64 budget = search_budget(fetch, SEARCH_DIVISOR);
	uint64 max_work = fetch->view->work + budget;
	uint64 pairs = (uint64) sources.count * targets.count;
	bool going = pairs <= budget / WORK_PER_ID;

	for (uint64 i = 0; i < pairs && going; i++)
	{
		uint64 work = fetch->view->work++;

		CHECK_FOR_INTERRUPTS();
		fetch->search.more_searches_follow = i + 1 < pairs;
		going =
			work < max_work &&
			route(&fetch->search, sources.nodes[i / targets.count],
				  targets.nodes[i % targets.count], fetch->request->direction,
				  max_work - work, &fetch->found);
	}
	return going;
}

/* Finds the shortcuts of a matrix, and a path for each pair that they fail. */
static bool
search_matrix(SubgraphFetch *fetch)
{
	uint64 solves =
		Min(Min(fetch->sources.count, fetch->targets.count), MAX_MATRIX_SOLVES);
	uint64 budget =
		solves * (SEARCH_DIVISOR / 2) * search_budget(fetch, SEARCH_DIVISOR);

	/*
	 * A pair costs about as much as a read.  If the pairs would take over half
	 * of the budget, the search's pace would show that too late.
	 */
	if ((uint64) fetch->sources.count * fetch->targets.count >
		budget / 2 / WORK_PER_READ)
		return false;
	fetch->has_shortcuts = true;
	return hierarchy_matrix(&fetch->search, fetch->sources, fetch->targets,
							fetch->request->direction,
							Min(budget, fetch->work->limit), &fetch->found);
}

/* Converts the request's radius from the user's units to the stored ones. */
static double
stored_radius(const SubgraphFetch *fetch)
{
	const Reader *reader = fetch->read->reader;

	if (reader->base.props.floating)
		return fetch->request->radius;
	return fetch->request->radius *
		   pow(10, reader_base(reader)->places + reader->key.shift);
}

/* Finds the edges for SCOPE_NEAREST, unless a matrix would be less work. */
static bool
search_nearest(SubgraphFetch *fetch)
{
	const GraphRequest *request = fetch->request;
	uint64 ends = (uint64) fetch->sources.count + fetch->targets.count;
	uint64 budget = search_budget(fetch, SEARCH_DIVISOR);

	if (request->targets.count > 0 && fetch->targets.count == 0)
		return true;
	if (request->targets.count > 0 && fetch->view->overlay->hierarchy.valid &&
		request->direction != DIRECTION_BOTH)
		budget = Min(budget, ends * WORK_PER_MATRIX_END);
	return nearest_dijkstra(&fetch->search, fetch->sources, fetch->targets,
							request->k, request->direction,
							stored_radius(fetch), budget, &fetch->found);
}

/* Finds the edges for SCOPE_RADIUS or SCOPE_ROUTES, with a finite radius. */
static bool
search_radius(SubgraphFetch *fetch)
{
	const GraphRequest *request = fetch->request;
	uint64 budget = search_budget(fetch, SEARCH_DIVISOR);
	double radius = stored_radius(fetch);

	if (fetch->readiness == HIERARCHY_READY && radius < INFINITY &&
		fetch->sources.count == 1 && fetch->targets.count == 1)
		return hierarchy_routes_within(
			&fetch->search, fetch->sources.nodes[0], fetch->targets.nodes[0],
			request->direction, radius, budget, &fetch->found);
	return bounded_dijkstra(&fetch->search, fetch->sources, request->direction,
							radius, budget, &fetch->found);
}

/*
 * Finds all that the sources reach, if that is little.  It needs no potentials,
 * and answers every request but a cycle search with no source.
 */
static bool
search_reachable(SubgraphFetch *fetch)
{
	const GraphRequest *request = fetch->request;

	return (request->scope != SCOPE_CYCLES || request->sources.count > 0) &&
		   bounded_dijkstra(&fetch->search, fetch->sources, request->direction,
							INFINITY, search_budget(fetch, PROBE_DIVISOR),
							&fetch->found);
}

/* Returns what of the view the best search for the request needs. */
static Readiness
readiness_wanted(const GraphRequest *request)
{
	Scope scope = request->scope;

	if (scope == SCOPE_NODES ||
		((scope == SCOPE_RADIUS || scope == SCOPE_ROUTES) &&
		 request->radius == INFINITY))
		return EDGES_READY;
	if (scope == SCOPE_RADIUS || scope == SCOPE_NEAREST ||
		scope == SCOPE_CYCLES || request->direction == DIRECTION_BOTH)
		return POTENTIALS_READY;
	return HIERARCHY_READY;
}

/*
 * Catches up with the log as far as one work budget allows, and then runs the
 * best search that is possible, with another.  Fills "loops" and fetch->found.
 * If this returns false, the call takes the whole graph.
 */
static bool
search_index(SubgraphFetch *fetch, FoundEdges *loops)
{
	const GraphRequest *request = fetch->request;
	Scope scope = request->scope;

	fetch->readiness =
		index_read_catch_up(fetch->read, readiness_wanted(request));
	if (fetch->readiness == NOT_READY)
		return false;
	search_init(&fetch->search, fetch->view);
	fetch->sources = find_nodes(fetch, request->sources, loops);
	fetch->targets = find_nodes(fetch, request->targets,
								scope != SCOPE_NEAREST ? loops : NULL);
	if (scope == SCOPE_NODES)
		return true;

	/* For these requests a visible negative edge matters, however far off. */
	if (fetch->view->overlay->negative &&
		(request->refuses_negatives || fetch->read->open->refuses_negatives ||
		 request->direction == DIRECTION_BOTH))
		return false;

	if (fetch->readiness == EDGES_READY)
		return search_reachable(fetch);
	if (scope == SCOPE_CYCLES)
		return true; /* feasible potentials prove that there is none */
	if (scope == SCOPE_RADIUS || scope == SCOPE_ROUTES)
		return search_radius(fetch);
	if (scope == SCOPE_NEAREST)
		return search_nearest(fetch);
	if (fetch->readiness == POTENTIALS_READY)
		return search_pairs(fetch, bidirectional_astar);
	if (scope == SCOPE_MATRIX && fetch->sources.count > 0 &&
		fetch->sources.count + fetch->targets.count >= MIN_MATRIX_ENDS)
		return search_matrix(fetch);
	return search_pairs(fetch, hierarchy_route);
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
	uint64 id_work =
		(uint64) request->sources.count * WORK_PER_ID +
		(uint64) request->targets.count *
			(request->scope == SCOPE_NEAREST ? WORK_PER_READ : WORK_PER_ID);
	FoundEdges loops = {0};
	EdgeList *list;
	Graph *graph;
	bool finished;

	fetch.read = read;
	fetch.view = &read->view;
	fetch.work->of_table = read->table_work;
	if (id_work > search_budget(&fetch, SEARCH_DIVISOR))
		return NULL;

	finished = search_index(&fetch, &loops);
	index_read_note_loss(read, !finished);
	fetch.work->done += fetch.view->work;
	fetch.work->scans += fetch.view->scans;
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
	if ((fetch.readiness == EDGES_READY || fetch.has_shortcuts) &&
		may_have_negative_cycle(*graph, read->scratch))
		return NULL;
	return graph;
}

Graph *
fetch_subgraph(OpenIndex *open, const GraphRequest *request, Arena *arena,
			   FetchWork *work)
{
	uint64 ends = (uint64) request->sources.count + request->targets.count;
	GraphRequest matrix = *request;
	Graph *graph =
		index_read(open, arena, SEARCH_TRIES, make_subgraph,
				   &(SubgraphFetch){.request = request, .work = work});

	if (graph != NULL || request->scope != SCOPE_NEAREST ||
		request->targets.count == 0 ||
		ends * WORK_PER_MATRIX_END > work->of_table)
		return graph;

	/* The nearest targets are far, but a matrix is less work than a copy. */
	matrix.scope = SCOPE_MATRIX;
	return fetch_subgraph(open, &matrix, arena, work);
}
