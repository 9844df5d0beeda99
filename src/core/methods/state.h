/*
 * state.h
 *	  The state of a Solver, shared by the methods and the code that runs
 *	  them.
 *
 * A node's label is its shortest distance found so far, and to scan a node is
 * to relax its arcs.  Every method keeps the same invariant: a node whose label
 * has improved since its last scan is PENDING, and is in solver->queue when the
 * method returns.  So any method can continue where another stopped, unless
 * that method's comment says otherwise.
 */
#ifndef GRSP_STATE_H
#define GRSP_STATE_H

#include "core/graph/graph.h"
#include "core/methods/method.h"
#include "core/methods/queue.h"
#include "core/methods/thresholds.h"

/* A node's bits in solver->flags.  "Component" means strong component. */
#define REACHED 0x01		/* listed in solver->reached */
#define PENDING 0x02		/* waiting in a queue or the heap */
#define IN_PASS 0x04		/* due for a scan in the current pass */
#define SCANNED 0x08		/* scanned at least once */
#define INACTIVE 0x10		/* outside the component being solved */
#define COMPONENT_ROOT 0x20 /* first of its component in solver->reached */
#define CYCLIC 0x40			/* set on a COMPONENT_ROOT if there is a cycle */
#define UNBOUNDED 0x80		/* reachable from a negative cycle */

/* Why a method returned. */
typedef enum StopReason
{
	STOP_NONE,	   /* no reason to stop yet */
	STOP_SOLVED,   /* the labels are final */
	STOP_BUDGET,   /* the method has used up its WorkBudget */
	STOP_MAX_WORK, /* the problem has used up its max_work */
	STOP_CYCLE,	   /* solver->on_cycle is on a negative cycle of parents */
	STOP_ROUNDING  /* a cycle of parents is negative only by rounding */
} StopReason;

/*
 * The work that one run of a method may do, which is scans_per_node *
 * solver->scanned_size + extra_work.  The budget thus grows with the part of
 * the graph that has been scanned.  A method always finishes its current pass.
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
	uint32_t next_arc; /* index in Graph.arcs at which to resume */
} DfsFrame;

struct Solver
{
	Host *host;
	Graph graph; /* a shallow copy, which saves an indirection */
	const Arithmetic *arithmetic;

	/* Per node.  A parent is valid only if the node is REACHED. */
	void *labels; /* of the arithmetic's type Label */
	NodeNum *parents;
	uint8_t *flags;

	NodeList reached; /* the nodes that are REACHED */

	/* Work space, with room for every node. */
	Queue queue;	  /* the PENDING nodes */
	NodeNum *scratch; /* a stack, list or second queue */

	/* More work space, allocated on first use. */
	DfsFrame *frames; /* the path of a depth-first search */
	uint32_t *marks;  /* a word per node; all zero between uses */
	void *heap;		  /* memory for a DijkstraQueue */

	/*
	 * The active nodes, which a method works on, are those of "reached" except
	 * for this many at its start and at its end.
	 */
	uint32_t inactive_before;
	uint32_t inactive_after;

	/* The state of run_checkpoint.  Work is counted as in effort.work. */
	WorkBudget budget;
	uint64_t scanned_size;	  /* the SCANNED active nodes plus their arcs */
	uint64_t budget_start;	  /* the work when "budget" was set */
	uint64_t last_check;	  /* the work at the last check_parents */
	uint64_t next_checkpoint; /* the work at which to call run_checkpoint */
	uint64_t max_work;		  /* the work at which the problem is given up */

	NodeNum on_cycle; /* after STOP_CYCLE, a node of the cycle */
	Effort effort;	  /* of the last problem */

	uint64_t earlier_scans; /* total scans of the problems before the last */
	uint64_t scans_taken;	/* total that solver_take_scans has returned */
};

/*
 * Makes an improved node PENDING, unless it is already due for a scan or is
 * INACTIVE.  Returns true if it did so; the caller must then queue the node.
 */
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

/* Returns the active nodes: all that are reached, or one component. */
static inline NodeList
active_nodes(const Solver *solver)
{
	return (NodeList){solver->reached.nodes + solver->inactive_before,
					  solver->reached.count - solver->inactive_before -
						  solver->inactive_after};
}

/* Returns the length above which the queue counts as large. */
static inline size_t
large_queue_size(const Solver *solver)
{
	return MIN_LARGE_QUEUE + solver->graph.nodes / LARGE_QUEUE_DIVISOR;
}

/* Is the queue large, and are most of the reached nodes in it? */
static inline bool
search_spreads(const Solver *solver)
{
	return solver->queue.count > large_queue_size(solver) &&
		   solver->queue.count > solver->reached.count / 2;
}

/* Makes every node unreached again. */
extern void forget_labels(Solver *solver);

/* Allocate solver->frames, or solver->marks, on first use. */
extern void ensure_frames(Solver *solver);
extern void ensure_marks(Solver *solver);

/* Zeroes solver->marks.  Only the given nodes may have a mark. */
extern void clear_marks(Solver *solver, NodeList nodes);

/* Replaces the labels of tolerant_arithmetic by sums of the true weights. */
extern void remove_tolerance(Solver *solver);

#endif /* GRSP_STATE_H */
