/*
 * state.h
 *	  The inside of a Solver, shared by the methods and their drivers.
 *
 * Every method keeps the same invariant: a node whose label has improved since
 * it was last scanned is PENDING, and when the method returns, it is in
 * solver->queue.  So any method can take over from any other.
 */
#ifndef GRSP_STATE_H
#define GRSP_STATE_H

#include "core/graph/graph.h"
#include "core/methods/method.h"
#include "core/methods/queue.h"

/* Flags of a node */
#define REACHED 0x01   /* is in solver->reached */
#define PENDING 0x02   /* waits in a queue or the heap */
#define ORDERED 0x04   /* the current pass has yet to scan it */
#define SCANNED 0x08   /* at least once */
#define HELD 0x10	   /* the turn of its component has not come */
#define LEADER 0x20	   /* first of its component in solver->reached */
#define CYCLIC 0x40	   /* on a leader: the component has a cycle */
#define UNBOUNDED 0x80 /* a negative cycle leads to it */

/* Why a method returned. */
typedef enum Stop
{
	STOP_NONE,	  /* it has not */
	STOP_SETTLED, /* the labels are final */
	STOP_BUDGET,  /* it has used up its turn */
	STOP_LIMIT,	  /* the problem has used up its max_work */
	STOP_CYCLE,	  /* the parents of solver->on_cycle form a negative cycle */
	STOP_NOISE	  /* they form a loop that only rounding makes negative */
} Stop;

/*
 * How much work a method may do: "patience" times that of scanning each node
 * that has been reached, plus "grace".  See checkpoint.c.
 */
typedef struct Turn
{
	uint64_t patience;
	uint64_t grace;
} Turn;

#define ENDLESS_PATIENCE UINT64_MAX
#define ENDLESS_TURN ((Turn){ENDLESS_PATIENCE, 0})

/* The methods, compiled for one type of label.  See methods.h. */
typedef struct Arithmetic
{
	size_t label_size;
	void (*clear_labels)(Solver *solver, const NodeNum *nodes, uint32_t count);
	void (*start_at)(Solver *solver, NodeNum source);
	double (*distance)(const Solver *solver, NodeNum node);
	void (*scan_in_order)(Solver *solver, NodeList nodes);
	Stop (*sweep)(Solver *solver);
	Stop (*topological_scan)(Solver *solver);
	Stop (*eager_scan)(Solver *solver);
	Stop (*bellman_ford)(Solver *solver);
	Stop (*pape)(Solver *solver);
	Stop (*two_queue)(Solver *solver);
	Stop (*dijkstra)(Solver *solver, NodeList targets, uint64_t work_limit);
	Stop (*dijkstra_passes)(Solver *solver);
	bool (*improvements_run_far)(const Solver *solver);
} Arithmetic;

extern const Arithmetic int64_arithmetic;
extern const Arithmetic int128_arithmetic;
extern const Arithmetic double_arithmetic;
extern const Arithmetic tolerant_arithmetic;

/* A node on the path of a depth-first search. */
typedef struct Frame
{
	NodeNum node;
	uint32_t next_arc;
} Frame;

struct Solver
{
	Host *host;
	Graph graph; /* a copy of the header saves an indirection */
	const Arithmetic *arithmetic;

	/* Per node.  A parent means something only if the node is REACHED. */
	void *labels;
	NodeNum *parents;
	uint8_t *flags;
	NodeList reached;

	/* Work space, with room for every node. */
	Queue queue;
	NodeNum *spare;	 /* the stack A, the second queue, and such */
	Frame *frames;	 /* allocated on first use, as are the next three */
	uint32_t *marks; /* all zero between uses */
	void *heap;
	void *potentials;
	bool reweighted; /* Dijkstra's method is to use the potentials */

	/* The part of "reached" being solved: all but so many at either end. */
	uint32_t settled;
	uint32_t held;

	/* See checkpoint.c.  All but the turn are amounts of work. */
	Turn turn;
	uint64_t extent;
	uint64_t turn_began;
	uint64_t last_check;
	uint64_t next_checkpoint;
	uint64_t max_work;

	NodeNum on_cycle;
	Effort effort;
};

/* Makes an improved node PENDING; true if it has yet to be queued. */
static inline bool
make_pending(Solver *solver, NodeNum node)
{
	if (solver->flags[node] & (PENDING | ORDERED | HELD))
		return false;
	solver->flags[node] |= PENDING;
	return true;
}

static inline void
count_scan(Solver *solver, uint32_t arcs)
{
	solver->effort.scans++;
	solver->effort.work += 1 + (uint64_t) arcs;
}

/* The nodes being solved. */
static inline NodeList
scope(const Solver *solver)
{
	return (NodeList){solver->reached.nodes + solver->settled,
					  solver->reached.count - solver->settled - solver->held};
}

/*
 * A search with more pending nodes than this is spreading all over the graph,
 * as it cannot on a map or along a schedule.
 */
#define MIN_SPREAD 256

static inline size_t
spread_limit(const Solver *solver)
{
	return MIN_SPREAD + solver->graph.nodes / 8;
}

static inline bool
is_spreading(const Solver *solver)
{
	return solver->queue.count > spread_limit(solver);
}

/* state.c */
extern void forget_labels(Solver *solver);
extern void need_frames(Solver *solver);
extern void need_marks(Solver *solver);
extern void clear_marks(Solver *solver, NodeList nodes);

/* checkpoint.c */
#define MAX_WORK_PER_CHECK 64 /* times graph_size */
extern void begin_scope(Solver *solver, uint32_t settled, uint32_t held);
extern void begin_turn(Solver *solver, Turn turn);
extern Stop run_checkpoint(Solver *solver);

/* Methods call this between scans or passes, and return unless STOP_NONE. */
static inline Stop
checkpoint(Solver *solver)
{
	if (RARELY(solver->effort.work >= solver->next_checkpoint))
		return run_checkpoint(solver);
	return STOP_NONE;
}

/* parent_cycle.c */
extern Stop check_parents(Solver *solver);
extern void spread_unbounded(Solver *solver);

/* components.c */
extern bool order_components(Solver *solver, NodeList sources,
							 bool only_if_small);

/* arith_tolerant.c */
extern void remove_tolerance(Solver *solver);

#endif /* GRSP_STATE_H */
