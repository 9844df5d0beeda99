/*
 * tree.c
 *	  A solver's shortest-path tree, in breadth-first order and with its arcs.
 */
#include "core/solver/solver.h"

#include <math.h>

/* The prefetch distance, in local nodes. */
#define PREFETCH_DISTANCE 8

Outcome
tree_solve_for_target(Solver *solver, Method method, NodeNum source,
					  NodeNum target)
{
	Problem problem = {
		.method = method, .cycles = CYCLES_UNBOUNDED, .sources = {&source, 1}};
	Outcome outcome = solver_solve(solver, &problem);

	if (outcome != SOLVED || solver_distance(solver, target) != -INFINITY)
		return outcome;

	/* Solve again, to stop at a cycle that leads to the target. */
	problem.cycles = CYCLES_FAIL_ON_TARGET;
	problem.targets = (NodeList){&target, 1};
	return solver_solve(solver, &problem);
}

/* Adds a local node's children, each by the first of its lightest arcs. */
static void
add_children(Tree *tree, const Solver *solver, uint32_t local)
{
	Subgraph *subgraph = &tree->subgraph;
	const Graph *graph = subgraph->graph;
	NodeNum node = subgraph->nodes[local];
	TreeArc tree_arc = {local, 0, tree->tree_arcs[local].depth + 1,
						tree->tree_arcs[local].root};

	for_each_arc(arc, graph, node)
	{
		uint32_t known = subgraph->count;
		uint32_t child;

		host_poll(subgraph->host);
		if (solver_parent(solver, arc->head) != node)
			continue;
		child = subgraph_add(subgraph, arc->head);
		if (child < known)
		{
			Weight best = graph->arcs[tree->tree_arcs[child].arc].weight;

			if (graph->floating ? best.real <= arc->weight.real
								: best.units <= arc->weight.units)
				continue;
		}
		tree_arc.arc = (uint32_t) (arc - graph->arcs);
		tree->tree_arcs[child] = tree_arc;
	}
}

Tree
tree_read(Solver *solver, const Graph *graph, Host *host, NodeList sources)
{
	uint32_t reached = solver_reached(solver).count;
	Tree tree = {.tree_arcs = host_alloc(host, reached, sizeof(TreeArc))};
	Subgraph *subgraph = &tree.subgraph;

	subgraph_init(subgraph, graph, host, reached);
	for (uint32_t i = 0; i < sources.count; i++)
	{
		NodeNum node = sources.nodes[i];

		host_poll(host);
		if (solver_parent(solver, node) == NO_NODE &&
			isfinite(solver_distance(solver, node)))
			tree.tree_arcs[subgraph_add(subgraph, node)] =
				(TreeArc){.parent = NO_NODE, .root = node};
	}
	for (uint32_t local = 0; local < subgraph->count; local++)
	{
		host_poll(host);
		if (subgraph->count - local > 2 * PREFETCH_DISTANCE)
		{
			const NodeNum *ahead = &subgraph->nodes[local + PREFETCH_DISTANCE];

			PREFETCH(&graph->first[ahead[PREFETCH_DISTANCE]]);
			PREFETCH(&graph->arcs[graph->first[*ahead]]);
		}
		add_children(&tree, solver, local);
	}
	return tree;
}

Sum *
tree_distances(const Tree *tree)
{
	const Graph *graph = tree->subgraph.graph;
	Host *host = tree->subgraph.host;
	Sum *distances = host_alloc(host, tree->subgraph.count, sizeof(Sum));

	for (uint32_t local = 0; local < tree->subgraph.count; local++)
	{
		const TreeArc *arc = &tree->tree_arcs[local];

		host_poll(host);
		Assert(arc->parent == NO_NODE || arc->parent < local);
		distances[local] =
			arc->parent == NO_NODE
				? (Sum){0}
				: sum_extend(distances[arc->parent],
							 graph->arcs[arc->arc].weight, graph->floating);
	}
	return distances;
}
