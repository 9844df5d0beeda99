/*
 * solver.h
 *	  Solving a graph, and reading off a route, a cycle or a tree.
 *
 * A Solver belongs to one graph and solves any number of problems on it,
 * keeping only the last answer.  Creating it costs O(nodes); after that, the
 * cost of a problem depends only on the part of the graph that its sources
 * reach.
 */
#ifndef GRSP_SOLVER_H
#define GRSP_SOLVER_H

#include "core/graph/graph.h"
#include "core/graph/subgraph.h"
#include "core/graph/sum.h"
#include "core/methods/method.h"

/* solver.c */

/* What to do about a negative cycle that a source reaches. */
typedef enum CyclePolicy
{
	CYCLES_FAIL,		  /* return NEGATIVE_CYCLE */
	CYCLES_UNBOUNDED,	  /* the nodes that it reaches get -Infinity */
	CYCLES_FAIL_ON_TARGET /* likewise, but fail if targets[0] is one */
} CyclePolicy;

typedef struct Problem
{
	Method method;
	CyclePolicy cycles;
	NodeList sources;

	/* If there are targets, only their distances and paths need be right. */
	NodeList targets;

	/*
	 * If not zero, give up when Effort.work reaches this.  A pass that has
	 * begun is finished.
	 */
	uint64_t max_work;
} Problem;

typedef enum Outcome
{
	SOLVED,
	NEGATIVE_CYCLE,	 /* walk_cycle returns the cycle */
	OUT_OF_RANGE,	 /* a floating-point distance overflows */
	NEGATIVE_WEIGHT, /* METHOD_DIJKSTRA was given a negative weight */
	GAVE_UP			 /* the work reached Problem.max_work */
} Outcome;

extern Solver *solver_create(const Graph *graph);
extern Outcome solver_solve(Solver *solver, const Problem *problem);

/*
 * The two halves of solver_solve, which matrix.c calls separately.
 *
 * A problem with targets begins with a trial: a run of Dijkstra's method with
 * limited work, which can stop as soon as it has scanned the targets.
 * trial_budget returns that limit, or 0 for no trial; "full_work" is the
 * expected work of solving for all nodes.  solve_with_trial runs the trial, and
 * if that does not finish, solves the problem from the start by its own method.
 */
extern uint64_t trial_budget(const Solver *solver, const Problem *problem,
							 uint64_t full_work);
extern Outcome solve_with_trial(Solver *solver, const Problem *problem,
								uint64_t trial_work);

/* Returns the nodes that the sources reach, in no guaranteed order. */
extern NodeList solver_reached(Solver *solver);

/*
 * Returns Infinity if the node is not reached, and -Infinity if it is
 * unbounded, that is, reachable from a negative cycle.
 */
extern double solver_distance(const Solver *solver, NodeNum node);

/* Returns NO_NODE for a root of the tree, or an unreached or unbounded node. */
extern NodeNum solver_parent(const Solver *solver, NodeNum node);

/*
 * Fills component_of[node] with the number of each node's strong component, so
 * that no arc leads to a lower number.  Returns the number of components.  This
 * discards the last answer.
 */
extern uint32_t solver_components(Solver *solver, uint32_t *component_of);

/* Returns the statistics of the last problem. */
extern const Effort *solver_effort(const Solver *solver);

/* Returns the number of scans since the previous call of this function. */
extern uint64_t solver_take_scans(Solver *solver);

/*
 * walk.c: routes and cycles, read from a solver's parents or from a list of
 * arcs.
 */

/*
 * One arc of a walk, from "parent" to "node", with weights as the user sees
 * them.
 */
typedef struct Step
{
	NodeNum parent;
	NodeNum node;
	double weight;
	double distance; /* from the start of the walk to "node" */
	EdgeTag tag;
} Step;

typedef struct Walk
{
	Step *steps; /* one per arc */
	uint32_t count;
} Walk;

/* A walk in compact form: the index in graph->arcs of each of its arcs. */
typedef struct ArcPath
{
	NodeNum start;
	uint32_t count;
	uint32_t *arcs;
} ArcPath;

/* Returns the step along an arc, with a distance of zero. */
extern Step step_along(const Graph *graph, NodeNum tail, const Arc *arc);

extern Total arc_path_total(const Graph *graph, Host *host, ArcPath path);

/*
 * Expands a path into "steps", which must have room for it.  Floating-point
 * distances are compensated sums (see sum.h) if the path is a cycle, and
 * otherwise plain sums, like the solver's labels.
 */
extern Walk walk_arc_path(const Graph *graph, Host *host, ArcPath path,
						  Step *steps);

/* Returns the shortest path to a node whose distance is finite. */
extern Walk walk_route(const Solver *solver, Host *host, NodeNum target);

/* After NEGATIVE_CYCLE, returns the cycle, starting from its lowest id. */
extern Walk walk_cycle(const Solver *solver, Host *host);

/*
 * tree.c: a solver's shortest-path tree, in breadth-first order and with its
 * arcs.
 */

/* The arc by which the tree enters a node, and the node's place in the tree. */
typedef struct TreeArc
{
	uint32_t parent; /* the parent's local node, or NO_NODE at a root */
	uint32_t arc;	 /* the index in Graph.arcs */
	uint32_t depth;	 /* number of arcs from the root */
	NodeNum root;	 /* the source that the node's path starts from */
} TreeArc;

/*
 * A forest, with a root for each source that no other source improves.  A
 * parent's local node is lower than its children's.
 */
typedef struct Tree
{
	Subgraph subgraph;	/* the nodes whose distance is finite */
	TreeArc *tree_arcs; /* per local node */
} Tree;

/*
 * Solves for all nodes from one source.  Fails on a negative cycle only if the
 * cycle leads to the target; the nodes that other cycles lead to are unbounded,
 * and tree_read leaves them out.
 */
extern Outcome tree_solve_for_target(Solver *solver, Method method,
									 NodeNum source, NodeNum target);

/*
 * Reads the answer to the last problem, which must have had these sources and
 * no targets.
 */
extern Tree tree_read(Solver *solver, const Graph *graph, Host *host,
					  NodeList sources);

/* Returns each local node's distance, without solver_distance's rounding. */
extern Sum *tree_distances(const Tree *tree);

#endif /* GRSP_SOLVER_H */
