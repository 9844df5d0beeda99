/*
 * methods.h
 *	  Compiles every method for one type of label.
 *
 * This file and the headers that define the methods are templates, compiled
 * once per type.  Each arith_*.c includes this file, having defined
 *
 *	ARITHMETIC		the name of the Arithmetic to create
 *	Label			a tentative distance
 *	UNREACHED		a label above all others
 *	extend()		a label plus a weight; monotone in both
 */
#include "core/methods/checkpoint.h"
#include "core/methods/radix_heap.h"
#include "core/methods/dary_heap.h"
#include "core/methods/scan.h"

#include "core/methods/batch_relax.h"
#include "core/methods/dijkstra_queue.h"

#include "core/methods/bellman_ford.h"
#include "core/methods/dijkstra.h"
#include "core/methods/pape.h"
#include "core/methods/probe.h"
#include "core/methods/ordered_pass.h"
#include "core/methods/topological_scan.h"
#include "core/methods/two_queue.h"

/* Resets the labels of "nodes", or if that is NULL, of nodes 0 to count - 1. */
static void
clear_labels(Solver *solver, const NodeNum *nodes, uint32_t count)
{
	Label *labels = labels_of(solver);

	for (uint32_t i = 0; i < count; i++)
	{
		host_poll(solver->host);
		labels[nodes != NULL ? nodes[i] : i] = UNREACHED;
	}
}

/* Gives a source the label 0, and queues it. */
static void
start_at(Solver *solver, NodeNum source)
{
	set_label(solver, source, 0, NO_NODE);
	enqueue(solver, source, &solver->queue);
}

static double
distance(const Solver *solver, NodeNum node)
{
	Label label = labels_of(solver)[node];

	if (label == UNREACHED)
		return INFINITY;
	return solver->graph.floating || solver->graph.places == 0
			   ? (double) label
			   : decimal_to_double((Wide) label, solver->graph.places);
}

const Arithmetic ARITHMETIC = {
	.label_size = sizeof(Label),
	.clear_labels = clear_labels,
	.start_at = start_at,
	.distance = distance,
	.scan_in_order = scan_in_order,
	.ordered_pass = ordered_pass,
	.topological_scan = topological_scan,
	.eager_scan = eager_scan,
	.bellman_ford = bellman_ford,
	.pape = pape,
	.two_queue = two_queue,
	.dijkstra = dijkstra,
	.dijkstra_passes = dijkstra_passes,
	.improvements_travel_far = improvements_travel_far,
};
