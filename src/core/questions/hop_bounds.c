/*
 * hop_bounds.c
 *	  Lower bounds on the way from any member to one, "home", in so many edges.
 *
 * The method of Bellman and Ford, in strict rounds: the ways of one more edge
 * extend those that the last round found.  Only improvements are stored, so a
 * home costs what lies within reach of it.
 */
#include "core/questions/hop_bounds.h"

#include "core/graph/array.h"

/* Beyond every sum of weights: above if "sign" is 1, and below if it is -1. */
static inline Sum
extreme(int sign, bool floating)
{
	return floating ? (Sum){.real = sign * (double) INFINITY}
					: (Sum){.units = sign * ((Wide) 1 << 120)};
}

void
homeward_init(Homeward *homeward, const Links *in, bool floating, Host *host)
{
	*homeward = (Homeward){.host = host, .floating = floating, .in = in};
	homeward->longest = array_filled(host, in->members, sizeof(size_t), 0xFF);
	homeward->marks = array_filled(host, in->members, sizeof(Marks), 0);
	homeward->to_beat = host_alloc(host, in->members, sizeof(Sum));
	for (uint32_t member = 0; member < in->members; member++)
	{
		host_poll(host);
		homeward->to_beat[member] = extreme(1, floating);
	}
}

/*
 * True if one of its member's ways makes this one needless, or has been
 * replaced by it.  None of those has more edges.
 */
static bool
merge_way(Homeward *homeward, const Way *way)
{
	for (size_t i = way->shorter; i != NO_WAY; i = homeward->ways[i].shorter)
	{
		Way *old = &homeward->ways[i];

		homeward->work++;
		if ((old->marks & ~way->marks) == 0 &&
			!sum_less(way->weight, old->weight, homeward->floating))
			return true;
		if (old->marks != way->marks)
			continue;
		if (old->edges < way->edges)
			break;
		old->weight = way->weight;
		old->onward = way->onward;
		return true;
	}
	return false;
}

/* Returns 1 if it is the member's first way, and otherwise 0. */
static uint32_t
add_way(Homeward *homeward, const Way *onward, size_t index, uint32_t member,
		Sum weight)
{
	Way way = {.weight = weight,
			   .member = member,
			   .edges = onward->edges + 1,
			   .marks = onward->marks | homeward->marks[member],
			   .onward = index,
			   .shorter = homeward->longest[member]};

	if (member == onward->member || (onward->marks & homeward->marks[member]) ||
		(homeward->spent != NULL &&
		 way.edges + homeward->spent[member] > homeward->max_edges))
		return 0;
	if (way.marks == 0)
		homeward->to_beat[member] = weight;
	if (merge_way(homeward, &way))
		return 0;

	homeward->ways =
		room_for_one(homeward->host, homeward->ways, homeward->count,
					 &homeward->capacity, sizeof(Way));
	homeward->ways[homeward->count] = way;
	homeward->longest[member] = homeward->count++;
	return way.shorter == NO_WAY;
}

/* Extends a way by each link into its member; returns the members gained. */
static ALWAYS_INLINE uint32_t
extend_way(Homeward *homeward, const Way *way, size_t index, bool floating)
{
	const Links *in = homeward->in;
	const Sum *to_beat = homeward->to_beat;
	Host *host = homeward->host;
	Sum onward = way->weight;
	uint32_t gained = 0;

	homeward->work += 1 + in->first[way->member + 1] - in->first[way->member];
	for_each_link(link, in, way->member)
	{
		Sum weight = sum_extend(onward, link->weight, floating);

		host_poll(host);
		if (RARELY(sum_less(weight, to_beat[link->member], floating)))
			gained += add_way(homeward, way, index, link->member, weight);
	}
	return gained;
}

static void
find_ways(Homeward *homeward)
{
	bool floating = homeward->floating;
	Way way = {.member = homeward->home};
	size_t index = NO_WAY;
	uint32_t members = 0;

	while (homeward->count > 0)
	{
		uint32_t member = homeward->ways[--homeward->count].member;

		host_poll(homeward->host);
		homeward->longest[member] = NO_WAY;
		homeward->to_beat[member] = extreme(1, floating);
	}
	homeward->to_beat[homeward->home] = extreme(-1, floating);
	homeward->work = 0;

	/* A way of more edges than there are members is only going in circles. */
	while (way.edges < homeward->max_edges && way.edges <= members)
	{
		host_poll(homeward->host);
		members += floating ? extend_way(homeward, &way, index, true)
							: extend_way(homeward, &way, index, false);
		index = index == NO_WAY ? 0 : index + 1;
		if (index == homeward->count)
			break;
		way = homeward->ways[index];
	}
}

void
homeward_move(Homeward *homeward, uint32_t home, uint32_t max_edges)
{
	while (homeward->nmarked > 0)
		homeward->marks[homeward->marked[--homeward->nmarked]] = 0;
	homeward->home = home;
	homeward->max_edges = max_edges;
	find_ways(homeward);
}

void
homeward_mark(Homeward *homeward, uint32_t member)
{
	homeward->marks[member] = 1 << homeward->nmarked;
	homeward->marked[homeward->nmarked++] = member;
	find_ways(homeward);
}

bool
homeward_has_left(const Homeward *homeward, uint32_t member)
{
	return homeward->longest[member] == NO_WAY &&
		   sum_less(homeward->to_beat[member], (Sum){0}, homeward->floating);
}
