/*
 * turn_route.h
 *	  The shortest walk when sequences of edges are banned or cost extra.
 */
#ifndef GRSP_TURN_ROUTE_H
#define GRSP_TURN_ROUTE_H

#include "core/graph/array.h"
#include "core/graph/edge_list.h"
#include "core/solver/solver.h"

/* A sequence of edges, and the cost of taking all of it. */
typedef struct Turn
{
	double cost; /* not negative; Infinity is a ban */
	uint32_t length;
	uint32_t first; /* the index of its first edge in Turns.paths */
	uint32_t state; /* of the part that is in the trie so far */

	/* The next turn that has been matched whenever this one has. */
	const struct Turn *next;
} Turn;

/* A node of the trie, which stands for a prefix of some turns. */
typedef struct TurnState
{
	uint32_t suffix;	 /* its longest proper suffix that is a state too */
	const Turn *matches; /* the list of the turns that it ends with */
} TurnState;

/* The state of the empty prefix. */
#define TURNS_START 0

/*
 * An automaton that reads edge ids, and finds every turn among them.  It reads
 * a walk in the order of the search: from the target back to the source.
 */
typedef struct Turns
{
	Host *host;
	bool reversed; /* that order is against the direction of travel */
	bool exact;	   /* every cost is a ban or passes cost_is_exact */
	VECTOR(Turn) list;
	VECTOR(uint32_t) paths; /* the turns' edges, as numbered by "edges" */
	IdMap edges;			/* numbers the edge ids that are in some turn */
	IdMap children;			/* numbers the pairs of a state and an edge */
	VECTOR(TurnState) states;
} Turns;

/*
 * To build the automaton for graphs of that direction, call turns_init.  Then
 * for each turn call turns_add_edge in the order of travel, and turns_add. Last
 * call turns_finish.  All paths together may have at most MAX_ARCS edges.
 */
extern void turns_init(Turns *turns, Host *host, Direction direction);
extern void turns_add_edge(Turns *turns, int64_t id);
extern void turns_add(Turns *turns, uint32_t length, double cost);
extern void turns_finish(Turns *turns);

/* Returns the state that follows "state" after an edge with this id. */
extern uint32_t turns_advance(const Turns *turns, uint32_t state, EdgeTag id);

/* Is the cost the nearest double to a decimal of EXACT_PLACES places? */
extern bool cost_is_exact(double cost);

/* Returns that decimal, in units of its last place. */
extern Wide cost_units(double cost);

typedef struct TurnQuery
{
	Method method;
	NodeNum source;
	NodeNum target;
	const Turns *turns;
	double u_turn_cost; /* not negative; Infinity is a ban */

	/* Converts an arc's tag to its edge id.  NULL if the tags are the ids. */
	EdgeTag (*edge_id)(void *arg, EdgeTag tag);
	void *arg;
} TurnQuery;

typedef struct TurnRoute
{
	bool found;
	bool unhindered; /* it is as short as a route that ignores the turns */
	Walk walk;		 /* a step's weight includes the costs charged to it */
	double length;	 /* Infinity if it is not found, or if it overflows */
	uint64_t scans;
} TurnRoute;

/*
 * Fails as a route that ignores the turns would.  If the outcome is SOLVED, the
 * solver is left with such a route.
 */
extern Outcome turn_route_solve(Solver *solver, const Graph *graph, Host *host,
								const TurnQuery *query, TurnRoute *route);

#endif /* GRSP_TURN_ROUTE_H */
