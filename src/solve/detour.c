/*
 * detour.c
 *	  The best route that ends as a given one does, and before that differs.
 *
 * This is Dijkstra's method on slacks.  Ties go to the member nearest the root,
 * so the search runs straight up the tree as soon as nothing is in its way,
 * however many routes tie.
 *
 * Under a limit on edges a member can be visited again, at a greater slack, if
 * that takes fewer edges.  No route loops, since that would take more.
 */
#include "solve/detour.h"

#include "graph/room.h"

#define SOURCE 0 /* the member */
#define NONE UINT32_MAX
#define FIRST_PATIENCE 256

typedef struct Place
{
	Sum distance;
	uint32_t depth;
	uint32_t edges_left; /* the fewest from the source, if there is a limit */
	uint32_t edges_used; /* at this search's last visit, or NONE */
	uint32_t position;	 /* in links along the marked route, or NONE */
} Place;

/* A way back from the fork. */
typedef struct Visit
{
	size_t previous;
	const Link *link; /* NULL for the fork itself */
	uint32_t member;
	uint32_t edges;
} Visit;

struct Detours
{
	Host *host;
	bool floating;
	uint32_t target;
	uint32_t max_edges;
	uint32_t edge_cost; /* 0 if there is no limit, and so no need to count */
	Links in;
	Place *places; /* per member */
	bool *banned;  /* per link */
	const Route *marked;

	Agenda agenda;
	Visit *visits;
	size_t nvisits;
	size_t capacity;
};

static const Route no_route = {0};

/* Breadth first, over the tree's members but along any arcs. */
static void
count_edges_left(Detours *detours, const Part *part)
{
	Place *places = detours->places;
	uint32_t *queue = host_alloc(detours->host, part->count, sizeof(uint32_t));
	uint32_t count = 0;

	queue[count++] = SOURCE;
	for (uint32_t i = 0; i < count; i++)
		for_each_arc(arc, part->graph, part->nodes[queue[i]])
		{
			uint32_t head = part_find(part, arc->head);

			host_poll(detours->host);
			if (head == NO_NODE || head == SOURCE ||
				places[head].edges_left > 0)
				continue;
			places[head].edges_left = places[queue[i]].edges_left + 1;
			queue[count++] = head;
		}
	host_free(detours->host, queue);
}

Detours *
detours_create(const Tree *tree, uint32_t target, uint32_t max_edges)
{
	const Part *part = &tree->part;
	const Graph *graph = part->graph;
	Host *host = part->host;
	Detours *detours = host_alloc(host, 1, sizeof(Detours));
	Links in = part_links_in(part, NULL);
	Place *places = host_alloc(host, part->count, sizeof(Place));

	*detours = (Detours){
		.host = host,
		.floating = graph->floating,
		.target = target,
		.max_edges = max_edges,
		.edge_cost = max_edges < part->count - 1,
		.in = in,
		.places = places,
		.banned = array_filled(host, in.first[in.members], sizeof(bool), 0),
		.marked = &no_route,
		.agenda = agenda_empty(graph, host)};

	for (uint32_t member = 0; member < part->count; member++)
	{
		const Branch *branch = &tree->branches[member];

		host_poll(host);
		places[member] = (Place){
			.depth = branch->depth, .edges_used = NONE, .position = NONE};
		if (member != SOURCE)
			places[member].distance =
				sum_extend(places[branch->parent].distance,
						   graph->arcs[branch->arc].weight, graph->floating);
	}
	places[target].position = 0;
	if (detours->edge_cost > 0)
		count_edges_left(detours, part);
	return detours;
}

/* "slack" plus that of a link into "head", which only rounding makes negative.
 */
static inline Sum
add_slack(const Detours *detours, Sum slack, uint32_t head, const Link *link)
{
	bool floating = detours->floating;
	Sum best = detours->places[head].distance;
	Sum taken = sum_extend(detours->places[link->member].distance, link->weight,
						   floating);

	if (!sum_less(best, taken, floating))
		return slack;
	return sum_add(slack, sum_add(taken, sum_negate(best, floating), floating),
				   floating);
}

/* Where a search from the fork begins. */
static Visit
fork_visit(const Detours *detours, const Fork *fork)
{
	return (Visit){.member = fork->shared > 0
								 ? fork->route->links[fork->shared - 1]->member
								 : detours->target,
				   .edges = fork->shared * detours->edge_cost};
}

Fork
detour_first_fork(void)
{
	return (Fork){.route = &no_route};
}

void
detour_advance(const Detours *detours, Fork *fork)
{
	fork->slack =
		add_slack(detours, fork->slack, fork_visit(detours, fork).member,
				  fork->route->links[fork->shared]);
	fork->shared++;
}

static void
set_positions(Detours *detours, const Route *route, bool set)
{
	for (uint32_t i = 0; i < route->count; i++)
	{
		host_poll(detours->host);
		detours->places[route->links[i]->member].position = set ? i + 1 : NONE;
	}
}

static void
set_bans(Detours *detours, const Fork *fork, bool set)
{
	for (const Route *route = fork->route; route != &no_route;
		 route = route->origin)
	{
		host_poll(detours->host);
		detours->banned[route->links[fork->shared] - detours->in.links] = set;
		if (route->shared != fork->shared)
			break;
	}
}

/* Prepares for is_open.  The bans must be lifted afterwards. */
static void
enter_fork(Detours *detours, const Fork *fork)
{
	if (detours->marked != fork->route)
	{
		set_positions(detours, detours->marked, false);
		set_positions(detours, fork->route, true);
		detours->marked = fork->route;
	}
	set_bans(detours, fork, true);
}

/* May the link be taken, after so many edges? */
static inline bool
is_open(const Detours *detours, const Fork *fork, const Link *link,
		uint32_t edges)
{
	const Place *place = &detours->places[link->member];

	edges += detours->edge_cost;
	return place->position > fork->shared && edges < place->edges_used &&
		   edges + place->edges_left <= detours->max_edges &&
		   !detours->banned[link - detours->in.links];
}

bool
detour_bound(Detours *detours, const Fork *fork, Sum *slack)
{
	Visit visit = fork_visit(detours, fork);
	bool found = false;

	enter_fork(detours, fork);
	for_each_link(link, &detours->in, visit.member)
	{
		Sum bound;

		host_poll(detours->host);
		if (!is_open(detours, fork, link, visit.edges))
			continue;
		bound = add_slack(detours, fork->slack, visit.member, link);
		if (!found || sum_less(bound, *slack, detours->floating))
			*slack = bound;
		found = true;
	}
	set_bans(detours, fork, false);
	return found;
}

static inline void
plan_visit(Detours *detours, Visit visit, Sum slack)
{
	detours->visits =
		room_for_one(detours->host, detours->visits, detours->nvisits,
					 &detours->capacity, sizeof(Visit));
	detours->visits[detours->nvisits] = visit;
	agenda_push(&detours->agenda,
				(AgendaItem){.key = slack,
							 .rank = detours->places[visit.member].depth,
							 .index = detours->nvisits++});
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

/*
 * A search that has fallen behind another fork goes on only while its patience
 * lasts, as it may be combing the whole graph for a route that nobody needs.
 * The patience doubles each time, which bounds the work that is done twice.
 */
static const Route *
search(Detours *detours, Fork *fork, Agenda *forks)
{
	plan_visit(detours, fork_visit(detours, fork), fork->slack);
	while (detours->agenda.count > 0)
	{
		AgendaItem next = agenda_pop(&detours->agenda);
		Visit visit = detours->visits[next.index];
		Place *place = &detours->places[visit.member];

		if (visit.edges >= place->edges_used)
			continue;
		if (forks->count > 0 &&
			sum_less(forks->items[0].key, next.key, detours->floating) &&
			(visit.member == SOURCE ||
			 detours->nvisits > FIRST_PATIENCE + fork->patience))
		{
			fork->patience = 2 * detours->nvisits;
			agenda_push(forks, (AgendaItem){.key = next.key, .pointer = fork});
			return NULL;
		}
		if (visit.member == SOURCE)
			return make_route(detours, fork, next.index);

		place->edges_used = visit.edges;
		for_each_link(link, &detours->in, visit.member)
		{
			host_poll(detours->host);
			if (is_open(detours, fork, link, visit.edges))
				plan_visit(detours,
						   (Visit){next.index, link, link->member,
								   visit.edges + detours->edge_cost},
						   add_slack(detours, next.key, visit.member, link));
		}
	}
	return NULL;
}

const Route *
detour_find(Detours *detours, Fork *fork, Agenda *forks)
{
	const Route *route;

	enter_fork(detours, fork);
	route = search(detours, fork, forks);
	set_bans(detours, fork, false);

	detours->agenda.count = 0;
	while (detours->nvisits > 0)
	{
		host_poll(detours->host);
		detours->places[detours->visits[--detours->nvisits].member].edges_used =
			NONE;
	}
	return route;
}
