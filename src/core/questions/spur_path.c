/*
 * spur_path.c
 *	  The best route that ends as a given one does, and before that differs.
 *
 * This is the search A*, on slacks.  Ties go to the member that the guide has
 * fewest edges from, so the search runs straight to the source as soon as
 * nothing is in its way, however many routes tie.
 *
 * Under a limit on edges a member can be visited again, if that takes less
 * slack or fewer edges than each visit before.  So no route loops.
 */
#include "core/questions/spur_path.h"

#include "core/graph/array.h"

#define NO_VISIT SIZE_MAX
#define FIRST_PATIENCE 256

/* A way back from the target to a member. */
typedef struct Visit
{
	uint32_t member;
	uint32_t edges; /* counted only if they are limited */
	Sum slack;
	const Link *link; /* the last; NULL at the fork */
	size_t previous;  /* the visit at the head of that link */
	size_t rival;	  /* the member's visit before this one, or NO_VISIT */
} Visit;

/* A visit, and what the guide thinks of it. */
typedef struct Prospect
{
	Visit visit;
	Estimate rest;
	Sum bound; /* the slack of the two together */
} Prospect;

struct Detours
{
	Host *host;
	bool floating;
	Guide *guide;
	uint64_t misled; /* visits planned on an estimate with too many edges */

	const Route *marked;
	uint32_t *positions; /* per member, on the marked route; or UINT32_MAX */
	bool *banned;		 /* per link */

	PriorityQueue queue;
	size_t *last_visits; /* per member, the last that was made; or NO_VISIT */
	Visit *visits;
	size_t nvisits;
	size_t capacity;
};

static const Route no_route = {0};

Detours *
detours_create(Guide *guide)
{
	Host *host = guide->host;
	uint32_t members = guide->in.members;
	Detours *detours = host_alloc(host, 1, sizeof(Detours));

	*detours = (Detours){.host = host,
						 .floating = guide->floating,
						 .guide = guide,
						 .marked = &no_route,
						 .queue = pqueue_empty(host, guide->floating)};
	detours->positions = array_filled(host, members, sizeof(uint32_t), 0xFF);
	detours->positions[guide->target] = 0;
	detours->banned =
		array_filled(host, guide->in.first[members], sizeof(bool), 0);
	detours->last_visits = array_filled(host, members, sizeof(size_t), 0xFF);
	return detours;
}

static uint32_t
fork_member(const Detours *detours, const Fork *fork)
{
	return fork->shared > 0 ? fork->route->links[fork->shared - 1]->member
							: detours->guide->target;
}

Fork
detour_first_fork(void)
{
	return (Fork){.route = &no_route};
}

void
detour_advance(const Detours *detours, Fork *fork)
{
	const Link *link = fork->route->links[fork->shared];
	Sum slack = guide_slack(detours->guide, link->member,
							fork_member(detours, fork), link->weight);

	fork->slack = sum_add(fork->slack, slack, detours->floating);
	fork->shared++;
}

static void
set_positions(Detours *detours, const Route *route, bool set)
{
	for (uint32_t i = 0; i < route->count; i++)
	{
		host_poll(detours->host);
		detours->positions[route->links[i]->member] = set ? i + 1 : UINT32_MAX;
	}
}

static void
set_bans(Detours *detours, const Fork *fork, bool set)
{
	for (const Route *route = fork->route; route != &no_route;
		 route = route->origin)
	{
		host_poll(detours->host);
		detours->banned[route->links[fork->shared] - detours->guide->in.links] =
			set;
		if (route->shared != fork->shared)
			break;
	}
}

/*
 * Prepares to search from the fork, whose bans must be lifted afterwards.
 * False if the source is too many edges away.
 */
static bool
enter_fork(Detours *detours, const Fork *fork, Prospect *start)
{
	if (detours->marked != fork->route)
	{
		set_positions(detours, detours->marked, false);
		set_positions(detours, fork->route, true);
		detours->marked = fork->route;
	}
	set_bans(detours, fork, true);

	start->visit = (Visit){.member = fork_member(detours, fork),
						   .edges = detours->guide->limited ? fork->shared : 0,
						   .slack = fork->slack};
	if (!guide_estimate(detours->guide, start->visit.member, start->visit.edges,
						&start->rest))
		return false;
	start->bound = sum_add(fork->slack, start->rest.slack, detours->floating);
	return true;
}

/* Has a visit been made that is in no way worse? */
static inline bool
is_needless(const Detours *detours, const Visit *visit)
{
	const Visit *visits = detours->visits;

	for (size_t i = detours->last_visits[visit->member]; i != NO_VISIT;
		 i = visits[i].rival)
		if (visits[i].edges <= visit->edges &&
			!sum_less(visit->slack, visits[i].slack, detours->floating))
			return true;
	return false;
}

/*
 * False if the link may not be taken.  The bound grows by a difference, which
 * on the guide's own way is zero to the last bit, so rounding breaks no tie.
 */
static inline bool
follow(const Detours *detours, const Fork *fork, const Prospect *from,
	   const Link *link, Prospect *to)
{
	const Guide *guide = detours->guide;
	bool floating = detours->floating;
	uint32_t edges = from->visit.edges + guide->limited;
	Sum slack;

	host_poll(detours->host);
	if (detours->positions[link->member] <= fork->shared ||
		detours->banned[link - guide->in.links] ||
		!guide_estimate(guide, link->member, edges, &to->rest))
		return false;

	slack = guide_slack(guide, link->member, from->visit.member, link->weight);
	to->visit = (Visit){.member = link->member,
						.edges = edges,
						.slack = sum_add(from->visit.slack, slack, floating),
						.link = link};
	slack = sum_add(to->rest.slack, slack, floating);
	to->bound = sum_add(
		from->bound, sum_excess(slack, from->rest.slack, floating), floating);
	return !is_needless(detours, &to->visit);
}

bool
detour_bound(Detours *detours, const Fork *fork, Sum *slack)
{
	Prospect start;
	Prospect next;
	bool found = false;

	if (enter_fork(detours, fork, &start))
		for_each_link(link, &detours->guide->in, start.visit.member)
		{
			if (!follow(detours, fork, &start, link, &next))
				continue;
			if (!found || sum_less(next.bound, *slack, detours->floating))
				*slack = next.bound;
			found = true;
		}
	set_bans(detours, fork, false);
	return found;
}

static inline void
plan_visit(Detours *detours, const Prospect *prospect, size_t previous)
{
	detours->visits =
		room_for_one(detours->host, detours->visits, detours->nvisits,
					 &detours->capacity, sizeof(Visit));
	detours->visits[detours->nvisits] = prospect->visit;
	detours->visits[detours->nvisits].previous = previous;
	pqueue_push(&detours->queue, (QueueItem){.key = prospect->bound,
											 .rank = prospect->rest.edges,
											 .index = detours->nvisits++});
	detours->misled += prospect->visit.edges + prospect->rest.edges >
					   detours->guide->max_edges;
}

static void
make_visit(Detours *detours, const Fork *fork, QueueItem item)
{
	Visit *visit = &detours->visits[item.index];
	Prospect from = {.visit = *visit, .bound = item.key};
	Prospect next;

	visit->rival = detours->last_visits[visit->member];
	detours->last_visits[visit->member] = item.index;
	guide_estimate(detours->guide, visit->member, visit->edges, &from.rest);
	for_each_link(link, &detours->guide->in, from.visit.member)
	{
		if (follow(detours, fork, &from, link, &next))
			plan_visit(detours, &next, item.index);
	}
}

/* The fork's shared links, and then those of the visits up to "last". */
static const Route *
make_route(const Detours *detours, const Fork *fork, size_t last)
{
	const Visit *visits = detours->visits;
	uint32_t count = fork->shared;
	Route *route;

	for (size_t i = last; i > 0; i = visits[i].previous)
	{
		host_poll(detours->host);
		count++;
	}
	route =
		host_alloc(detours->host, 1, sizeof(Route) + count * sizeof(Link *));
	*route = (Route){fork->route, fork->shared, count};
	while (count-- > 0)
	{
		host_poll(detours->host);
		route->links[count] =
			last > 0 ? visits[last].link : fork->route->links[count];
		last = visits[last].previous;
	}
	return route;
}

/* Has groping cost enough to pay for a sharper guide? */
static bool
needs_sharper_guide(const Detours *detours)
{
	const Guide *guide = detours->guide;

	return guide->limited && !guide->sharp &&
		   detours->misled > guide->in.members;
}

/*
 * A search that has fallen behind another fork goes on only while its patience
 * lasts, as it may be combing the whole graph for a route that nobody needs.
 * The patience doubles each time, which bounds the work that is done twice.
 */
static const Route *
search(Detours *detours, Fork *fork, PriorityQueue *forks)
{
	while (detours->queue.count > 0)
	{
		QueueItem next = pqueue_pop(&detours->queue);
		const Visit *visit = &detours->visits[next.index];
		bool arrived = visit->member == SOURCE_MEMBER;
		bool behind = forks->count > 0 && sum_less(forks->items[0].key,
												   next.key, detours->floating);

		if (is_needless(detours, visit))
			continue;
		if (arrived && !behind)
			return make_route(detours, fork, next.index);
		if (arrived || needs_sharper_guide(detours) ||
			(behind && detours->nvisits > FIRST_PATIENCE + fork->patience))
		{
			fork->patience = 2 * detours->nvisits;
			pqueue_push(forks, (QueueItem){.key = next.key, .pointer = fork});
			return NULL;
		}
		make_visit(detours, fork, next);
	}
	return NULL;
}

const Route *
detour_find(Detours *detours, Fork *fork, PriorityQueue *forks)
{
	Prospect start;
	const Route *route;

	if (needs_sharper_guide(detours))
		guide_sharpen(detours->guide);
	if (enter_fork(detours, fork, &start))
		plan_visit(detours, &start, 0);
	route = search(detours, fork, forks);
	set_bans(detours, fork, false);

	detours->queue.count = 0;
	while (detours->nvisits > 0)
	{
		host_poll(detours->host);
		detours->last_visits[detours->visits[--detours->nvisits].member] =
			NO_VISIT;
	}
	return route;
}
