/*
 * fetch_subgraph.c
 *	  The part of an index's graph that a question needs.
 *
 * All the steps draw on one purse of work.  It is so small that a call which
 * spends it in vain, and then takes the whole graph, is little slower than it
 * would be without the index.
 */
#include "postgres.h"

#include <math.h>

#include "miscadmin.h"

#include "pg/index/read/fetch.h"
#include "core/stored/landmark_repair.h"
#include "core/stored/subgraph_search.h"
#include "core/stored/landmark_rebuild.h"
#include "core/stored/potential_repair.h"
#include "core/solver/solver.h"

#define TRIES 3

/* Divisors of the size of the graph. */
#define SHARE_PURSE 3
#define SHARE_WRITTEN_PURSE 4
#define SHARE_LEAST_PURSE 20
#define SHARE_FEW_WRITES 256
#define SHARE_ONE_REPAIR 16
#define SHARE_BOUNDS 6
#define SHARE_RENEWAL 2	 /* in a call that needs no whole graph after all */
#define SHARE_BLIND 16	 /* with no bounds, in a graph that needs them */
#define SHARE_GLANCE 128 /* a search that will most likely want everything */

#define MIN_SEARCH_WORK 1024

/* Lanes of bounds are renewed once fewer than so many are sound. */
#define ENOUGH_LANES (LANDMARK_SLOTS - 1)

typedef struct Job
{
	const GraphRequest *request;
	PartWork *work;

	IndexRead *read;
	View *view;
	StoredSearch search;
	FoundEdges found;
	uint64 purse;
	bool covered; /* by the potentials: every visible edge */
	NodeList sources;
	NodeList targets;
} Job;

/*
 * Writes make a copy dearer, and so leave less to spend: a few already touch
 * most of the table's pages, and each has to be sorted in.
 */
static uint64
fill_purse(const IndexRead *read)
{
	bool written = read->loose > share_of_work(read, SHARE_FEW_WRITES, 0);
	uint64 most =
		share_of_work(read, written ? SHARE_WRITTEN_PURSE : SHARE_PURSE, 0);

	return Max(most - Min(most, read->loose),
			   share_of_work(read, SHARE_LEAST_PURSE, 0));
}

/* A share of the size, as far as the purse goes; but at least "least". */
static uint64
draw(const Job *job, uint64 divisor, uint64 least)
{
	uint64 left = job->purse - Min(job->purse, job->view->work);

	return Max(Min(share_of_work(job->read, divisor, 0), left), least);
}

static uint64
work_budget(const Job *job, uint64 divisor)
{
	return Min(draw(job, divisor, MIN_SEARCH_WORK), job->work->allowed);
}

/*
 * The nodes of those ids that are in a visible edge, which the list gets too.
 */
static NodeList
find_nodes(Job *job, IdList ids, EdgeList *list)
{
	IndexRead *read = job->read;
	NodeList nodes = {host_alloc(read->scratch, ids.count, sizeof(NodeNum)), 0};

	for (uint32 i = 0; i < ids.count; i++)
	{
		NodeNum node =
			overlay_cache_node(read->reader, read->cache, ids.ids[i]);

		CHECK_FOR_INTERRUPTS();
		if (node != NO_NODE && view_has_node(job->view, node))
		{
			nodes.nodes[nodes.count++] = node;
			add_bare_node(read, list, ids.ids[i]);
		}
	}
	return nodes;
}

static bool
cover(Job *job)
{
	FoundEdges cycle = {0};

	job->covered =
		repair_potentials(
			job->view, draw(job, SHARE_PURSE, MIN_UPKEEP_WORK),
			share_of_work(job->read, SHARE_ONE_REPAIR, MIN_UPKEEP_WORK),
			&cycle) == FEASIBLE;
	return job->covered;
}

/* Gives up as soon as the pairs so far have had more than their share. */
static bool
pick_routes(Job *job, uint64 total)
{
	uint64 pairs = (uint64) job->sources.count * job->targets.count;
	uint64 start = job->view->work;

	job->found.count = 0;
	if (pairs > total / WORK_PER_ID)
		return false;
	for (uint64 pair = 0; pair < pairs; pair++)
	{
		uint64 due = start + Min(total, total / pairs * (pair + 4));

		if (job->view->work >= due ||
			!bidirectional_astar(
				&job->search, job->sources.nodes[pair / job->targets.count],
				job->targets.nodes[pair % job->targets.count],
				job->request->direction, due - job->view->work, &job->found))
			return false;
	}
	return true;
}

static bool
should_renew_bounds(const Job *job)
{
	const Overlay *overlay = job->view->overlay;
	size_t marks = overlay->nodes * sizeof(LandmarkDistances);
	size_t copy = view_edges(job->view) * sizeof(Arc);
	size_t held = Min(overlay->landmark_bytes, marks) +
				  (overlay->rebuild_graph != NULL ? copy : 0);

	/* A connection that asks only once would never be repaid. */
	return job->read->cache->far_questions > 1 &&
		   landmarks_can_rebuild(job->view) &&
		   job->work->allowed == UINT64_MAX &&
		   (overlay->rebuild_graph != NULL ||
			__builtin_popcount(overlay->valid_slots) < ENOUGH_LANES) &&
		   budget_allows(&cache_budget, 2 * (marks + copy - held)) &&
		   budget_allows(((Arena *) job->read->scratch)->budget,
						 2 * (marks + copy));
}

static void
renew(Job *job, uint64 work)
{
	bool backwards = job->request->direction == DIRECTION_IN;

	landmarks_rebuild(job->view,
					  (backwards ? job->targets : job->sources).nodes[0],
					  (backwards ? job->sources : job->targets).nodes[0], work);
	landmarks_repair(job->view,
					 share_of_work(job->read, SHARE_BOUNDS, MIN_UPKEEP_WORK));
}

static bool
pick_far_routes(Job *job)
{
	View *view = job->view;
	uint64 renewal = share_of_work(job->read, SHARE_RENEWAL, MIN_UPKEEP_WORK);

	job->read->cache->far_questions++;
	landmarks_repair(view, draw(job, SHARE_BOUNDS, MIN_UPKEEP_WORK));
	if (should_renew_bounds(job) &&
		view->work < Max(job->purse / 4, MIN_UPKEEP_WORK))
		renew(job, 0);

	if (!pick_routes(job, work_budget(job, landmarks_valid_slots(view) != 0
											   ? SHARE_PURSE
											   : SHARE_BLIND)))
		return false;
	while (should_renew_bounds(job) && view->work < renewal)
		renew(job, renewal - view->work);
	return true;
}

/* Near pairs need no bounds, so only far ones pay for their upkeep. */
static bool
pick_paths(Job *job)
{
	View *view = job->view;

	if (job->sources.count == 0 || job->targets.count == 0)
		return true;
	if (job->request->direction == DIRECTION_BOTH ||
		view->base->props.landmark_unit == 0 ||
		(__builtin_popcount(landmarks_valid_slots(view)) >= ENOUGH_LANES &&
		 view->overlay->rebuild_graph == NULL))
		return pick_routes(job, work_budget(job, SHARE_PURSE));
	return pick_routes(job, work_budget(job, SHARE_GLANCE)) ||
		   pick_far_routes(job);
}

static bool
pick_edges(Job *job)
{
	const GraphRequest *request = job->request;
	const Reader *reader = job->read->reader;
	double radius = request->radius;

	if (request->scope == SCOPE_NODES)
		return true;
	if ((request->scope != SCOPE_RADIUS || radius < INFINITY) && cover(job))
	{
		if (request->scope == SCOPE_CYCLES)
			return true;
		if (request->scope == SCOPE_PATHS)
			return pick_paths(job);
		if (!reader->base.props.floating)
			radius *= pow(10, reader_base(reader)->places + reader->key.shift);
		return bounded_dijkstra(&job->search, job->sources, request->direction,
								radius, work_budget(job, SHARE_PURSE),
								&job->found);
	}

	/*
	 * All that the sources reach will do for anything but a search of
	 * everywhere.
	 */
	return (request->scope != SCOPE_CYCLES || request->sources.count > 0) &&
		   bounded_dijkstra(&job->search, job->sources, request->direction,
							INFINITY, work_budget(job, SHARE_GLANCE),
							&job->found);
}

/*
 * Which cycle is reported depends on the graph, so that is left to the whole.
 */
static bool
is_harmless(const IndexRead *read, Graph part)
{
	part.host = read->scratch;
	return !part.negative ||
		   solver_solve(solver_create(&part),
						&(Problem){.sources = graph_all_nodes(
									   &part, part.host)}) == SOLVED;
}

static bool
make_part(IndexRead *read)
{
	Job *job = read->arg;
	const GraphRequest *request = job->request;
	EdgeList *list;
	bool picked;

	job->read = read;
	job->view = &read->view;
	job->found = (FoundEdges){0};
	job->covered = false;
	job->purse = fill_purse(read);
	job->view->work = 0;
	job->work->of_table = read->size;
	if (((uint64) request->sources.count + request->targets.count) *
				WORK_PER_ID >
			work_budget(job, SHARE_PURSE) ||
		!index_read_view(read, job->purse))
		return false;

	/* Then one negative edge matters, however far off, if it is visible. */
	if (job->view->overlay->negative && request->scope != SCOPE_NODES &&
		(request->refuses_negatives || request->direction == DIRECTION_BOTH))
		return false;

	list = index_read_edge_list(read, request->direction, request->tagged);
	job->sources = find_nodes(job, request->sources, list);
	job->targets = find_nodes(job, request->targets, list);
	search_init(&job->search, job->view);
	picked = pick_edges(job);
	job->work->done = job->view->work;
	if (!picked)
		return false;

	add_found_edges(read, list, &job->found);
	read->graph = graph_build(list);
	return job->covered || is_harmless(read, *read->graph);
}

Graph *
fetch_subgraph(const OpenIndex *open, const GraphRequest *request, Arena *arena,
			   PartWork *work)
{
	return index_read(open, arena, TRIES, make_part,
					  &(Job){.request = request, .work = work});
}
