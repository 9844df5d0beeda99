/*
 * homeward.c
 *	  Lower bounds on the way from any member to one, "home", in so many edges.
 *
 * The method of Bellman and Ford, in strict rounds: the ways of one more edge
 * extend those that the last round found.  Only improvements are stored, so a
 * home costs what lies within reach of it.
 */
#include "solve/homeward.h"

#include "graph/room.h"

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
	homeward->to_beat = host_alloc(host, in->members, sizeof(Sum));
	for (uint32_t member = 0; member < in->members; member++)
	{
		host_poll(host);
		homeward->to_beat[member] = extreme(1, floating);
	}
}

/* Returns 1 if it is the member's first way, and otherwise 0. */
static uint32_t
add_way(Homeward *homeward, uint32_t member, uint32_t edges, Sum weight)
{
	size_t longest = homeward->longest[member];

	if (homeward->spent != NULL &&
		edges + homeward->spent[member] > homeward->max_edges)
		return 0;
	homeward->to_beat[member] = weight;
	if (longest != NO_WAY && homeward->ways[longest].edges == edges)
	{
		homeward->ways[longest].weight = weight;
		return 0;
	}
	homeward->ways =
		room_for_one(homeward->host, homeward->ways, homeward->count,
					 &homeward->capacity, sizeof(Way));
	homeward->ways[homeward->count] = (Way){weight, member, edges, longest};
	homeward->longest[member] = homeward->count++;
	return longest == NO_WAY;
}

/* Extends a way by each link into its member; returns the members gained. */
static ALWAYS_INLINE uint32_t
extend_way(Homeward *homeward, Way way, bool floating)
{
	const Sum *to_beat = homeward->to_beat;
	Host *host = homeward->host;
	uint32_t gained = 0;

	for_each_link(link, homeward->in, way.member)
	{
		Sum weight = sum_extend(way.weight, link->weight, floating);

		host_poll(host);
		if (RARELY(sum_less(weight, to_beat[link->member], floating)))
			gained += add_way(homeward, link->member, way.edges + 1, weight);
	}
	return gained;
}

void
homeward_move(Homeward *homeward, uint32_t home, uint32_t max_edges)
{
	bool floating = homeward->floating;
	Way way = {.member = home};
	uint32_t members = 0;

	while (homeward->count > 0)
	{
		uint32_t member = homeward->ways[--homeward->count].member;

		host_poll(homeward->host);
		homeward->longest[member] = NO_WAY;
		homeward->to_beat[member] = extreme(1, floating);
	}
	homeward->max_edges = max_edges;
	homeward->to_beat[home] = extreme(-1, floating);

	/* A way of more edges than there are members is only going in circles. */
	for (size_t next = 0; way.edges < max_edges && way.edges <= members; next++)
	{
		host_poll(homeward->host);
		members += floating ? extend_way(homeward, way, true)
							: extend_way(homeward, way, false);
		if (next == homeward->count)
			break;
		way = homeward->ways[next];
	}
}

bool
homeward_has_left(const Homeward *homeward, uint32_t member)
{
	return homeward->longest[member] == NO_WAY &&
		   sum_less(homeward->to_beat[member], (Sum){0}, homeward->floating);
}
