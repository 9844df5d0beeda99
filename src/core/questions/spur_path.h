/*
 * spur_path.h
 *	  The best route that ends as a given one does, and before that differs.
 */
#ifndef GRSP_SPUR_PATH_H
#define GRSP_SPUR_PATH_H

#include "core/graph/priority_queue.h"
#include "core/questions/astar_heuristic.h"

typedef struct Route
{
	const struct Route *origin; /* the route that it is a detour from */
	uint32_t shared;			/* how many links it has from that */
	uint32_t count;
	const Link *links[]; /* from the target back to the source */
} Route;

/*
 * The routes that share so many links with this one, and then take a link that
 * neither it takes there, nor the routes that it forks from at the same place.
 */
typedef struct Fork
{
	const Route *route;
	uint32_t shared;
	Sum slack;		   /* of the shared links */
	uint64_t patience; /* see detour_find */
} Fork;

typedef struct Detours Detours;

extern Detours *detours_create(Guide *guide);

/* The fork that holds every route. */
extern Fork detour_first_fork(void);

/* Moves the fork one link along its route, towards the source. */
extern void detour_advance(const Detours *detours, Fork *fork);

/* A quick lower bound on the slack of a fork's routes; false if it has none. */
extern bool detour_bound(Detours *detours, const Fork *fork, Sum *slack);

/*
 * Returns the fork's best route, unless it has none or the first on "forks"
 * may have a better one.  In that case the fork goes back on the agenda, under
 * a higher bound.
 */
extern const Route *detour_find(Detours *detours, Fork *fork,
								PriorityQueue *forks);

#endif /* GRSP_SPUR_PATH_H */
