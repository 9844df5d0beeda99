/*
 * thresholds.h
 *	  The thresholds by which METHOD_AUTO chooses its methods.
 *
 * They affect the time, never the distances.  Each comment gives the unit and,
 * in brackets, the graphs of bench/graphs.sql that are slower without it.  Work
 * is as in Effort.
 */
#ifndef GRSP_THRESHOLDS_H
#define GRSP_THRESHOLDS_H

/*
 * Nodes that the pass in order of number may skip for each one that it scans.
 * This keeps its cost proportional to what the sources reach.
 */
#define SKIPS_PER_SCAN 16

/* Nodes from which a graph outgrows the cache.  [chain, shuffled] */
#define MIN_UNCACHED_NODES (1 << 15)

/*
 * A small strong component has at most MAX_SMALL_COMPONENT nodes, and at most
 * the graph's nodes / SMALL_COMPONENT_DIVISOR.  [dag_loops]
 */
#define MAX_SMALL_COMPONENT 64
#define SMALL_COMPONENT_DIVISOR 1024

/* The first nodes / this are checked early for a cycle.  [rand, dense] */
#define EARLY_CYCLE_DIVISOR 64

/* Scans per node in a method's first budget.  [grid_skewed, noisy_hub] */
#define FIRST_BUDGET 4

/*
 * The same for the two-queue method where Dijkstra's cannot take over.
 * [grid_skewed, with the negative weights of make.climb]
 */
#define NEGATIVE_TWO_QUEUE_BUDGET 8

/* Scans per node before Bellman-Ford is judged again.  [noisy_hub] */
#define BELLMAN_FORD_BUDGET 2

/*
 * Scans per node up to which passes of Dijkstra's method join the rotation
 * [noisy_hub].  With no limit, the heap would add a logarithm to the bound.
 */
#define MAX_DIJKSTRA_BUDGET 256

/* Work added to a budget, as its first scans say little.  [chain, shuffled] */
#define EXTRA_WORK 256

/*
 * The two-queue method gets graph_size / TWO_QUEUE_EXTRA_DIVISOR more work, to
 * get past a hard region near the source [grid_skewed, shuffled].  The maximum
 * keeps a small problem in a large graph cheap.
 */
#define TWO_QUEUE_EXTRA_DIVISOR 16
#define MAX_TWO_QUEUE_EXTRA_WORK (1 << 17)

/*
 * The queue is large above MIN_LARGE_QUEUE + nodes / LARGE_QUEUE_DIVISOR nodes.
 * That happens in graphs with no locality, and not in maps.  [rand, rand_neg]
 */
#define MIN_LARGE_QUEUE 256
#define LARGE_QUEUE_DIVISOR 8

/* Arcs per node from which a second scan costs more than a heap.  [dense] */
#define DENSE_DEGREE 16

/*
 * Weights are skewed if the first and fifth octiles of WEIGHT_SAMPLES arcs
 * differ by a factor of SKEW.  [long_paths]
 */
#define WEIGHT_SAMPLES 256
#define SKEW 32

/*
 * Improvements travel far if those of PROBES queued nodes cross FAR_STEPS long
 * arcs on average.  A probe ends after MAX_PROBE_STEPS arcs, or at a node with
 * over MAX_PROBE_DEGREE.  [schedule; schedule_deep, shuffled]
 */
#define PROBES 32
#define FAR_STEPS 64
#define MAX_PROBE_STEPS 256
#define MAX_PROBE_DEGREE 64

/*
 * A trial of Dijkstra's method gets the work of a full run / this.  A unit of
 * its work takes about this many times as long, so a failed trial at most
 * doubles the time.
 */
#define TRIAL_DIVISOR 4

/* Sources from which a matrix repays the run that computes potentials. */
#define MIN_SOURCES_TO_REWEIGHT 4

#endif /* GRSP_THRESHOLDS_H */
