/*
 * thresholds.h
 *	  The thresholds by which METHOD_AUTO chooses its methods.
 *
 * They affect the time, never the distances.  The names in brackets are the
 * graphs of bench/graphs.sql that become slower without the rule; "shuffled"
 * means with the nodes renumbered at random.  Work is counted as in Effort, and
 * a budget is a WorkBudget.
 */
#ifndef GRSP_THRESHOLDS_H
#define GRSP_THRESHOLDS_H

/*
 * ordered_pass may skip this many unreached nodes for each node that it scans.
 * This keeps its cost proportional to what the sources reach.
 */
#define SKIPS_PER_SCAN 16

/* A graph of this many nodes outgrows the CPU's cache.  [chain, shuffled] */
#define MIN_UNCACHED_NODES (1 << 15)

/*
 * A small strong component has at most MAX_SMALL_COMPONENT nodes, and at most
 * the graph's nodes / SMALL_COMPONENT_DIVISOR.  [dag_loops]
 */
#define MAX_SMALL_COMPONENT 64
#define SMALL_COMPONENT_DIVISOR 1024

/*
 * closes_cycle_early checks all arcs of the first nodes that the search for
 * components discovers: the graph's nodes / this many.  [rand, dense]
 */
#define EARLY_CYCLE_DIVISOR 64

/* A method's first budget, in scans per node.  [grid_skewed, noisy_hub] */
#define FIRST_BUDGET 4

/*
 * The topological scan's budget, in scans per node, where it takes over from
 * the two-queue method.  [ny_neg with a far depot]
 */
#define TOPOLOGICAL_BUDGET 16

/*
 * Bellman-Ford's budget, in scans per node, between two decisions on whether to
 * continue with it.  [noisy_hub]
 */
#define BELLMAN_FORD_BUDGET 2

/*
 * dijkstra_passes gets no budget of more scans per node than this.  With no
 * limit, its heap would add a logarithm to the O(nm) bound.  [noisy_hub]
 */
#define MAX_DIJKSTRA_BUDGET 256

/*
 * Work added to a budget, so that a method is not judged by its first few
 * scans.  [chain, shuffled]
 */
#define EXTRA_WORK 256

/*
 * The two-queue method gets graph_size / TWO_QUEUE_EXTRA_DIVISOR more work, to
 * get past a hard region near the source [grid_skewed, shuffled].  The maximum
 * keeps a small problem in a large graph cheap.
 */
#define TWO_QUEUE_EXTRA_DIVISOR 16
#define MAX_TWO_QUEUE_EXTRA_WORK (1 << 17)

/*
 * The queue is large if it holds more than MIN_LARGE_QUEUE + the graph's nodes
 * / LARGE_QUEUE_DIVISOR.  In random graphs, whose arcs lead anywhere, that
 * happens before most of the reached nodes have been scanned.  In grids and
 * road maps it happens later, if at all.  [rand, rand_neg]
 */
#define MIN_LARGE_QUEUE 256
#define LARGE_QUEUE_DIVISOR 8

/*
 * With this many arcs per node, Bellman-Ford's repeated scans cost more than
 * Dijkstra's heap.  [dense]
 */
#define DENSE_DEGREE 16

/*
 * Weights are skewed if, in a sorted sample of WEIGHT_SAMPLES of them, the one
 * at 5/8 of the way is over SKEW times the one at 1/8.  [long_paths]
 */
#define WEIGHT_SAMPLES 256
#define SKEW 32

/*
 * improvements_travel_far follows the improvements of PROBES queued nodes, and
 * returns true if they cross FAR_STEPS long arcs on average.  It follows each
 * for at most MAX_PROBE_STEPS arcs, and stops at a node of more than
 * MAX_PROBE_DEGREE arcs.  [schedule; schedule_deep, shuffled]
 */
#define PROBES 32
#define FAR_STEPS 64
#define MAX_PROBE_STEPS 256
#define MAX_PROBE_DEGREE 64

/*
 * A trial of Dijkstra's method (see solver.h) gets the expected work of solving
 * for all nodes / this.  A unit of Dijkstra's work takes about this many times
 * as long as another method's, so a failed trial at most doubles the time.
 */
#define TRIAL_DIVISOR 4

#endif /* GRSP_THRESHOLDS_H */
