/*
 * hop_bounds.h
 *	  Lower bounds on the way from any member to one, "home", in so many edges.
 *
 * The bounds are walks, which may go round a negative cycle again and again and
 * so promise far more than any path holds.  Against that a few members can be
 * marked, and no walk passes those twice.  Each mark may double the work.
 *
 * A member that has been home is left out from then on.
 */
#ifndef GRSP_HOP_BOUNDS_H
#define GRSP_HOP_BOUNDS_H

#include "core/graph/subgraph.h"
#include "core/graph/sum.h"

#define NO_WAY SIZE_MAX
#define MAX_MARKS 8

/* A set of marked members. */
typedef uint8_t Marks;

/* A walk home, lighter than any that has no more edges and no other marks. */
typedef struct Way
{
	Sum weight;
	uint32_t member;
	uint32_t edges;
	Marks marks;
	size_t onward;	/* the way after its first edge, or NO_WAY */
	size_t shorter; /* the member's way that was found before, or NO_WAY */
} Way;

typedef struct Homeward
{
	Host *host;
	bool floating;
	const Links *in; /* by which a way grows at its far end */
	uint32_t home;
	uint32_t max_edges;
	uint64_t work; /* that finding the ways took */

	uint32_t marked[MAX_MARKS];
	int nmarked;

	/* Per member. */
	size_t *longest; /* the last of its ways, or NO_WAY */
	Sum *to_beat;	 /* its lightest without marks; nothing beats a home's */
	Marks *marks;	 /* its own, if it has one */
	const uint32_t *spent; /* if set, so many edges fewer are allowed */

	Way *ways; /* in order of edges */
	size_t count;
	size_t capacity;
} Homeward;

extern void homeward_init(Homeward *homeward, const Links *in, bool floating,
						  Host *host);

/* Forgets the marks and the ways to the last home, and finds a new one's. */
extern void homeward_move(Homeward *homeward, uint32_t home,
						  uint32_t max_edges);

/* Gives a member one of the MAX_MARKS, and finds the ways anew. */
extern void homeward_mark(Homeward *homeward, uint32_t member);

/* Has the member been home? */
extern bool homeward_has_left(const Homeward *homeward, uint32_t member);

/*
 * No path home that has up to so many edges, and avoids those members, is
 * lighter than this way.  NULL if there is no such path, and for home itself.
 */
static inline const Way *
homeward_way(const Homeward *homeward, uint32_t member, uint32_t edges,
			 Marks avoided)
{
	const Way *best = NULL;

	for (size_t i = homeward->longest[member]; i != NO_WAY;
		 i = homeward->ways[i].shorter)
	{
		const Way *way = &homeward->ways[i];

		if (way->edges > edges || (way->marks & avoided))
			continue;
		if (homeward->nmarked == 0)
			return way;
		if (best == NULL ||
			sum_less(way->weight, best->weight, homeward->floating))
			best = way;
	}
	return best;
}

#endif /* GRSP_HOP_BOUNDS_H */
