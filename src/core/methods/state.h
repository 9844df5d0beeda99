/*
 * state.h
 *	  The state of a Solver, shared by the methods and the code that runs
 *	  them.
 *
 * Every method keeps the same invariant: a node whose label has improved since
 * its last scan is PENDING, and is in solver->queue when the method returns. So
 * any method can continue from any other, except where its comment says not.
 */
#ifndef GRSP_STATE_H
#define GRSP_STATE_H

#include "core/graph/graph.h"
#include "core/methods/method.h"
#include "core/methods/queue.h"
#include "core/methods/thresholds.h"

/* Flags of a node */
#define REACHED 0x01		/* is in solver->reached */
#define PENDING 0x02		/* waits in a queue or the heap */
#define IN_PASS 0x04		/* the current pass has yet to scan it */
#define SCANNED 0x08		/* at least once */
#define INACTIVE 0x10		/* its component is not the one being solved */
#define COMPONENT_ROOT 0x20 /* first of its component in solver->reached */
#define CYCLIC 0x40			/* on a root: the component has a cycle */
#define UNBOUNDED 0x80		/* a negative cycle leads to it */

/* Why a method returned. */
typedef enum StopReason
{
	STOP_NONE,	   /* no reason to stop yet */
	STOP_SOLVED,   /* the labels are final */
	STOP_BUDGET,   /* the method has used up its WorkBudget */
	STOP_MAX_WORK, /* the problem has used up its max_work */
	STOP_CYCLE,	   /* the parents of solver->on_cycle form a negative cycle */
	STOP_ROUNDING  /* the parents form a cycle, but only by rounding */
} StopReason;

/*
 * The work that one run of a method may do: scans_per_node *
 * solver->scanned_size + extra_work.  A pass that has begun is finished.
 */
typedef struct WorkBudget
{
	uint64_t scans_per_node;
	uint64_t extra_work;
} WorkBudget;

#define UNLIMITED_SCANS UINT64_MAX
#define UNLIMITED_BUDGET ((WorkBudget){UNLIMITED_SCANS, 0})

/* The methods, compiled for one type of label.  See methods.h. */
typedef struct Arithmetic
{
	size_t label_size;
	void (*clear_labels)(Solver *solver, const NodeNum *nodes, uint32_t count);
	void (*start_at)(Solver *solver, NodeNum source);
	double (*distance)(const Solver *solver, NodeNum node);
	void (*scan_in_order)(Solver *solver, NodeList nodes);
	StopReason (*ordered_pass)(Solver *solver);
	StopReason (*topological_scan)(Solver *solver);
	StopReason (*eager_scan)(Solver *solver);
	StopReason (*bellman_ford)(Solver *solver);
	StopReason (*pape)(Solver *solver);
	StopReason (*two_queue)(Solver *solver);
	StopReason (*dijkstra)(Solver *solver, NodeList targets,
						   uint64_t work_limit);
	StopReason (*dijkstra_passes)(Solver *solver);
	bool (*improvements_travel_far)(const Solver *solver);
} Arithmetic;

extern const Arithmetic int64_arithmetic;
extern const Arithmetic int128_arithmetic;
extern const Arithmetic double_arithmetic;
extern const Arithmetic tolerant_arithmetic;

/* A node on the path of a depth-first search. */
typedef struct DfsFrame
{
	NodeNum node;
	uint32_t next_arc;
} DfsFrame;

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
	NodeNum *scratch; /* a stack, list or second queue */
	DfsFrame *frames; /* allocated on first use, as are the next three */
	uint32_t *marks;  /* all zero between uses */
	void *heap;
	void *potentials;
	bool reweighted; /* Dijkstra's method is to use the potentials */

	/*
	 * How many nodes at the start and at the end of "reached" are not active.
	 */
	uint32_t inactive_before;
	uint32_t inactive_after;

	/* See checkpoint.c.  All but the budget are in units of effort.work. */
	WorkBudget budget;
	uint64_t
		scanned_size; /* the work of one scan of each SCANNED active node */
	uint64_t budget_start;
	uint64_t last_check; /* of the parents */
	uint64_t next_checkpoint;
	uint64_t max_work; /* for the whole problem */

	NodeNum on_cycle;
	Effort effort; /* of the last problem */

	uint64_t earlier_scans; /* of all problems before that */
	uint64_t scans_taken;	/* by solver_take_scans */
};

/* Makes an improved node PENDING; true if it has yet to be queued. */
static inline bool
make_pending(Solver *solver, NodeNum node)
{
	if (solver->flags[node] & (PENDING | IN_PASS | INACTIVE))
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

/* The active nodes: all that are reached, or the component being solved. */
static inline NodeList
active_nodes(const Solver *solver)
{
	return (NodeList){solver->reached.nodes + solver->inactive_before,
					  solver->reached.count - solver->inactive_before -
						  solver->inactive_after};
}

static inline size_t
large_queue_size(const Solver *solver)
{
	return MIN_LARGE_QUEUE + solver->graph.nodes / LARGE_QUEUE_DIVISOR;
}

static inline bool
queue_is_large(const Solver *solver)
{
	return solver->queue.count > large_queue_size(solver);
}

/* Makes every node unreached again. */
extern void forget_labels(Solver *solver);

extern void ensure_frames(Solver *solver);
extern void ensure_marks(Solver *solver);
extern void clear_marks(Solver *solver, NodeList nodes);

/* arith_tolerant.c */
extern void remove_tolerance(Solver *solver);

#endif /* GRSP_STATE_H */
