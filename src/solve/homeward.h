/*
 * homeward.h
 *	  Lower bounds on the way from any member to one, "home", in so many edges.
 *
 * A member that has been home is left out from then on.
 */
#ifndef GRSP_HOMEWARD_H
#define GRSP_HOMEWARD_H

#include "graph/part.h"
#include "graph/sum.h"

#define NO_WAY SIZE_MAX

/* The lightest walk home of up to so many edges, where fewer would not do. */
typedef struct Way
{
	Sum weight;
	uint32_t member;
	uint32_t edges;
	size_t shorter; /* the member's way of fewer edges, or NO_WAY */
} Way;

typedef struct Homeward
{
	Host *host;
	bool floating;
	const Links *in; /* by which a way grows at its far end */
	uint32_t max_edges;

	/* Per member. */
	size_t *longest; /* its way of the most edges, or NO_WAY */
	Sum *to_beat;	 /* the weight of that; nothing beats a former home's */
	const uint32_t *spent; /* if set, so many edges fewer are allowed */

	Way *ways; /* in order of edges */
	size_t count;
	size_t capacity;
} Homeward;

extern void homeward_init(Homeward *homeward, const Links *in, bool floating,
						  Host *host);

/* Forgets the ways to the last home, and finds those to a new one. */
extern void homeward_move(Homeward *homeward, uint32_t home,
						  uint32_t max_edges);

/* Has the member been home? */
extern bool homeward_has_left(const Homeward *homeward, uint32_t member);

/*
 * No path home of up to "edges" is lighter than this way.  NULL if there is no
 * such path, and for home itself.
 */
static inline const Way *
homeward_way(const Homeward *homeward, uint32_t member, uint32_t edges)
{
	for (size_t i = homeward->longest[member]; i != NO_WAY;
		 i = homeward->ways[i].shorter)
		if (homeward->ways[i].edges <= edges)
			return &homeward->ways[i];
	return NULL;
}

#endif /* GRSP_HOMEWARD_H */
