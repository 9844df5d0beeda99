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

#define LEAST_SEARCH 1024
#define WORK_PER_ID 32

/* Lanes of bounds are renewed once fewer than so many are sound. */
#define ENOUGH_LANES (LANES - 1)

typedef struct Job
{
	const Need *need;
	PartWork *work;

	Consultation *consultation;
	Network *network;
	Search search;
	Picks picks;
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
fill_purse(const Consultation *consultation)
{
	bool written =
		consultation->loose > share_of_work(consultation, SHARE_FEW_WRITES, 0);
	uint64 most = share_of_work(consultation,
								written ? SHARE_WRITTEN_PURSE : SHARE_PURSE, 0);

	return Max(most - Min(most, consultation->loose),
			   share_of_work(consultation, SHARE_LEAST_PURSE, 0));
}

/* A share of the size, as far as the purse goes; but at least "least". */
static uint64
draw(const Job *job, uint64 divisor, uint64 least)
{
	uint64 left = job->purse - Min(job->purse, job->network->work);

	return Max(Min(share_of_work(job->consultation, divisor, 0), left), least);
}

static uint64
allowance(const Job *job, uint64 divisor)
{
	return Min(draw(job, divisor, LEAST_SEARCH), job->work->allowed);
}

/*
 * The nodes of those ids that are in a visible edge, which the list gets too.
 */
static NodeList
find_nodes(Job *job, IdList ids, EdgeList *list)
{
	Consultation *consultation = job->consultation;
	NodeList nodes = {
		host_alloc(consultation->scratch, ids.count, sizeof(NodeNum)), 0};

	for (uint32 i = 0; i < ids.count; i++)
	{
		NodeNum node =
			kept_node(consultation->reader, consultation->kept, ids.ids[i]);

		CHECK_FOR_INTERRUPTS();
		if (node != NO_NODE && network_has_node(job->network, node))
		{
			nodes.nodes[nodes.count++] = node;
			add_bare_node(consultation, list, ids.ids[i]);
		}
	}
	return nodes;
}

static bool
cover(Job *job)
{
	Picks cycle = {0};

	job->covered =
		cover_visible(
			job->network, draw(job, SHARE_PURSE, LEAST_UPKEEP),
			share_of_work(job->consultation, SHARE_ONE_REPAIR, LEAST_UPKEEP),
			&cycle) == COVERED;
	return job->covered;
}

/* Gives up as soon as the pairs so far have had more than their share. */
static bool
pick_routes(Job *job, uint64 total)
{
	uint64 pairs = (uint64) job->sources.count * job->targets.count;
	uint64 start = job->network->work;

	job->picks.count = 0;
	if (pairs > total / WORK_PER_ID)
		return false;
	for (uint64 pair = 0; pair < pairs; pair++)
	{
		uint64 due = start + Min(total, total / pairs * (pair + 4));

		if (job->network->work >= due ||
			!pick_route(
				&job->search, job->sources.nodes[pair / job->targets.count],
				job->targets.nodes[pair % job->targets.count],
				job->need->direction, due - job->network->work, &job->picks))
			return false;
	}
	return true;
}

static bool
should_renew_bounds(const Job *job)
{
	const Overlay *overlay = job->network->overlay;
	size_t marks = overlay->nodes * sizeof(Marks);
	size_t copy = network_edges(job->network) * sizeof(Arc);
	size_t held =
		Min(overlay->mark_bytes, marks) + (overlay->units != NULL ? copy : 0);

	/* A connection that asks only once would never be repaid. */
	return job->consultation->kept->far_questions > 1 &&
		   bounds_can_improve(job->network) &&
		   job->work->allowed == UINT64_MAX &&
		   (overlay->units != NULL ||
			__builtin_popcount(overlay->sound_lanes) < ENOUGH_LANES) &&
		   budget_allows(&kept_budget, 2 * (marks + copy - held)) &&
		   budget_allows(((Arena *) job->consultation->scratch)->budget,
						 2 * (marks + copy));
}

static void
renew(Job *job, uint64 work)
{
	bool backwards = job->need->direction == DIRECTION_IN;

	renew_bounds(job->network,
				 (backwards ? job->targets : job->sources).nodes[0],
				 (backwards ? job->sources : job->targets).nodes[0], work);
	bounds_repair(job->network,
				  share_of_work(job->consultation, SHARE_BOUNDS, LEAST_UPKEEP));
}

static bool
pick_far_routes(Job *job)
{
	Network *network = job->network;
	uint64 renewal =
		share_of_work(job->consultation, SHARE_RENEWAL, LEAST_UPKEEP);

	job->consultation->kept->far_questions++;
	bounds_repair(network, draw(job, SHARE_BOUNDS, LEAST_UPKEEP));
	if (should_renew_bounds(job) &&
		network->work < Max(job->purse / 4, LEAST_UPKEEP))
		renew(job, 0);

	if (!pick_routes(job,
					 allowance(job, bounds_lanes(network) != 0 ? SHARE_PURSE
															   : SHARE_BLIND)))
		return false;
	while (should_renew_bounds(job) && network->work < renewal)
		renew(job, renewal - network->work);
	return true;
}

/* Near pairs need no bounds, so only far ones pay for their upkeep. */
static bool
pick_paths(Job *job)
{
	Network *network = job->network;

	if (job->sources.count == 0 || job->targets.count == 0)
		return true;
	if (job->need->direction == DIRECTION_BOTH ||
		network->base->traits.unit == 0 ||
		(__builtin_popcount(bounds_lanes(network)) >= ENOUGH_LANES &&
		 network->overlay->units == NULL))
		return pick_routes(job, allowance(job, SHARE_PURSE));
	return pick_routes(job, allowance(job, SHARE_GLANCE)) ||
		   pick_far_routes(job);
}

static bool
pick_edges(Job *job)
{
	const Need *need = job->need;
	const Reader *reader = job->consultation->reader;
	double radius = need->radius;

	if (need->scope == SCOPE_NODES)
		return true;
	if ((need->scope != SCOPE_AROUND || radius < INFINITY) && cover(job))
	{
		if (need->scope == SCOPE_CYCLES)
			return true;
		if (need->scope == SCOPE_PATHS)
			return pick_paths(job);
		if (!reader->base.traits.floating)
			radius *= pow(10, reader_base(reader)->places + reader->key.shift);
		return pick_around(&job->search, job->sources, need->direction, radius,
						   allowance(job, SHARE_PURSE), &job->picks);
	}

	/*
	 * All that the sources reach will do for anything but a search of
	 * everywhere.
	 */
	return (need->scope != SCOPE_CYCLES || need->sources.count > 0) &&
		   pick_around(&job->search, job->sources, need->direction, INFINITY,
					   allowance(job, SHARE_GLANCE), &job->picks);
}

/*
 * Which cycle is reported depends on the graph, so that is left to the whole.
 */
static bool
is_harmless(const Consultation *consultation, Graph part)
{
	part.host = consultation->scratch;
	return !part.negative ||
		   solver_solve(solver_create(&part),
						&(Problem){.sources = graph_all_nodes(
									   &part, part.host)}) == SOLVED;
}

static bool
make_part(Consultation *consultation)
{
	Job *job = consultation->arg;
	const Need *need = job->need;
	EdgeList *list;
	bool picked;

	job->consultation = consultation;
	job->network = &consultation->network;
	job->picks = (Picks){0};
	job->covered = false;
	job->purse = fill_purse(consultation);
	job->network->work = 0;
	job->work->of_table = consultation->size;
	if (((uint64) need->sources.count + need->targets.count) * WORK_PER_ID >
			allowance(job, SHARE_PURSE) ||
		!consult_network(consultation, job->purse))
		return false;

	/* Then one negative edge matters, however far off, if it is visible. */
	if (job->network->overlay->negative && need->scope != SCOPE_NODES &&
		(need->refuses_negatives || need->direction == DIRECTION_BOTH))
		return false;

	list = begin_part(consultation, need->direction, need->tagged);
	job->sources = find_nodes(job, need->sources, list);
	job->targets = find_nodes(job, need->targets, list);
	search_init(&job->search, job->network);
	picked = pick_edges(job);
	job->work->done = job->network->work;
	if (!picked)
		return false;

	add_picks(consultation, list, &job->picks);
	consultation->graph = graph_build(list);
	return job->covered || is_harmless(consultation, *consultation->graph);
}

Graph *
index_part(const OpenIndex *open, const Need *need, Arena *arena,
		   PartWork *work)
{
	return consult(open, arena, TRIES, make_part,
				   &(Job){.need = need, .work = work});
}
