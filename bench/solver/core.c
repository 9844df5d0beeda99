/*
 * core.c
 *	  grsp's core on malloc.
 */
#include "core.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/graph/edge_list.h"
#include "core/solver/solver.h"

#define MAX_SOLVER_BLOCKS 32

static sig_atomic_t never;
static Host the_host = {&never};
static Graph *graph;
static Solver *solver;
static Outcome outcome;

/*
 * A solver never frees its blocks, so they are recorded for core_answer to
 * free.
 */
static bool solving;
static void *blocks[MAX_SOLVER_BLOCKS];
static int nblocks;

void *
host_alloc(Host *host, size_t count, size_t size)
{
	void *block = malloc(count * size + 1);

	if (block == NULL || nblocks == MAX_SOLVER_BLOCKS)
		abort();
	if (solving)
		blocks[nblocks++] = block;
	return block;
}

void
host_free(Host *host, void *block)
{
	free(block);
}

void
host_interrupt(Host *host)
{
}

void
core_read(void)
{
	EdgeList *list =
		edges_create(&the_host, DIRECTION_OUT, false, false, NOISE_DOUBLE);
	char line[128];

	while (fgets(line, sizeof(line), stdin) != NULL)
	{
		char *rest;
		Id tail = integer_id(strtoll(line, &rest, 10));
		Id head = integer_id(strtoll(rest, &rest, 10));

		edges_add(list, tail, head, edges_real(list, strtod(rest, NULL)),
				  (EdgeTag){0});
	}
	graph = graph_build(list);
}

int
core_nodes(void)
{
	return (int) graph->nodes;
}

int
core_find(int64_t id)
{
	return (int) graph_find(graph, integer_id(id));
}

void
core_arcs(void (*visit)(int tail, int head, double weight))
{
	for (NodeNum node = 0; node < graph->nodes; node++)
		for_each_arc(arc, graph, node)
			visit((int) node, (int) arc->head, arc->weight.real);
}

void
core_solve(int source)
{
	NodeNum node = source;

	solving = true;
	solver = solver_create(graph);
	outcome = solver_solve(solver, &(Problem){.sources = {&node, 1}});
}

double
core_answer(void)
{
	double sum = outcome == SOLVED ? 0 : -INFINITY;

	for (NodeNum node = 0; node < graph->nodes; node++)
	{
		double distance = solver_distance(solver, node);

		sum += isfinite(distance) ? distance : 0;
	}
	while (nblocks > 0)
		free(blocks[--nblocks]);
	return sum;
}
